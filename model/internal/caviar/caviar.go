// Package caviar fits the symmetric absolute value CAViaR model of Engle and Manganelli (2004).
package caviar

import (
	"math"

	"varscope/model/internal/optimize"
)

// Params are the recursion VaR ← B0 + B1·VaR + B2·|r|.
type Params struct{ B0, B1, B2 float64 }

// Run returns the VaR for the day after the returns, given that for the first of them.
func (b Params) Run(returns []float64, valueAtRisk float64) float64 {
	for _, r := range returns {
		valueAtRisk = b.B0 + b.B2*max(r, -r) + b.B1*valueAtRisk
	}
	return valueAtRisk
}

// B1 is searched for as -ln(1 - B1), in which the loss changes about evenly.
const mostMemory, gridSteps, tolerance = 0.99, 48, 0.002

var gridStep = -math.Log1p(-mostMemory) / gridSteps

func memoryAt(place float64) float64 { return min(-math.Expm1(-place), mostMemory) }

// Estimator minimises the quantile loss. The zero value is ready. It is fastest on consecutive windows.
type Estimator struct {
	profile profile
	last    [gridSteps + 1]Params // at each step of the grid
	warm    bool
}

// Fit returns the parameters with the least quantile loss at tail probability p.
//
// For a given B1 the VaR is linear in B0 and B2, so they have an exact solution. The loss then has
// many local minima in B1, so its whole range is scanned, and every dip that might be the lowest is refined.
func (e *Estimator) Fit(returns []float64, firstVaR, p float64) Params {
	e.profile.reset(returns, firstVaR, p)
	var best Params
	least := math.Inf(1)
	try := func(guess Params) (Params, float64) {
		fitted, loss := e.profile.solve(guess)
		if loss < least*(1-1e-12) {
			best, least = fitted, loss
		}
		return fitted, loss
	}
	var losses [gridSteps + 1]float64
	for step := range losses {
		guess := e.last[step]
		if !e.warm && step > 0 {
			guess = e.last[step-1].withMemory(memoryAt(float64(step) * gridStep))
		}
		e.last[step], losses[step] = try(guess)
	}
	e.warm = true
	for step, loss := range losses {
		before, after := max(step-1, 0), min(step+1, gridSteps)
		// Between the steps, a dip goes about as far below the lowest as the steeper side rises above it.
		rise := max(losses[before], losses[after]) - loss
		if loss > min(losses[before], losses[after]) || rise <= 1e-9*loss || loss-rise > least {
			continue
		}
		near := e.last[step]
		optimize.Refine(func(place float64) float64 {
			var loss float64
			near, loss = try(near.withMemory(memoryAt(place)))
			return loss
		}, float64(before)*gridStep, float64(after)*gridStep, float64(step)*gridStep, loss, tolerance)
	}
	return best
}

// withMemory returns parameters with another B1 and about the same VaR.
func (b Params) withMemory(memory float64) Params {
	scale := (1 - memory) / (1 - b.B1)
	return Params{scale * b.B0, memory, scale * b.B2}
}
