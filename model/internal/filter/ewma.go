package filter

import (
	"math"

	"varscope/model/internal/method"
)

// DefaultLambda is the RiskMetrics decay for daily data.
const DefaultLambda = 0.94

// Fallback stands in for a filter whose fit failed.
var Fallback Filter = exponential{DefaultLambda}

var ewma = Kind{
	Info: method.Info{
		Name:    "ewma",
		Title:   "EWMA",
		Assumes: "Volatility changes, and recent days say most about it: each day counts λ times the day after. This is RiskMetrics. It reacts at once, but has no long-run level to return to.",
		Formula: "h ← λh + (1-λ)e² through the window; σ² is the last h",
		Options: []string{"lambda"},
	},
	Fixed: func(lambda float64) Filter { return exponential{lambda} },
}

type exponential struct{ lambda float64 }

func (f exponential) Params() []method.Param { return []method.Param{{Name: "λ", Value: f.lambda}} }

func (f exponential) Run(w Window, z []float64) float64 {
	return recursion{alpha: 1 - f.lambda, beta: f.lambda}.Run(w, z)
}

// Roll uses the recursion's closed form, λ^W·mean(e²) + (1-λ)·Σλ^age·e².
func (f exponential) Roll(returns []float64, window int, centred bool) (variance, mean []float64) {
	variance, mean = equalWeights{}.Roll(returns, window, centred)
	startWeight := math.Pow(f.lambda, float64(window))
	if centred {
		startWeight *= float64(window-1) / float64(window)
	}
	slide(returns, window, f.lambda, func(day int, m moments) {
		centre := 0.0
		if centred {
			centre = mean[day]
		}
		variance[day] = startWeight*variance[day] + (1-f.lambda)*m.squaresAbout(centre)
	})
	return variance, mean
}
