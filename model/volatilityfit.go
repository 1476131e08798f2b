package model

import (
	"sync/atomic"

	"varscope/model/internal/dist"
	"varscope/model/internal/mle"
	"varscope/model/internal/volatility"
)

// volatilityFit is the first stage of a filtered model: each day's volatility process.
// Fits with different tails share one, so nothing in it may depend on the tail, unless the fit is joint.
type volatilityFit struct {
	spec       Spec // its tail options are not read
	position   Position
	processes  estimates[volatility.Process]
	laws       estimates[dist.Distribution] // of the likelihood
	covariance covariance
	inSample   bool // its days are those of its one window, and the day after

	// path is computed on demand. A tail's fit runs every window's recursion for the
	// residuals and so gets a path of its own, which makes computing one here a waste.
	path atomic.Pointer[volatilityPath]
}

// fixedVolatility is the fit of a process that has nothing to estimate.
func fixedVolatility(spec Spec, position Position, process volatility.Definition) *volatilityFit {
	v := &volatilityFit{spec: spec, position: position, covariance: ownReturns{}}
	v.processes.fixed, v.laws.fixed = process.Fixed(spec.Lambda), dist.Normal{}
	return v
}

// planVolatility returns a fit with nothing estimated yet, and the pass that estimates it on each refit day.
func planVolatility(spec Spec, position Position, process volatility.Definition) (*volatilityFit, pass) {
	v := &volatilityFit{spec: spec, position: position, covariance: ownReturns{}}
	days := v.days()
	v.processes = dailyEstimates(days, volatility.Fallback)
	v.laws.fixed = dist.Normal{}
	if spec.Joint() {
		v.laws = dailyEstimates[dist.Distribution](days, dist.Normal{})
	}
	every, _ := spec.schedule(days)
	path := newVolatilityPath(days)
	v.path.Store(path)
	return v, func() func(int) {
		windowOf, estimate := v.windows(), newEstimator(spec, process)
		var fitted volatility.Process
		var law dist.Distribution
		var found bool
		return func(day int) {
			window, mean := windowOf(day)
			if day%every == 0 {
				fitted, law, found = estimate(window)
			}
			ok := found && (day%every == 0 || !volatility.Explodes(fitted, window))
			v.processes.set(day, fitted, ok)
			if v.laws.daily != nil {
				v.laws.set(day, law, ok)
			}
			path.mean[day], path.variance[day] = mean, v.processes.on(day).Run(window, nil)
		}
	}
}

// part returns the fit of days [from, to), which need be the only ones finished. It can forecast, but has no parameters to show.
func (v *volatilityFit) part(from, to int) *volatilityFit {
	part := &volatilityFit{
		spec: v.spec, position: v.position.part(from, to-1+v.spec.Window),
		processes: v.processes.part(from, to), laws: v.laws.part(from, to), covariance: v.covariance.part(from, to),
	}
	if path := v.path.Load(); path != nil {
		part.path.Store(path.part(from, to))
	}
	return part
}

// newEstimator returns a function that fits consecutive windows.
func newEstimator(spec Spec, process volatility.Definition) func(volatility.Window) (volatility.Process, dist.Distribution, bool) {
	var family dist.Family
	if spec.Joint() {
		family = findDist(spec.Dist).Family(dist.Options{DF: spec.DF})
	}
	switch {
	case process.Space == nil:
		return mle.NewJoint(process.NewFilter(spec.Window), family).Fit
	case spec.Joint():
		return mle.NewJoint(process.Space.NewFilter(), family).Fit
	}
	gaussian := mle.NewGaussian(process.Space)
	return func(w volatility.Window) (volatility.Process, dist.Distribution, bool) {
		fitted, ok := gaussian.Fit(w)
		return fitted, dist.Normal{}, ok
	}
}

func (v *volatilityFit) days() int {
	if v.inSample {
		return v.spec.Window + 1
	}
	return v.position.days(v.spec.Window)
}
