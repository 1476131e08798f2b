package model

import (
	"context"

	"varscope/model/internal/method"
	"varscope/model/internal/order"
)

var historical = definition{
	Info: method.Info{
		Name:  "hs",
		Title: "Historical",
		Brief: "the window's own quantile",
		Assumes: "Tomorrow is a draw from the days in the window, all equally likely. No distribution is " +
			"assumed, but the model cannot imagine a day worse than those it has seen, and is slow to " +
			"notice a change of mood. Even on independent days it fails a little too often: of 250 days, a 99% VaR is the loss of " +
			"rank 3.49, and tomorrow may take any of 251 places, so about 1.37% of days go beyond it, not 1%.",
		Formula: "VaR = -(the window's p-quantile); ES = -(the mean of the worst returns, up to it)",
		Options: []string{"quantile", "es"},
	},
	isEmpirical: true, isYardstick: true,
	can: Abilities{Distribution: true, Overlap: true},
	fit: func(_ context.Context, spec Spec, position Position) (forecaster, error) {
		return history{spec, position}, nil
	},
}

type history struct {
	spec     Spec
	position Position
}

func (h history) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	size := h.spec.Window
	if !h.position.slides() {
		return eachDay(ctx, h.position.days(size), blockDays, func() func(int) {
			window, read := h.position.windows(size), quantileReader(h.spec, size, ps, out)
			return func(day int) { read(day, window(day)) }
		})
	}
	quantiles, _ := h.spec.quantiles(size, ps)
	return eachStretch(ctx, h.position.days(size), size, func(from, to int) {
		for i, at := range quantiles {
			slideQuantile(h.position.returns[from:], size, at, out[i].VaR[from:to], out[i].ES[from:to])
		}
	})
}

// slideQuantile gives the VaR of each window in turn, and its ES unless that is nil.
// It tracks only the window's worst returns, which on most days stay the same.
func slideQuantile(returns []float64, size int, at order.Quantile, valueAtRisk, shortfall []float64) {
	var selector order.Selector
	needs := at.Needs()
	loss, beyond := asLosses(at.Of(selector.Lowest(returns[:size], needs)))
	for day := range valueAtRisk {
		if day > 0 && selector.Heeds(returns[day-1], returns[day+size-1]) {
			if lowest, changed := selector.Slide(returns[day:day+size], returns[day-1], returns[day+size-1], needs); changed {
				loss, beyond = asLosses(at.Of(lowest))
			}
		}
		valueAtRisk[day] = loss
		if shortfall != nil {
			shortfall[day] = beyond
		}
	}
}

// quantileReader returns a function that sets a day's forecasts from the quantiles of a sample of n values.
func quantileReader(spec Spec, n int, ps []float64, out []Forecast) func(day int, sample []float64) {
	quantiles, needs := spec.quantiles(n, ps)
	var selector order.Selector
	return func(day int, sample []float64) {
		lowest := selector.Lowest(sample, needs)
		for i, at := range quantiles {
			quantile, mean := at.Of(lowest)
			out[i].set(day, quantile, mean)
		}
	}
}
