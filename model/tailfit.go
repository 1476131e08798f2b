package model

import (
	"varscope/model/internal/dist"
)

// tailFit is the second stage of a filtered model: each day's distribution of the residuals.
type tailFit struct {
	distributions estimates[dist.Distribution] // holds nil for the empirical tail
	// path comes from the runs that gave the residuals. It is nil if nothing was estimated.
	path *volatilityPath
}

// at returns a day's distribution for the p-quantile, and reports whether it is the fallback.
func (t *tailFit) at(day int, p float64) (d dist.Distribution, failed bool) {
	d = t.distributions.on(day)
	if a, ok := d.(dist.Approximation); ok && !a.HoldsUpTo(p) {
		return t.distributions.fallback, true
	}
	return d, t.distributions.hasFailed(day)
}

// newTail returns the spec's distribution if it has nothing to estimate, and otherwise a new estimator.
func newTail(spec Spec) (dist.Distribution, dist.Estimator) {
	return findDist(spec.Dist).New(dist.Options{DF: spec.DF, RawScale: spec.TScale == "raw"})
}

// part returns the fit of days [from, to).
func (t tailFit) part(from, to int) tailFit {
	t.distributions = t.distributions.part(from, to)
	if t.path != nil {
		t.path = t.path.part(from, to)
	}
	return t
}

// planTail returns a tail, and the pass, if it needs one, that estimates it on the residuals of v on each refit day.
func planTail(spec Spec, v *volatilityFit) (tailFit, pass) {
	var t tailFit
	if spec.Joint() {
		return tailFit{distributions: v.laws}, nil
	}
	fixed, estimator := newTail(spec)
	if estimator == nil {
		t.distributions.fixed = fixed
		return t, nil
	}
	days := v.days()
	t.distributions = dailyEstimates[dist.Distribution](days, dist.Normal{})
	t.path = newVolatilityPath(days)
	every, _ := spec.schedule(days)
	return t, func() func(int) {
		windowOf := v.windows()
		z := make([]float64, spec.Window)
		_, estimator := newTail(spec) // warm starts stay within a block
		return func(day int) {
			window, mean := windowOf(day)
			process := v.processes.on(day)
			t.path.mean[day] = mean
			if day%every != 0 {
				t.path.variance[day] = process.Run(window, nil)
				t.distributions.carry(day)
				return
			}
			t.path.variance[day] = process.Run(window, z)
			if window.MeanSquare == 0 {
				t.distributions.set(day, nil, false)
				return
			}
			fitted, ok := estimator(z)
			t.distributions.set(day, fitted, ok)
		}
	}
}
