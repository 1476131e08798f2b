package tests

import (
	"math"
	"testing"

	"varscope/ui/internal/figure"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

func TestEveryPlaceInAWindowEquallyOftenIsAFlatTail(t *testing.T) {
	var pit []float64
	for day := range 251 * 100 {
		pit = append(pit, (float64(day%251)+0.5)/251)
	}
	f := wholeTail(&session.Result{Settings: settings.Defaults("sp500")}, pit).Content.(figure.Sweep)
	for i, ratio := range f.Values {
		if math.Abs(ratio-1) > 0.005 {
			t.Errorf("the slice %s has %v times its days", f.Labels[i], ratio)
		}
	}
}
