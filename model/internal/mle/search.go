// Package mle estimates volatility processes by maximum likelihood on rolling windows.
//
// Fits are made on errors scaled to a mean square of 1, so the unit of the returns cannot change them.
package mle

import (
	"cmp"
	"math"
	"slices"

	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// maxOptima is how many local optima are carried to the next window.
const maxOptima = 5

// optimum is a local minimum of the negative log-likelihood.
type optimum struct {
	x     optimize.Vector
	value float64
}

// Gaussian maximises the Gaussian likelihood on one window after another.
//
// The likelihood is multimodal, and one warm start would stay at a local optimum after another
// has become the global one. So each known optimum is a warm start for the next window, and
// the space's fixed starts look for new ones.
type Gaussian struct {
	space     *volatility.Space
	newton    optimize.Newton
	evaluator evaluator
	starts    []optimize.Vector // of this window
	schedule  schedule

	optima     []optimum // of the last window, best first
	meanSquare float64   // of the last window, which is the scale of optima
}

// NewGaussian returns an estimator with no warm starts yet. It is not safe for concurrent use.
func NewGaussian(space *volatility.Space) *Gaussian {
	g := &Gaussian{space: space, schedule: schedule{starts: space.Starts}}
	g.newton = optimize.Newton{
		N: space.Variables, Lower: space.Lower, Upper: space.Upper,
		Evaluate: func(p *optimize.Point) { g.evaluator.evaluate(space, p) },
		Known:    func(x *optimize.Vector) bool { return g.indexOf(x) >= 0 },
	}
	return g
}

// Fit returns the process with the highest likelihood found. It reports false if the window
// has no variance, or no start has a finite likelihood.
func (g *Gaussian) Fit(w volatility.Window) (volatility.Process, bool) {
	if !(w.MeanSquare > 1e-200) {
		g.optima = g.optima[:0]
		return nil, false
	}
	coldStarts := g.schedule.due(w, g.optima)
	g.evaluator.load(w, g.space.Asymmetric())
	g.starts = g.starts[:0]
	for _, known := range g.optima {
		g.starts = append(g.starts, g.space.Rescale(known.x, g.meanSquare/w.MeanSquare))
	}
	for range coldStarts {
		g.starts = append(g.starts, g.schedule.next())
	}
	g.optima = g.optima[:0]
	for _, start := range g.starts {
		if x, value, ok := g.newton.Minimize(start); ok {
			g.record(optimum{x, value})
		}
	}
	g.meanSquare = w.MeanSquare
	if len(g.optima) == 0 {
		return nil, false
	}
	slices.SortFunc(g.optima, func(a, b optimum) int { return cmp.Compare(a.value, b.value) })
	g.optima = g.optima[:min(len(g.optima), maxOptima)]
	return g.space.Process(g.space.Rescale(g.optima[0].x, w.MeanSquare)), true
}

// record keeps an optimum if it is new, or improves on a known one.
func (g *Gaussian) record(found optimum) {
	switch i := g.indexOf(&found.x); {
	case i < 0:
		g.optima = append(g.optima, found)
	case found.value < g.optima[i].value:
		g.optima[i] = found
	}
}

// indexOf returns the index of the known optimum near x, or -1.
func (g *Gaussian) indexOf(x *optimize.Vector) int {
	for i := range g.optima {
		if near(&g.optima[i].x, x) {
			return i
		}
	}
	return -1
}

// near reports whether each variable of y is within 10% of that of x. The persistence
// share b is compared as 1 - b, which is what sets a shock's half-life.
func near(x, y *optimize.Vector) bool {
	within := func(a, b float64) bool { return math.Abs(a-b) <= 0.1*a+1e-5 }
	return within(x[0], y[0]) && within(x[1], y[1]) && within(1-x[2], 1-y[2]) && within(x[3], y[3])
}
