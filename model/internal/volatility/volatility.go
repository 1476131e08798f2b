// Package volatility holds the processes that turn a window of returns into the next day's
// variance: each one's recursion, bounds and starting values. Package mle estimates them.
package volatility

import "varscope/model/internal/method"

// Window is the data behind one forecast.
type Window struct {
	Errors     []float64 // e: the position's returns, less their mean if Centred
	MeanSquare float64   // of Errors
	Centred    bool
	Returns    []float64 // the position's returns
	Short      bool      // the position gains when the asset falls
	sample     []float64 // the errors that a recursion starts from, if they go on beyond Errors
}

// Before returns the window's days before one, with the start of the whole window.
func (w Window) Before(day int) Window {
	w.sample, w.Errors, w.Returns = w.Errors, w.Errors[:day], w.Returns[:day]
	return w
}

// Fell reports whether the asset lost value on the window's day i.
func (w *Window) Fell(i int) bool {
	if w.Short {
		return w.Returns[i] > 0
	}
	return w.Returns[i] < 0
}

// withoutLast returns the window up to the day before its last, with the same start, and the last error.
func (w Window) withoutLast() (Window, float64) {
	last := len(w.Errors) - 1
	e := w.Errors[last]
	w.Errors = w.Errors[:last]
	return w, e
}

// State is all that a process remembers of the days so far.
type State struct {
	Level float64 // the variance in the process's own terms: h, ln h or σ^δ
	Start float64 // the level that the window began with
}

// Shock is one day's news about the asset, whatever the side.
type Shock struct {
	Error float64 // its return, less any mean
	Fell  bool    // the return itself was negative
}

// Shock returns that of the window's day i.
func (w *Window) Shock(i int) Shock { return Shock{Error: w.sign() * w.Errors[i], Fell: w.Fell(i)} }

// Process is a variance recursion with its parameters set.
type Process interface {
	// After returns the state that a window leaves.
	After(w Window) State
	// Step moves a state on by a day.
	Step(s State, news Shock) State
	// Variance returns that of the day after a state.
	Variance(s State) float64
	// Run steps through a window, and returns the next day's variance. It fills z, unless nil, with the residuals e/√h.
	Run(w Window, z []float64) float64
	// Params returns the parameters to show.
	Params() []method.Param
	// Explain works out the next day's variance from the last day's, and names it σ².
	Explain(w Window) method.Step
}

// Roller is a Process that can do all the windows of a series in linear time.
type Roller interface {
	// Roll returns the variance after each window of returns and, if centred, each window's mean.
	// It agrees with Run up to rounding.
	Roll(returns []float64, window int, centred bool) (variance, mean []float64)
}

// Sifter is a Process that finds a window's low residuals more cheaply than Run finds them all.
type Sifter interface {
	// Sift sets z, as Run would, on the days where it is at or below a bound, and appends those days. It may add others.
	Sift(w Window, days []int32, z []float64, bound float64) []int32
}

// Definition is one choice of --model. It has one of Fixed, Space and NewFilter.
type Definition struct {
	method.Info
	// IsConstant is set if a step leaves the variance as it was.
	IsConstant bool
	// Fixed returns a process that has nothing to estimate.
	Fixed func(lambda float64) Process
	// Space describes the parameters to estimate.
	Space *Space
	// NewFilter returns the filter of a recursion that is not linear in the variance, for windows of so many days.
	NewFilter func(days int) Filter
}

// All lists the volatility models in the order the explorer steps through them.
var All = []Definition{sma, ewma, garch, gjr, arch, egarch, aparch}
