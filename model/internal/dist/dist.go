// Package dist holds the distributions that turn a volatility into VaR and ES.
package dist

import "varscope/model/internal/method"

// Distribution is the distribution of residuals, with its parameters set.
type Distribution interface {
	// Tail returns the p-quantile and the mean below it, for p up to one half.
	Tail(p float64) (quantile, mean float64)
	Params() []method.Param
}

// Estimator fits a distribution to consecutive windows of residuals, and may start each fit from the last.
type Estimator func(z []float64) (d Distribution, ok bool)

// Options are the settings that some distributions read.
type Options struct {
	DF       float64 // above 2, or DFLikelihood or DFMoments
	RawScale bool
}

// Definition is one choice of --dist.
type Definition struct {
	method.Info
	// New returns a distribution if there is nothing to estimate, and otherwise an estimator.
	New func(Options) (Distribution, Estimator)
	// Empirical, if set, reports whether the p-quantile is read off the residuals instead.
	Empirical func(p float64) bool
}

// All lists the tails in the order the explorer steps through them.
var All = []Definition{normal, student, empirical, evt, nig, hyperbolic, stable}

var empirical = Definition{
	Info: method.Info{
		Name:    "empirical",
		Title:   "Empirical",
		Assumes: "Once scaled by their volatility, the window's returns show the shape of tomorrow's. With EWMA or GARCH this is filtered historical simulation.",
		Formula: "q = the p-quantile of z = e/√h; m = the mean of the z at or below q",
		Options: []string{"quantile"},
	},
	New:       func(Options) (Distribution, Estimator) { return nil, nil },
	Empirical: func(float64) bool { return true },
}
