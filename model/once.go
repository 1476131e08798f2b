package model

import (
	"context"
	"slices"

	"varscope/model/internal/method"
)

// Constant reports whether every day has the same forecast, as under Once a model without a recursion has.
func (s Spec) Constant() bool { return s.Once && s.Can().Distribution && !s.Can().Recursion }

// estimatedOn returns the day whose window gives a day its mean and its residuals.
func (s Spec) estimatedOn(day int) int {
	if s.Once {
		return 0
	}
	return day
}

// constant repeats the forecast of a model that was fitted to the first window alone.
type constant struct{ first *Fitted }

func fitConstant(ctx context.Context, spec Spec, position Position) (forecaster, error) {
	spec.Once = false
	first, err := Fit(withoutDraft(ctx), spec, position.part(0, spec.Window))
	return constant{first}, err
}

// oneDayOf returns empty forecasts of a single day, at the confidences of some others.
func oneDayOf(others []Forecast) []Forecast {
	all := make([]Forecast, len(others))
	for i, other := range others {
		all[i] = Forecast{VaR: make([]float64, 1), ES: make([]float64, 1), confidence: other.confidence}
	}
	return all
}

func (c constant) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	once := oneDayOf(out)
	if err := c.first.forecaster.forecast(withoutDraft(ctx), ps, once); err != nil {
		return err
	}
	for i, first := range once {
		days := len(out[i].VaR)
		out[i].VaR, out[i].ES, out[i].mean = slices.Repeat(first.VaR, days), slices.Repeat(first.ES, days), nil
		if first.mean != nil {
			out[i].mean = slices.Repeat(first.mean, days)
		}
		if first.params != nil {
			out[i].params = func(int) []method.Param { return first.params(0) }
		}
	}
	return nil
}

func (c constant) explain(_ int, p float64, made Forecast) Working {
	return c.first.forecaster.explain(0, p, made)
}

func (c constant) transforms(ctx context.Context, p float64) (func() transform, error) {
	start, err := c.first.forecaster.(transformer).transforms(ctx, p) // every Constant model has a distribution
	return func() transform {
		first := start()
		return func(_ int, r float64) float64 { return first(0, r) }
	}, err
}

func (c constant) fallbacks(from, to int, p float64) Fallbacks {
	return Fallbacks{Tails: (to - from) * c.first.FallbacksAt(1-p, 0, 1).Tails}
}

// windowOf returns the day whose window a day's forecast rests on.
func (f *Fitted) windowOf(day int) int {
	if _, ok := f.forecaster.(constant); ok || f.looksAhead() {
		return 0
	}
	return day
}

// filteredOn returns the filtered model behind a day's forecast, or nil, and that forecast's day in it.
func (f *Fitted) filteredOn(day int) (*filtered, int) {
	if c, ok := f.forecaster.(constant); ok {
		return c.first.filteredOn(0)
	}
	m, _ := f.forecaster.(*filtered)
	return m, day
}
