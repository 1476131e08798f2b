package backtest_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"varscope/model"
	"varscope/model/backtest"
	"varscope/model/internal/fixture"
)

func TestTimingTestsKeepTheirSizeWhenTheCountIsWrong(t *testing.T) {
	t.Parallel()
	// Volatility 1.6 times the forecast gives over four times too many exceptions, each independent of the others.
	rates := rejectionRates(t, 200, 250, func(int) float64 { return 1.6 })
	t.Log(rates)
	for _, key := range []string{"independence", "duration"} {
		// 8.5% is 5% plus 2.25 standard errors.
		if rates[key] > 0.085 || rates[key] < 0.015 || rates["kupiec"] < 0.9 {
			t.Errorf("%s rejects %.1f%% of the time, and Kupiec %.0f%%", key, 100*rates[key], 100*rates["kupiec"])
		}
	}
}

func TestForesightTellsAVaRThatHasSeenItsDay(t *testing.T) {
	for _, returns := range slices.Concat(fixture.Returns(t, "sp500"), fixture.Returns(t, "fx"), fixture.Returns(t, "stocks")) {
		for _, spec := range []model.Spec{{Model: "hs"}, {Model: "sma"}, {Model: "ewma"}, {Model: "gjr", Refit: 250}} {
			fitted, err := model.Fit(t.Context(), spec, model.Asset(returns))
			if err != nil {
				t.Fatal(err)
			}
			forecast, err := fitted.Forecast(t.Context(), 0.99)
			if err != nil {
				t.Fatal(err)
			}
			honest := fitted.Sample(forecast)
			early := honest
			early.VaR = forecast.VaR[1:]
			if honest.Foresight() != 0 || early.Foresight() != 1 {
				t.Errorf("%s: %d days ahead when honest, and %d when one day early", spec.Model, honest.Foresight(), early.Foresight())
			}
		}
	}
}

func TestAChangingPositionIsNoForesight(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s := backtest.Sample{Confidence: 0.99}
	for range 2000 {
		size := math.Exp(random.NormFloat64())
		s.VaR = append(s.VaR, 2.33*size)
		s.Returns = append(s.Returns, size*random.NormFloat64())
	}
	if ahead := s.Foresight(); ahead != 0 {
		t.Errorf("%d days ahead", ahead)
	}
}
