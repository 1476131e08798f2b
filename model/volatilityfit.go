package model

import (
	"context"
	"math"
	"sync/atomic"

	"varscope/model/internal/dist"
	"varscope/model/internal/mle"
	"varscope/model/internal/numeric"
	"varscope/model/internal/volatility"
)

// volatilityFit is the first stage of a filtered model: each day's volatility process.
// Fits with different tails share one, so nothing in it may depend on the tail, unless the fit is joint.
type volatilityFit struct {
	spec      Spec // its tail options are not read
	position  Position
	processes estimates[volatility.Process]
	laws      estimates[dist.Distribution] // of the likelihood
	harris    *harrisFit                   // nil without a Harris covariance

	// path is computed on demand. A tail's fit runs every window's recursion for the
	// residuals and so gets a path of its own, which makes computing one here a waste.
	path atomic.Pointer[volatilityPath]
}

// volatilityPath holds each day's forecast variance, and the mean of its window.
type volatilityPath struct {
	variance []float64
	mean     []float64 // may be nil under the mean "zero"
}

func newVolatilityPath(days int) *volatilityPath {
	return &volatilityPath{variance: make([]float64, days), mean: make([]float64, days)}
}

func (p *volatilityPath) part(from, to int) *volatilityPath {
	part := &volatilityPath{variance: p.variance[from:to]}
	if p.mean != nil {
		part.mean = p.mean[from:to]
	}
	return part
}

// fitVolatility estimates the process on each refit day, if it has parameters to estimate.
func fitVolatility(ctx context.Context, spec Spec, position Position, process volatility.Definition) (*volatilityFit, error) {
	if process.Fixed != nil {
		v := &volatilityFit{spec: spec, position: position}
		v.processes.fixed, v.laws.fixed = process.Fixed(spec.Lambda), dist.Normal{}
		return v, nil
	}
	v, estimate := planVolatility(spec, position, process)
	_, block := spec.schedule(v.days())
	return v, eachDay(ctx, v.days(), block, withBlockReports(ctx, v, nil, estimate))
}

// planVolatility returns a fit with nothing estimated yet, and the pass of eachDay that estimates it.
func planVolatility(spec Spec, position Position, process volatility.Definition) (*volatilityFit, func() func(int)) {
	v := &volatilityFit{spec: spec, position: position}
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
		spec: v.spec, position: v.position.part(from, to-1+v.spec.Window), processes: v.processes.part(from, to), laws: v.laws.part(from, to),
	}
	if path := v.path.Load(); path != nil {
		part.path.Store(path.part(from, to))
	}
	if v.harris != nil {
		part.harris = &harrisFit{variance: v.harris.variance[from:to]}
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
		return mle.NewJoint(process.NewFilter(), family).Fit
	case spec.Joint():
		return mle.NewJoint(process.Space.NewFilter(), family).Fit
	}
	gaussian := mle.NewGaussian(process.Space)
	return func(w volatility.Window) (volatility.Process, dist.Distribution, bool) {
		fitted, ok := gaussian.Fit(w)
		return fitted, dist.Normal{}, ok
	}
}

func (v *volatilityFit) days() int { return v.position.days(v.spec.Window) }

// ownPath returns the path, and computes it if no call has yet. Concurrent first calls
// each compute the same values, so none waits on another's context.
func (v *volatilityFit) ownPath(ctx context.Context) (*volatilityPath, error) {
	if path := v.path.Load(); path != nil {
		return path, nil
	}
	path, err := v.computePath(ctx)
	if err != nil {
		return nil, err
	}
	v.path.Store(path)
	return path, nil
}

func (v *volatilityFit) computePath(ctx context.Context) (*volatilityPath, error) {
	// A portfolio's windows do not slide: each has its own day's weights.
	if roller, ok := v.processes.fixed.(volatility.Roller); ok && v.position.weights == nil && !v.spec.Once && v.spec.Mean != "ar1" {
		variance, mean := roller.Roll(v.position.returns, v.spec.Window, v.spec.centred())
		return &volatilityPath{variance: variance, mean: mean}, nil
	}
	path := newVolatilityPath(v.days())
	err := eachDay(ctx, v.days(), blockDays, func() func(int) {
		windowOf := v.windows()
		return func(day int) {
			window, mean := windowOf(day)
			path.mean[day] = mean
			path.variance[day] = v.processes.on(day).Run(window, nil)
		}
	})
	return path, err
}

// scaling turns a day's standardised residual z into the return μ + σz.
type scaling struct {
	variance []float64
	mean     []float64 // nil when μ is zero
}

// scalingOf applies the mean option and the Harris covariance to a path.
func (v *volatilityFit) scalingOf(path *volatilityPath) scaling {
	s := scaling{variance: path.variance}
	if v.harris != nil {
		s.variance = v.harris.variance
	}
	if v.spec.shifted() {
		s.mean = path.mean
	}
	return s
}

func (s *scaling) on(day int) (mean, sigma float64) {
	if s.mean != nil {
		mean = s.mean[day]
	}
	return mean, math.Sqrt(s.variance[day])
}

// windows returns a function that gives a day's window, valid until the next call, and the mean that it forecasts.
func (v *volatilityFit) windows() func(day int) (volatility.Window, float64) {
	returnsOf, centred := v.position.windows(v.spec.Window), v.spec.centred()
	var errors []float64
	var level, memory float64
	if centred {
		errors = make([]float64, v.spec.Window)
		level, memory = v.spec.meanOf(returnsOf(0))
	}
	return func(day int) (w volatility.Window, mean float64) {
		returns := returnsOf(day)
		w = volatility.Window{Errors: returns, Returns: returns, Centred: centred, Short: v.position.short}
		if centred {
			if !v.spec.Once {
				level, memory = v.spec.meanOf(returns)
			}
			before := 0.0
			for i, r := range returns {
				errors[i], before = r-level-memory*before, r-level
			}
			w.Errors, mean = errors, level+memory*before
		}
		w.MeanSquare = numeric.MeanSquare(w.Errors)
		return w, mean
	}
}

// meanOf returns a window's mean and, under the mean "ar1", its autocorrelation at lag 1.
func (s Spec) meanOf(returns []float64) (level, memory float64) {
	level = numeric.Mean(returns)
	if s.Mean != "ar1" {
		return level, 0
	}
	var products, squares, before float64
	for _, r := range returns {
		d := r - level
		products, squares, before = products+d*before, squares+d*d, d
	}
	return level, products / max(squares, 1e-300)
}
