package model

import (
	"context"
	"fmt"
	"math"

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
	size := f.spec.Window
	weights, assets := f.position.weightsOn(day+size), f.position.byAsset()
	shares, gains := f.contributions(day, assets)
	total, gain := floats.Sum(shares), floats.Sum(gains)
	parts := make([]Part, len(assets))
	for i, returns := range assets {
		alone := Position{returns: returns[day : day+size], simple: f.position.simple}
		if weights[i] < 0 {
			alone = alone.Short()
		}
		fitted, err := Fit(ctx, f.spec, alone)
		if err != nil {
			return nil, err
		}
		own, err := fitted.Forecast(ctx, forecast.confidence)
		if err != nil {
			return nil, err
		}
		share := math.Abs(weights[i]) // if there is no variance to share out
		if total > 1e-30 {
			share = shares[i] / total
		}
		parts[i] = Part{weights[i], math.Abs(weights[i]) * own.VaR[0], share*(forecast.VaR[day]+gain) - gains[i]}
	}
	return parts, nil
}

// contributions returns what each holding adds to the portfolio's variance, wᵢ(Σw)ᵢ, and to its mean μ.
func (f *Fitted) contributions(day int, assets [][]float64) (variances, means []float64) {
	size, spec := f.spec.Window, f.spec
	weights := f.position.weightsOn(day + size)
	// Σ weights the days as the model does if that is ewma, and otherwise equally.
	weighted := append([]float64(nil), f.position.windows(size)(day)...)
	centred := spec.Mean != "zero" || !spec.Uses("mean")
	if centred {
		floats.AddConst(-numeric.Mean(weighted), weighted)
	}
	for t := 0; t < size && spec.Model == "ewma"; t++ {
		weighted[t] *= math.Pow(spec.Lambda, float64(size))/float64(size) + (1-spec.Lambda)*math.Pow(spec.Lambda, float64(size-1-t))
	}
	variances, means = make([]float64, len(assets)), make([]float64, len(assets))
	for i, returns := range assets {
		window, mean := returns[day:day+size], 0.0
		if centred {
			mean = numeric.Mean(window)
		}
		variances[i] = weights[i] * (dot(window, weighted) - mean*floats.Sum(weighted))
		if m, ok := f.forecaster.(*filtered); ok && m.exposures != nil {
			variances[i] = weights[i] * m.exposures[day][i]
		}
		if spec.Mean == "sample" && spec.Uses("mean") {
			means[i] = weights[i] * mean
		}
	}
	return variances, means
}
