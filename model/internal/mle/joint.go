package mle

import (
	"math"
	"slices"

	"varscope/model/internal/dist"
	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// Joint maximises one likelihood over a volatility and a law, on one window after another.
type Joint struct {
	filter     volatility.Filter
	family     dist.Family
	tracker    optimize.Tracker
	lawFrom    int // the first of the law's variables
	window     volatility.Window
	z, scores  []float64
	meanSquare float64 // of the last window
}

// NewJoint returns an estimator with no warm start yet. It is not safe for concurrent use.
func NewJoint(filter volatility.Filter, family dist.Family) *Joint {
	j := &Joint{filter: filter, family: family, tracker: filter.Search()}
	j.lawFrom = j.tracker.N
	j.tracker.N += family.Variables
	family.Bound(&j.tracker, j.lawFrom)
	j.tracker.Evaluate = j.evaluate
	j.tracker.Accept = func(x optimize.Wide) bool {
		process, _ := j.at(x)
		return !volatility.Explodes(process, j.window)
	}
	return j
}

func (j *Joint) evaluate(x, gradient *optimize.Wide) float64 {
	cost := j.filter.Forward(x, j.z)
	if math.IsInf(cost, 0) {
		return cost
	}
	cost += j.family.Cost(x[j.lawFrom:], j.z, j.scores, gradient[j.lawFrom:])
	j.filter.Backward(x, j.z, j.scores, gradient)
	return cost
}

func (j *Joint) at(x optimize.Wide) (volatility.Process, dist.Distribution) {
	law := j.family.At(x[j.lawFrom:])
	j.filter.Rescale(&x, j.window.MeanSquare)
	return j.filter.Process(x, dist.MeanAbs(law)), law
}

// Fit returns the process and the law with the highest likelihood found. It reports false if the window has
// no variance, or no search ends at a process that is of use.
func (j *Joint) Fit(w volatility.Window) (volatility.Process, dist.Distribution, bool) {
	if !(w.MeanSquare > 1e-200) {
		return nil, nil, false
	}
	n := len(w.Errors)
	j.window, j.z, j.scores = w, slices.Grow(j.z[:0], n)[:n], slices.Grow(j.scores[:0], n)[:n]
	j.filter.Load(w)
	j.tracker.Shift(func(x *optimize.Wide) { j.filter.Rescale(x, j.meanSquare/w.MeanSquare) })
	j.meanSquare = w.MeanSquare
	x, ok := j.tracker.Minimize(optimize.SearchEvery(n))
	if !ok {
		return nil, nil, false
	}
	process, law := j.at(x)
	return process, law, true
}
