package model

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/method"
)

const defaultAgeDecay = 0.98

var ageWeighted = definition{
	Info: method.Info{
		Name:  "ewhs",
		Title: "Age-weighted",
		Brief: "the same, favouring recent days",
		Assumes: "Tomorrow is a draw from the window, but recent days are likelier than old ones. One bad day " +
			"lifts the VaR at once, and then fades.",
		Formula: "weight ∝ λ^age; VaR = -(the first return, worst first, at which the weights reach p)",
		Options: []string{"lambda"},
	},
	isEmpirical: true,
	can:         Abilities{Distribution: true, Overlap: true},
	fit: func(_ context.Context, spec Spec, position Position) (forecaster, error) {
		weights := make([]float64, spec.Window)
		for i, weight := len(weights)-1, 1.0; i >= 0; i, weight = i-1, weight*spec.Lambda {
			weights[i] = weight
		}
		floats.Scale(1/floats.Sum(weights), weights)
		return weightedHistory{spec.Lambda, position, weights}, nil
	},
}

type weightedHistory struct {
	lambda   float64
	position Position
	weights  []float64 // by place in the window, oldest first
}

// outcome is a past return and its index in the series.
type outcome struct {
	value float64
	index int
}

// worstFirst breaks ties by age, so that the order does not depend on how it was reached.
func worstFirst(a, b outcome) int {
	if a.value != b.value {
		return cmp.Compare(a.value, b.value)
	}
	return a.index - b.index
}

func (h weightedHistory) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	for i := range out {
		out[i].params = func(int) []method.Param { return []method.Param{{Name: "λ", Value: h.lambda}} }
	}
	size := len(h.weights)
	return eachDay(ctx, h.position.days(size), 4*size, func() func(int) {
		windowOf := h.position.windows(size)
		var sorted []outcome
		return func(day int) {
			window := windowOf(day)
			if sorted == nil || !h.position.slides() {
				sorted = rank(sorted, window, day)
			} else {
				gone, _ := slices.BinarySearchFunc(sorted, outcome{h.position.returns[day-1], day - 1}, worstFirst)
				sorted = slices.Delete(sorted, gone, gone+1)
				newest := outcome{window[size-1], day + size - 1}
				at, _ := slices.BinarySearchFunc(sorted, newest, worstFirst)
				sorted = slices.Insert(sorted, at, newest)
			}
			for i, p := range ps {
				quantile, mean := h.tail(sorted, day, p)
				out[i].set(day, quantile, mean)
			}
		}
	})
}

// rank sorts a window. Given yesterday's order it has little to move, since a
// portfolio's weights drift slowly.
func rank(sorted []outcome, window []float64, day int) []outcome {
	if sorted == nil {
		for i, r := range window {
			sorted = append(sorted, outcome{r, day + i})
		}
		slices.SortFunc(sorted, worstFirst)
		return sorted
	}
	for i, o := range sorted {
		if o.index < day {
			o.index += len(window)
		}
		o.value = window[o.index-day]
		for ; i > 0 && sorted[i-1].value >= o.value && worstFirst(sorted[i-1], o) > 0; i-- {
			sorted[i] = sorted[i-1]
		}
		sorted[i] = o
	}
	return sorted
}

// tail walks up from the worst return until it has gathered a mass of exactly p.
func (h weightedHistory) tail(sorted []outcome, day int, p float64) (quantile, mean float64) {
	var mass, sum float64
	for _, o := range sorted {
		quantile = o.value
		weight := h.weights[o.index-day]
		if mass+weight >= p*(1-1e-12) {
			break
		}
		mass += weight
		sum += weight * o.value
	}
	return quantile, (sum + (p-mass)*quantile) / p
}
