package mle

import (
	"math"
	"testing"

	"varscope/model/internal/fixture"
	"varscope/model/internal/numeric"
	"varscope/model/internal/volatility"
)

func TestTheKernelAndThePortablePathGiveTheSameFits(t *testing.T) {
	if !hasLanes {
		t.Skip("there is no AVX2")
	}
	defer func() { hasLanes = true }()
	returns := fixture.Returns(t, "sp500")[0][1500:]
	for _, definition := range volatility.All {
		for _, size := range []int{20, 129, 256, 1000} {
			if definition.Space == nil {
				continue
			}
			fast, portable := NewGaussian(definition.Space), NewGaussian(definition.Space)
			for day := range 128 {
				r := returns[day : day+size]
				w := volatility.Window{Errors: r, Returns: r, MeanSquare: numeric.MeanSquare(r)}
				hasLanes = true
				a, _ := fast.Fit(w)
				hasLanes = false
				b, _ := portable.Fit(w)
				fixture.Relative(t, definition.Name, math.Sqrt(a.Run(w, nil)), math.Sqrt(b.Run(w, nil)), 1e-8)
			}
		}
	}
}
