package model_test

import (
	"math"
	"testing"

	"varscope/model"
)

// Two moves of 1 among 28 quiet days have S = 0, K = 12 and σ² = 1/15. The slope 1 + 1.5(x² - 1) is negative for |x| < 0.58.
func TestACornishFisherExpansionThatFoldsBackHasFailed(t *testing.T) {
	returns := append(make([]float64, 28), 1, -1, 0)
	for _, once := range []bool{false, true} {
		spec := model.Spec{Model: "sma", Dist: "cornish-fisher", Window: 30, Once: once}
		fitted, err := model.Fit(t.Context(), spec, model.PnLAsset(returns))
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range []struct {
			confidence, quantile float64
			failures             int
		}{
			{0.99, -5.131801, 0}, // x + (x³ - 3x)/2 at x = -2.326348
			{0.8, 0.122739, 0},   // and at -0.841621
			{0.6, -0.253347, 1},  // the normal's
		} {
			forecast, err := fitted.Forecast(t.Context(), c.confidence)
			if err != nil {
				t.Fatal(err)
			}
			if want := -c.quantile / math.Sqrt(15); math.Abs(forecast.VaR[0]-want) > 1e-6 {
				t.Errorf("the VaR at %v is %v, and should be %v", c.confidence, forecast.VaR[0], want)
			}
			working, err := fitted.Explain(forecast, 0)
			counted := fitted.FallbacksAt(c.confidence, 0, 1).Tails
			if err != nil || counted != c.failures || working.TailFailed != (c.failures > 0) {
				t.Errorf("at %v, %d failures are counted, and the working says %v (%v)", c.confidence, counted, working.TailFailed, err)
			}
		}
	}
}
