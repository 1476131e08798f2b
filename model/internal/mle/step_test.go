package mle

import (
	"math"
	"testing"

	"varscope/model/internal/fixture"
	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// The search has a recursion of its own, in assembly where it can, and must mean the same by it as the process does.
func TestTheTunedLikelihoodIsThatOfTheProcessSteps(t *testing.T) {
	returns := fixture.LastThousand(t)
	w := volatility.Window{Errors: returns, Returns: returns, MeanSquare: numeric.MeanSquare(returns)}
	for _, definition := range volatility.All {
		space := definition.Space
		if space == nil {
			continue
		}
		g := NewGaussian(space)
		g.evaluator.load(w, space.Asymmetric())
		for _, start := range space.Starts {
			point := optimize.Point{X: start, Ceiling: math.Inf(1)}
			g.evaluator.evaluate(space, &point)

			process, s, want := space.Process(space.Rescale(start, w.MeanSquare)), volatility.State{Level: w.MeanSquare}, 0.0
			for day, e := range returns {
				want += (math.Log(process.Variance(s)/w.MeanSquare) + e*e/process.Variance(s)) / 2
				s = process.Step(s, w.Shock(day))
			}
			fixture.Relative(t, definition.Name, point.Value, want, 1e-10)
		}
	}
}
