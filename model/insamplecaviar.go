package model

import (
	"context"
	"slices"

	"varscope/model/internal/caviar"
	"varscope/model/internal/method"
	"varscope/model/internal/order"
)

// quantilesInSample runs CAViaR through the window that it was fitted to, from that window's historical VaR.
type quantilesInSample struct{ whole quantileRecursion }

func (q quantilesInSample) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	fits, position := oneDayOf(out), q.whole.position
	if err := q.whole.forecast(withoutDraft(ctx), ps, fits); err != nil {
		return err
	}
	for i, p := range ps {
		params := fits[i].params(0)
		out[i].ES, out[i].params = nil, func(int) []method.Param { return params }
		b, returnsOf, valueAtRisk := caviarParams(params), position.replays(), 0.0
		for day := range out[i].VaR {
			if err := ctx.Err(); err != nil {
				return err
			}
			if returns := returnsOf(day); day == 0 || position.drifts() {
				valueAtRisk = b.Run(returns[:day], historicalVaR(returns, p))
			} else {
				valueAtRisk = b.Run(returns[day-1:day], valueAtRisk)
			}
			out[i].VaR[day] = valueAtRisk + 0 // adding 0 turns -0 into 0
		}
	}
	return nil
}

func (q quantilesInSample) explain(day int, p float64, made Forecast) Working {
	returns := q.whole.position.replays()(day)
	start := historicalVaR(returns, p)
	step := Step{Name: "VaR", Formula: "the start, the sample's historical VaR", Result: Term{start, 1}}
	if day > 0 {
		step = caviarStep(caviarParams(made.params(day)), returns[:day], start)
	}
	return Working{CDF: sampleCDF(sorted(returns, 0)), NoDistribution: true, Steps: []Step{step}}
}

func caviarParams(params []method.Param) caviar.Params {
	return caviar.Params{B0: params[0].Value, B1: params[1].Value, B2: params[2].Value}
}

func historicalVaR(returns []float64, p float64) float64 {
	at := order.Linear.At(len(returns), p)
	quantile, _ := at.Of(lowestOf(slices.Clone(returns), at.Needs()))
	return -quantile
}
