package session

import (
	"context"
	"slices"

	"varscope/model"
	"varscope/model/describe"
)

// Exposure is a portfolio's risk on one day, in money.
type Exposure struct {
	Gross       float64      // the sum of the holdings' sizes going into the day
	VaR         float64      // of the portfolio
	Parts       []model.Part // for each holding; the weights stay shares
	Correlation [][]float64  // over the day's window; NaN for a constant asset
	Worst       []model.Scenario
}

const worstScenarios = 12

// Exposure breaks down the VaR of one of r's days. r must be of a portfolio.
func (r *Result) Exposure(ctx context.Context, day int) (*Exposure, error) {
	parts, err := r.forecast.Breakdown(ctx, day)
	if err != nil {
		return nil, err
	}
	position := r.Subject.Position
	index, _ := r.Covers(day)
	gross := position.Gross(index)
	for i := range parts {
		parts[i].StandAlone = position.InMoney(parts[i].StandAlone, gross)
		parts[i].Component = position.InMoney(parts[i].Component, gross)
	}
	var windows [][]float64
	for _, returns := range r.Subject.AssetReturns {
		window := returns[index-r.Source().History() : index]
		if r.Settings.LooksAhead {
			window = returns[r.WindowOf(day):][:r.WindowLength()]
		}
		windows = append(windows, window)
	}
	scenarios := position.Scenarios(index)
	return &Exposure{
		Gross:       gross,
		VaR:         position.InMoney(r.forecast.Sample().VaR[day], gross),
		Parts:       parts,
		Correlation: describe.Correlation(windows),
		Worst:       slices.Clone(scenarios[:min(len(scenarios), worstScenarios)]),
	}, nil
}

// Weights returns the holdings' weights going into one of r's days.
func (r *Result) Weights(day int) []float64 {
	first, _ := r.Covers(day)
	return r.Subject.Position.Weights(first)
}
