package model

import (
	"cmp"
	"context"
	"errors"

	"varscope/model/backtest"
	"varscope/model/internal/method"
)

// Forecast holds each day's VaR and ES, as losses: positive as a rule, but not by force.
// It knows the fit that made it, and so each day's period, outcome and PIT.
type Forecast struct {
	VaR []float64
	ES  []float64 // nil if the model has none

	fitted     *Fitted
	confidence float64
	mean       []float64                    // each day's μ; nil if the model has none
	params     func(day int) []method.Param // nil if there are none
	findings   func() []finding
	base       *Forecast // that a holding period's or an instrument's is made from; otherwise nil
}

// set stores a day's return quantile and the mean return below it as losses.
func (f Forecast) set(day int, quantile, mean float64) {
	f.VaR[day], f.ES[day] = asLosses(quantile, mean)
}

// asLosses subtracts from zero, which unlike negating never gives -0.
func asLosses(quantile, mean float64) (valueAtRisk, shortfall float64) {
	return 0 - quantile, 0 - min(mean, quantile)
}

func confidencesOf(forecasts []Forecast) (all []float64) {
	for _, f := range forecasts {
		all = append(all, f.confidence)
	}
	return all
}

// Params returns the parameters behind a day's forecast, or nil if there are none.
func (f Forecast) Params(day int) (all []Param) {
	if f.params == nil || day < 0 || day >= len(f.VaR) {
		return nil
	}
	for _, p := range f.params(day) {
		all = append(all, Param(p))
	}
	return all
}

// Period returns the position's returns [first, end) that a day's forecast is of. Those of the last day lie beyond the data.
func (f Forecast) Period(day int) (first, end int) {
	periods, from := f.fitted.periods(), f.fitted.inSample.from
	return from + periods.start(day), from + periods.start(day+1)
}

// Outcomes sets each forecast against the return that followed. The last lies beyond the data, and is left out.
// It leaves the PIT out too, which can take as long as the forecasts did.
func (f Forecast) Outcomes() backtest.Sample {
	spec := f.fitted.spec
	returns := f.fitted.periods().outcomes
	sample := backtest.Sample{Returns: returns, VaR: f.VaR[:len(returns)], Confidence: f.confidence}
	if spec.Holding > 1 {
		sample.NotDaily, sample.Noun = true, "period"
	}
	if f.ES != nil {
		sample.ES = f.ES[:len(returns)]
	}
	if ranked := spec.Support(0.99).Values; spec.tail().EndsWithWindow && !spec.runsPaths() {
		sample.CensoredBelow = 1 / float64(spec.Window+1)
	} else if ranked > 0 {
		sample.LeastPIT = 0.5 / float64(ranked+1)
	}
	return sample
}

// Sample is Outcomes with the PIT, and so all that a backtest needs.
func (f Forecast) Sample(ctx context.Context) (sample backtest.Sample, err error) {
	sample = f.Outcomes()
	sample.PIT, err = f.fitted.PITAt(ctx, f.confidence)
	return sample, err
}

// Sample is [Forecast.Sample] without a context. A forecast is always set against the returns of the fit that made it.
func (f *Fitted) Sample(forecast Forecast) backtest.Sample {
	forecast.fitted = f.makerOf(forecast)
	sample, _ := forecast.Sample(context.Background()) // only a cancellation can fail it
	return sample
}

// makerOf returns the fit that made a forecast, or f for one that was put together by hand.
func (f *Fitted) makerOf(forecast Forecast) *Fitted { return cmp.Or(forecast.fitted, f) }

// Backtest runs every test on all the days, with the command's defaults. For other days or levels, see [backtest.Judge].
func (f Forecast) Backtest(ctx context.Context) (*backtest.Report, error) {
	if f.fitted == nil {
		return nil, errors.New("the forecast was not made by a fit")
	}
	sample, err := f.Sample(ctx)
	if err != nil {
		return nil, err
	}
	others, err := f.fitted.Forecasts(ctx, backtest.DefaultLevels())
	if err != nil {
		return nil, err
	}
	var levels []backtest.Sample
	for _, other := range others {
		levels = append(levels, other.Outcomes())
	}
	return backtest.Judge(ctx, sample, levels, backtest.DefaultTestLevel, f.fitted.spec.RandomSeed())
}
