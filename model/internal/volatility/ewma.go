package volatility

import (
	"math"
	"slices"

	"varscope/model/internal/method"
)

// DefaultLambda is the RiskMetrics decay for daily data.
const DefaultLambda = 0.94

// Fallback stands in for a process whose fit failed.
var Fallback Process = decaying(DefaultLambda)

var ewma = Definition{
	Info: method.Info{
		Name:  "ewma",
		Title: "EWMA",
		Brief: "volatility of recent days",
		Assumes: "Volatility changes, and recent days say most about it: each day counts λ times the day " +
			"after. This is RiskMetrics. It reacts at once, but has no long-run level to return to.",
		Formula: "h ← λh + (1-λ)e² through the window; σ² is the last h",
		Options: []string{"lambda"},
	},
	Fixed: func(lambda float64) Process { return decaying(lambda) },
}

type exponential struct {
	Recursion
	lambda float64
}

func decaying(lambda float64) exponential {
	return exponential{Recursion{Alpha: 1 - lambda, Beta: lambda}, lambda}
}

func (p exponential) Params() []method.Param { return []method.Param{{Name: "λ", Value: p.lambda}} }

// Roll uses the recursion's closed form, λ^W·mean(e²) + (1-λ)·Σλ^age·e².
func (p exponential) Roll(returns []float64, window int, centred bool) (variance, mean []float64) {
	variance, mean = equalWeights{}.Roll(returns, window, centred)
	startWeight := math.Pow(p.lambda, float64(window))
	if centred {
		startWeight *= float64(window-1) / float64(window)
	}
	slide(returns, window, p.lambda, func(day int, m moments) {
		centre := 0.0
		if centred {
			centre = mean[day]
		}
		variance[day] = startWeight*variance[day] + (1-p.lambda)*m.squaresAbout(centre)
	})
	return variance, mean
}

// Sift implements Sifter. It needs no root to rule a day out, since z ≤ b < 0 implies e² ≥ b²h.
func (p exponential) Sift(w Window, days []int32, z []float64, bound float64) []int32 {
	least := min(bound, 0) * min(bound, 0) * (1 - 1e-9) // a little less, for rounding
	large := slices.Grow(days, len(z))[len(days):][:len(z)]
	large = large[:p.listLarge(large, w.Errors, z, w.MeanSquare, least)]
	floor := floorOf(w)
	for _, day := range large {
		z[day] = w.Errors[day] / math.Sqrt(z[day]+floor)
	}
	return append(days, large...)
}

// listLarge takes Run's steps from a first h, stores each h, and lists and counts the days on which e² ≥ least·h.
func (p exponential) listLarge(days []int32, errors, each []float64, h, least float64) (count int) {
	keep := func(day int, e, h float64) { // without a branch, which could not be predicted
		var isLarge int
		if e*e >= least*h {
			isLarge = 1
		}
		each[day], days[count] = h, int32(day)
		count += isLarge
	}
	alpha, beta, square, day := p.Alpha, p.Beta, p.Beta*p.Beta, 0
	for each = each[:len(errors)]; day < len(errors)-1; day += 2 {
		first, second := errors[day], errors[day+1]
		early := alpha * first * first
		keep(day, first, h)
		keep(day+1, second, early+beta*h)
		h = alpha*second*second + beta*early + square*h
	}
	if day < len(errors) {
		keep(day, errors[day], h)
	}
	return count
}

func (p exponential) Explain(w Window) method.Step {
	step := p.Recursion.Explain(w)
	step.Formula, step.Sum, step.Terms = "(1-λ)·e² + λ·σ² of the day before", "{} × {} + {} × {}", step.Terms[1:]
	return step
}
