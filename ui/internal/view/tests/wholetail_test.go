package tests

import (
	"math"
	"testing"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// The counts are those of the reference backtests.
func TestTheSlicesBelowAVaRAddUpToItsExceptions(t *testing.T) {
	for model, want := range map[string]float64{"hs": 84, "ewhs": 79, "sma": 131, "ewma": 109} {
		r, err := session.New(nil).Run(t.Context(), settings.Defaults("sp500").WithModel(settings.ModelChoice{Model: model}))
		if err != nil {
			t.Fatal(err)
		}
		whole, err := tailOf(t.Context(), r)
		if err != nil {
			t.Fatal(err)
		}
		ratios := whole.body(r.Days, "day", 0.95).Content.(figure.Ratios).Values
		if got := (ratios[0] + ratios[1]) * 0.005 * 4854; math.Abs(got-want) > 1e-9 {
			t.Errorf("%s has %v days below 1%%, and should have %v", model, got, want)
		}
	}
}

func TestTheFindingSaysWhichWayTheFarTailIsWrong(t *testing.T) {
	for lowest, want := range map[int]string{
		55: "55 days in the lowest 0.5%, 50.0 expected: within chance.",
		90: "90 days in the lowest 0.5%, 50.0 expected: the model's tail is too thin.",
		9:  "9 days in the lowest 0.5%, 50.0 expected: the model's tail is too fat.",
	} {
		body := tail{below: []int{lowest, 100, 200, 300, 400, 500, 750, 1000}}.body(10000, "day", 0.95)
		if got := body.Intro[0].Items[0][0].Text; got != want {
			t.Errorf("the finding is %q, and should be %q", got, want)
		}
	}
}

// No day in 400 gives LR = -800·ln(0.995) = 4.01, which χ² rejects, though it has a chance of 13%.
func TestASplitTestIsNotCalledChance(t *testing.T) {
	body := tail{below: []int{0, 4, 8, 12, 16, 20, 30, 40}}.body(400, "day", 0.95)
	if got, want := body.Intro[0].Items[0][0].Text, "0 days in the lowest 0.5%, 2.0 expected: borderline (~)."; got != want {
		t.Errorf("the finding is %q, and should be %q", got, want)
	}
}
