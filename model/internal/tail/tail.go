// Package tail holds the laws that turn a volatility into VaR and ES.
package tail

import "varscope/model/internal/method"

// Law is the distribution of residuals, with its parameters set.
type Law interface {
	// Tail returns the p-quantile and the mean below it, for p up to one half.
	Tail(p float64) (quantile, mean float64)
	Params() []method.Param
}

// Estimator fits a law to consecutive windows of residuals, and may start each fit from the last.
type Estimator func(z []float64) (law Law, ok bool)

// Options are the settings that some laws read.
type Options struct {
	DF       float64 // above 2, or DFLikelihood or DFMoments
	RawScale bool
}

// Kind is one choice of --dist.
type Kind struct {
	method.Info
	// New returns a law if there is nothing to estimate, and otherwise an estimator.
	New func(Options) (Law, Estimator)
	// Empirical, if set, reports whether the p-quantile is read off the residuals instead.
	Empirical func(p float64) bool
}

// Kinds lists the tails in the order the explorer steps through them.
var Kinds = []Kind{normal, student, empirical, evt, nig, hyperbolic, stable}

var empirical = Kind{
	Info: method.Info{
		Name:    "empirical",
		Title:   "Empirical",
		Assumes: "Once scaled by their volatility, the window's returns show the shape of tomorrow's. With EWMA or GARCH this is filtered historical simulation.",
		Formula: "q = the p-quantile of z = e/√h; m = the mean of the z at or below q",
		Options: []string{"quantile"},
	},
	New:       func(Options) (Law, Estimator) { return nil, nil },
	Empirical: func(float64) bool { return true },
}
