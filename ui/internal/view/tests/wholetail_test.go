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
	f := wholeTail(&session.Result{Settings: settings.Defaults("sp500")}, pit).Content.(figure.Ratios)
	for i, ratio := range f.Values {
		if math.Abs(ratio-1) > 0.005 {
			t.Errorf("the slice from %s has %v times its days", f.Edges[i], ratio)
		}
	}
}

func TestTheFindingSaysWhichWayTheFarTailIsWrong(t *testing.T) {
	s := settings.Defaults("sp500")
	s.Spec.Model = "sma"
	// Of 10,000 evenly spread PITs raised to a power, 10,000·0.005^(1/power) lie below 0.005.
	for power, want := range map[float64]string{
		1:   "50 days fell in the lowest 0.5%, against 50.0 expected: within chance.",
		2:   "707 days fell in the lowest 0.5%, against 50.0 expected: the tail is too thin.",
		0.5: "0 days fell in the lowest 0.5%, against 50.0 expected: the tail is too fat.",
	} {
		var pit []float64
		for day := range 10000 {
			pit = append(pit, math.Pow((float64(day)+0.5)/10000, power))
		}
		if got := wholeTail(&session.Result{Settings: s}, pit).Intro[0].Items[0][0].Text; got != want {
			t.Errorf("the finding is %q, and should be %q", got, want)
		}
	}
}
