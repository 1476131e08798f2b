package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/data"
	"varscope/model"
	"varscope/model/describe"
)

// Exposure is a portfolio's risk on one day, in money.
type Exposure struct {
	Gross       float64      // the sum of the holdings' sizes going into the day
	VaR         float64      // of the portfolio
	Parts       []model.Part // for each holding; the weights stay shares
	Correlation [][]float64  // over the day's window; NaN for a constant asset
	Worst       []Scenario
}

// Scenario is a past day replayed on the present holdings.
type Scenario struct {
	Date    data.Date
	Gain    float64
	Culprit int // the holding that lost most
}

// Exposure breaks down the VaR of one of r's days. r must be of a portfolio.
func (r *Result) Exposure(ctx context.Context, day int) (*Exposure, error) {
	parts, err := r.fitted.Breakdown(stage(ctx, "Fitting each asset alone"), r.forecast, day)
	if err != nil {
		return nil, err
	}
	s, today := r.Subject, day+r.Settings.Spec.Window
	x := &Exposure{Parts: parts}
	var windows [][]float64
	for i, h := range s.Holdings {
		held := h.Amount
		for t := 0; t < today && r.Settings.Rebalance != "daily"; t++ {
			held *= 1 + s.assetReturns[i][t]
		}
		x.Gross, windows = x.Gross+math.Abs(held), append(windows, s.assetReturns[i][day:today])
	}
	x.VaR, x.Correlation = x.Gross*r.forecast.VaR[day], describe.Correlation(windows)
	for i := range parts {
		parts[i].StandAlone, parts[i].Component = x.Gross*parts[i].StandAlone, x.Gross*parts[i].Component
	}

	gains := make([]float64, len(parts))
	for t, date := range s.Dates {
		for i, part := range parts {
			gains[i] = x.Gross * part.Weight * s.assetReturns[i][t]
		}
		x.Worst = append(x.Worst, Scenario{date, floats.Sum(gains), floats.MinIdx(gains)})
	}
	const kept = 12
	slices.SortStableFunc(x.Worst, func(a, b Scenario) int { return cmp.Compare(a.Gain, b.Gain) })
	x.Worst = slices.Clone(x.Worst[:min(len(x.Worst), kept)])
	return x, nil
}

// Weights returns the holdings' weights going into one of r's days.
func (r *Result) Weights(day int) []float64 {
	return r.Subject.Position.Weights(day + r.Settings.Spec.Window)
}
