package mle

import (
	"math"
	"testing"

	"varscope/model/internal/fixture"
	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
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

func TestTheKernelHasThePortableDerivativesHoweverTheWindowDivides(t *testing.T) {
	if !hasLanes {
		t.Skip("there is no AVX2")
	}
	returns := fixture.LastThousand(t)
	var kernel evaluator
	var portable likelihood
	for _, definition := range volatility.All {
		space := definition.Space
		if space == nil {
			continue
		}
		for _, size := range []int{3, 5, 20, 21, 22, 23, 250, 999} {
			r := returns[:size]
			w := volatility.Window{Errors: r, Returns: r, MeanSquare: numeric.MeanSquare(r), Short: size%2 == 1}
			kernel.load(w, space.Asymmetric())
			portable.load(w, space.Asymmetric())
			for _, start := range space.Starts {
				got := optimize.Point{X: start, Ceiling: math.Inf(1)}
				want := got
				kernel.evaluate(space, &got)
				portable.evaluate(space, &want)
				same := func(got, want float64) { fixture.Near(t, definition.Name, got, want, 1e-10*(1+math.Abs(want))) }
				same(got.Value, want.Value)
				for j := range space.Variables {
					same(got.Gradient[j], want.Gradient[j])
					for i := range j + 1 {
						same(got.Hessian[i][j], want.Hessian[i][j])
					}
				}
			}
		}
	}
}
