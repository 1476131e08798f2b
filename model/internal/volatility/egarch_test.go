package volatility

import (
	"slices"
	"testing"

	"varscope/model/internal/numeric"
)

func TestAnEGARCHThatExplodesWithinItsWindowHasFailed(t *testing.T) {
	// A fall of 13% after calm days is a z of about -20, which lifts ln σ² by 60 for one day. The next is calm again.
	r := logRecursion{omega: -10, alpha: -2, beta: 0, gamma: 1, meanAbs: 0.8}
	for fall, want := range map[float64]bool{-0.001: false, -0.13: true} {
		returns := append(slices.Repeat([]float64{0.001}, 100), fall, 0.001)
		w := Window{Errors: returns, Returns: returns, MeanSquare: numeric.MeanSquare(returns)}
		if absurd(r.Run(w, nil), w) || Explodes(r, w) != want {
			t.Errorf("after a return of %v the forecast is %v, and Explodes %v", fall, r.Run(w, nil), !want)
		}
	}
}
