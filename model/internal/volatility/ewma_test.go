package volatility

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"varscope/model/internal/numeric"
)

func TestSiftingMissesNoLowResidual(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, days := range []int{20, 251, 1500} {
		errors := make([]float64, days)
		for day := range errors {
			if day < 100 || day > 1400 { // in between, h falls to its floor
				errors[day] = 0.01 * random.NormFloat64()
			}
		}
		w, process := Window{Errors: errors, Returns: errors, MeanSquare: numeric.MeanSquare(errors)}, decaying(0.9)
		all, z := make([]float64, days), make([]float64, days)
		process.Run(w, all)
		for _, bound := range append([]float64{0, math.Inf(1)}, all...) {
			sifted := process.Sift(w, nil, z, bound)
			for day, want := range all {
				if _, has := slices.BinarySearch(sifted, int32(day)); has && math.Abs(z[day]-want) > 1e-13*math.Abs(want) || !has && want <= bound {
					t.Fatalf("under %v, day %d of %d has %v, not %v", bound, day, days, z[day], want)
				}
			}
		}
	}
}
