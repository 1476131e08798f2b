package model

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/numeric"
)

// Part is one asset's place in a portfolio's VaR, as a share of the sum of the holdings' sizes.
type Part struct {
	Weight     float64
	StandAlone float64 // the same model's VaR for this holding alone
	Component  float64 // its contribution; the components sum to the portfolio's VaR
}

// Breakdown splits a day's VaR among the assets, in proportion to their covariance with
// the portfolio. For a normal tail that is the exact Euler allocation.
func (f *Fitted) Breakdown(ctx context.Context, forecast Forecast, day int) ([]Part, error) {
	if day < 0 || day >= len(forecast.VaR) {
		return nil, fmt.Errorf("there is no forecast for day %d", day)
	}
	f = f.makerOf(forecast)
	if f.position.contract != nil {
		return []Part{{f.position.contract.side, forecast.VaR[day], forecast.VaR[day]}}, nil
	}
	if f.spec.Constant() {
		day = 0
	}
	base, at := f.baseOf(day)
	weights := base.position.book().weights(base.heldInto(at))
	variances, means := base.contributions(at, base.position.book().moves())
	floats.Scale(float64(f.spec.Holding), means)
	assets := f.position.book().moves()
	variance := floats.Sum(variances)
	relativeVaR := forecast.VaR[day] + floats.Sum(means) // the loss measured from μ
	parts := make([]Part, len(assets))
	for i, returns := range assets {
		alone, err := f.standAlone(ctx, forecast, day, returns, weights[i] < 0)
		if err != nil {
			return nil, err
		}
		share := math.Abs(weights[i]) // if there is no variance to share out
		if variance > 1e-30 {
			share = variances[i] / variance
		}
		parts[i] = Part{
			Weight:     weights[i],
			StandAlone: math.Abs(weights[i]) * alone,
			Component:  share*relativeVaR - means[i],
		}
	}
	return parts, nil
}

// heldInto returns the index of the return whose holdings a day's forecast is of.
func (f *Fitted) heldInto(day int) int {
	if f.spec.Constant() {
		return f.spec.Window
	}
	return day + f.history()
}

// standAlone returns the same model's VaR for one asset on a day, with the parameters of the same refit day.
func (f *Fitted) standAlone(ctx context.Context, whole Forecast, day int, returns []float64, short bool) (float64, error) {
	if len(f.position.book().weights(0)) == 1 {
		return whole.VaR[day], nil
	}
	if f.looksAhead() {
		return f.standAloneInSample(ctx, whole, day, returns, short)
	}
	base, first := f.baseOf(day)
	spec := f.spec
	if spec.Uses("refit") || spec.Once {
		every, _ := spec.schedule(base.periods().count())
		first -= first % every
	}
	position := Position{returns: returns[first:f.periods().start(day)], simple: f.position.simple, skipped: first}
	if short {
		position = position.Short()
	}
	fitted, err := Fit(ctx, spec, position)
	if err != nil {
		return 0, err
	}
	forecast, err := fitted.Forecast(ctx, whole.confidence)
	if err != nil {
		return 0, err
	}
	return forecast.VaR[len(forecast.VaR)-1], nil
}

func (f *Fitted) standAloneInSample(ctx context.Context, whole Forecast, day int, returns []float64, short bool) (float64, error) {
	position := Position{returns: returns, simple: f.position.simple, skipped: f.position.skipped}
	if short {
		position = position.Short()
	}
	fitted, err := FitInSample(ctx, f.spec, position, 0, len(returns))
	if err != nil {
		return 0, err
	}
	forecast, err := fitted.Forecast(ctx, whole.confidence)
	if err != nil {
		return 0, err
	}
	return forecast.VaR[day], nil
}

// contributions returns what each holding adds to the portfolio's variance, wᵢ(Σw)ᵢ, and to its mean μ.
func (f *Fitted) contributions(day int, assets [][]float64) (variances, means []float64) {
	size, index := f.spec.Window, f.heldInto(day)
	weights := f.position.book().weights(index)
	centred := (f.spec.centred() || !f.spec.Uses("mean")) && !f.spec.drawsFromEWMA()
	weighted := f.weightedErrors(day, centred)
	_, memory := f.spec.meanOn(f.position, day)
	variances = make([]float64, len(assets))
	means = make([]float64, len(assets))
	for i, returns := range assets {
		window := returns[f.windowOf(day):][:size]
		mean := 0.0
		if centred {
			mean = numeric.Mean(window)
		}
		exposure := dot(window, weighted) - mean*floats.Sum(weighted) // (Σw)ᵢ, up to a common factor
		if m, ok := f.forecaster.(*filtered); ok {
			exposure = m.volatility.covariance.exposure(day, i, exposure)
		}
		variances[i] = weights[i] * exposure
		if f.spec.shifted() && f.spec.Uses("mean") {
			level := numeric.Mean(returns[f.spec.estimatedOn(day):][:size])
			means[i] = weights[i] * meanAfter(returns[:index], level, memory)
		}
	}
	return variances, means
}

// weightedErrors returns the portfolio's errors in a day's window, each times its day's weight
// in Σ. That is 1 for every model but those with an EWMA.
func (f *Fitted) weightedErrors(day int, centred bool) []float64 {
	size := f.spec.Window
	var weighted, decay []float64
	if f.looksAhead() {
		weighted, decay = slices.Clone(f.position.replays()(f.heldInto(day))), sampleDecayWeights(f.spec.Lambda, size, day)
	} else {
		weighted, decay = slices.Clone(f.position.windows(size)(day)), decayWeights(f.spec.Lambda, size)
	}
	if centred {
		floats.AddConst(-numeric.Mean(weighted), weighted)
	}
	if !f.spec.Uses("lambda") || !f.spec.Can().Recursion {
		return weighted
	}
	floats.Mul(weighted, decay)
	return weighted
}

// decayWeights returns each day's weight in an EWMA that starts at the window's mean square: λ^W/W + (1-λ)·λ^age.
func decayWeights(lambda float64, size int) []float64 {
	weights, start := make([]float64, size), math.Pow(lambda, float64(size))/float64(size)
	for t := range weights {
		weights[t] = start + (1-lambda)*math.Pow(lambda, float64(size-1-t))
	}
	return weights
}
