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
	grid    [gridSteps + 1]gridPoint
	warm    bool
}

// gridPoint is the last solution at one step of the grid. Unless it is solved for this window, its loss is only a floor.
type gridPoint struct {
	solution
	floor    floor
	isSolved bool
}

// Fit returns the parameters with the least quantile loss at tail probability p.
//
// For a given B1 the VaR is linear in B0 and B2, so they have an exact solution. The loss then has
// many local minima in B1, so its whole range is scanned, and every dip that might be the lowest is refined.
func (e *Estimator) Fit(returns []float64, firstVaR, p float64) Params {
	e.moveTo(returns, firstVaR, p)
	e.solveContenders()
	best := solution{loss: math.Inf(1)}
	keep := func(s solution) {
		if s.loss < best.loss*(1-1e-12) {
			best = s
		}
	}
	for step := range e.grid {
		if e.grid[step].isSolved {
			keep(e.grid[step].solution)
		}
	}
	for step := range e.grid {
		if !e.mayDipBelow(step, best.loss) {
			continue
		}
		near := e.grid[step].solution
		before, after := neighbours(step)
		optimize.Refine(func(place float64) float64 {
			near = e.profile.solve(near.withMemory(memoryAt(place)))
			keep(near)
			return near.loss
		}, float64(before)*gridStep, float64(after)*gridStep, float64(step)*gridStep, near.loss, tolerance)
	}
	return best.Params
}

func neighbours(step int) (before, after int) { return max(step-1, 0), min(step+1, gridSteps) }

// moveTo gives each step of the grid its loss on a new window, or a floor under it.
func (e *Estimator) moveTo(returns []float64, firstVaR, p float64) {
	slides, left := e.warm && e.profile.isFollowedBy(returns), 0.0
	if slides {
		left = e.profile.sizes[0]
	}
	e.profile.reset(returns, firstVaR, p)
	for step := range e.grid {
		at, hasFloor := &e.grid[step], false
		if slides {
			at.through[0]--
			at.through[1]--
			at.loss, hasFloor = at.floor.slide(&e.profile, left)
		} else if !e.warm && step > 0 {
			at.solution = e.grid[step-1].withMemory(memoryAt(float64(step) * gridStep))
		}
		if at.isSolved = false; !hasFloor {
			e.solve(step)
		}
	}
	e.warm = true
}

func (e *Estimator) solve(step int) {
	if at := &e.grid[step]; !at.isSolved {
		at.solution = e.profile.solve(at.solution)
		at.floor, at.isSolved = e.profile.floor(), true
	}
}

// solveContenders solves each step whose floor leaves it a chance of the least loss, and both sides of each dip that has one.
func (e *Estimator) solveContenders() {
	for isDone := false; !isDone; {
		lowest := 0
		for step := range e.grid {
			if e.grid[step].loss < e.grid[lowest].loss {
				lowest = step
			}
		}
		isDone = e.grid[lowest].isSolved
		if e.solve(lowest); !isDone {
			continue
		}
		least := e.grid[lowest].loss
		for step := range e.grid {
			before, after := neighbours(step)
			switch at := &e.grid[step]; {
			case !at.isSolved && at.loss-e.rise(step) <= least*(1+1e-9):
				e.solve(step)
				isDone = false
			case e.mayDipBelow(step, least) && !(e.grid[before].isSolved && e.grid[after].isSolved):
				e.solve(before)
				e.solve(after)
				isDone = false
			}
		}
	}
}

// rise is how far the loss goes up on a step's steeper side.
func (e *Estimator) rise(step int) float64 {
	before, after := neighbours(step)
	return max(e.grid[before].loss, e.grid[after].loss, e.grid[step].loss) - e.grid[step].loss
}

// mayDipBelow reports whether a solved step is in a dip that might reach the least loss. Between the steps, a dip goes about
// as far below the lowest as the steeper side rises above it. A side that has only a floor may be higher than that.
func (e *Estimator) mayDipBelow(step int, least float64) bool {
	before, after := neighbours(step)
	at := &e.grid[step]
	isLower := func(side *gridPoint) bool { return side.isSolved && side.loss < at.loss }
	if !at.isSolved || isLower(&e.grid[before]) || isLower(&e.grid[after]) {
		return false
	}
	rise := e.rise(step)
	return rise > 1e-9*at.loss && at.loss-rise <= least
}

// withMemory returns a guess with another B1 and about the same VaR.
func (s solution) withMemory(memory float64) solution {
	scale := (1 - memory) / (1 - s.B1)
	s.Params = Params{scale * s.B0, memory, scale * s.B2}
	return s
}
