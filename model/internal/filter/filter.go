// Package filter turns a window of returns into the next day's variance.
package filter

import "varscope/model/internal/method"

// Window is the data behind one forecast.
type Window struct {
	Errors     []float64 // e: the position's returns, less their mean if Centred
	MeanSquare float64   // of Errors
	Centred    bool
	Returns    []float64 // the position's returns
	Short      bool      // the position gains when the asset falls
}

// Filter is a variance recursion with its parameters set.
type Filter interface {
	// Run returns the next day's variance. It fills z, unless nil, with the residuals e/√h.
	Run(w Window, z []float64) float64
	Params() []method.Param
}

// Roller is a filter that can do all the windows of a series in linear time.
type Roller interface {
	// Roll returns the variance after each window of returns and, if centred, each window's mean.
	Roll(returns []float64, window int, centred bool) (variance, mean []float64)
}

// Estimator fits a filter to consecutive windows, and may start each fit from the last.
type Estimator interface {
	Fit(w Window) (f Filter, ok bool)
}

// Kind is one choice of --model. It has either Fixed or Estimator.
type Kind struct {
	method.Info
	Fixed     func(lambda float64) Filter
	Estimator func() Estimator
}

// Kinds lists the filters in the order the explorer steps through them.
var Kinds = []Kind{sma, ewma, garch, gjr, arch}
