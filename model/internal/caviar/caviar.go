// Package caviar fits the symmetric absolute value CAViaR model of Engle and Manganelli (2004).
package caviar

import (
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

// memories spans B1. The loss has many local minima in it, so the whole range is scanned.
var memories = []float64{0, 0.2, 0.4, 0.55, 0.67, 0.76, 0.82, 0.87, 0.9, 0.93, 0.95, 0.97, 0.99}

// Estimator minimises the quantile loss. The zero value is ready, and reuses its memory.
type Estimator struct{ regression regression }

// Fit returns the parameters with the least quantile loss at tail probability p.
//
// For a given B1 the VaR is linear in B0 and B2, so they have an exact solution, and
// only B1 is searched for.
func (e *Estimator) Fit(returns []float64, firstVaR, p float64) Params {
	best, least := Params{}, 0.0
	first := true
	optimize.Scan(func(memory float64) float64 {
		// VaR on day t is B0·level + B2·shock + carried; dividing by level leaves a straight line.
		points := e.regression.points[:0]
		level, shock, carried := 0.0, 0.0, firstVaR
		for t, r := range returns[:len(returns)-1] {
			level, shock, carried = 1+memory*level, max(r, -r)+memory*shock, memory*carried
			if carried < 1e-100 && carried > -1e-100 {
				carried = 0 // subnormal numbers are slow
			}
			per := 1 / level
			points = append(points, point{shock * per, (-returns[t+1] - carried) * per, level})
		}
		e.regression.points = points
		fitted, loss := e.regression.fit(1 - p)
		if first || loss < least {
			best, least, first = Params{fitted.intercept, memory, fitted.slope}, loss, false
		}
		return loss
	}, memories, 2e-3)
	return best
}
