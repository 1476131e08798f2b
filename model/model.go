// Package model turns returns into one-day Value at Risk and Expected Shortfall.
//
// [Fit] estimates a [Spec] on every rolling window of a [Position], and
// [Fitted.Forecast] reads VaR and ES off those estimates at any confidence. Days are
// counted from the first that can be forecast: day d uses returns d to d+Window-1, and
// is judged against return d+Window. The last day lies one beyond the data.
//
// A forecast never depends on later returns or on the number of cores.
package model

import (
	"context"
	"fmt"
	"math"

	"varscope/model/internal/method"
)

// Forecast holds each day's VaR and ES, as losses: positive as a rule, but not by force.
type Forecast struct {
	VaR []float64
	ES  []float64 // nil if the model has none
}

// Param is a parameter's symbol and value.
type Param struct {
	Name  string
	Value float64
}

// Fitted is a model estimated on every window. It is safe for concurrent use.
type Fitted struct {
	days       int
	forecaster forecaster
}

// forecaster is what each model leaves after fitting.
type forecaster interface {
	// forecast fills one Forecast for each tail probability.
	forecast(ctx context.Context, ps []float64, out []Forecast) error
	params(day int) []method.Param
}

// Fit does the part of the work that is the same at every confidence.
func Fit(ctx context.Context, spec Spec, position Position) (*Fitted, error) {
	spec = spec.WithDefaults()
	if err := spec.validate(); err != nil {
		return nil, err
	}
	if err := position.validate(spec.Window); err != nil {
		return nil, err
	}
	chosen, _ := findModel(spec.Model)
	fitted, err := chosen.fit(ctx, spec, position)
	if err != nil {
		return nil, err
	}
	return &Fitted{position.days(spec.Window), fitted}, nil
}

// Forecast returns VaR and ES at a confidence such as 0.99.
func (f *Fitted) Forecast(ctx context.Context, confidence float64) (Forecast, error) {
	all, err := f.Forecasts(ctx, []float64{confidence})
	if err != nil {
		return Forecast{}, err
	}
	return all[0], nil
}

// Forecasts is Forecast for several confidences, sharing work between them.
func (f *Fitted) Forecasts(ctx context.Context, confidences []float64) ([]Forecast, error) {
	ps, out := make([]float64, len(confidences)), make([]Forecast, len(confidences))
	for i, confidence := range confidences {
		if !(confidence >= MinConfidence && confidence <= MaxConfidence) {
			return nil, fmt.Errorf("confidence %g is not between %g and %g", confidence, MinConfidence, MaxConfidence)
		}
		ps[i] = math.Round((1-confidence)*1e14) / 1e14
		out[i] = Forecast{make([]float64, f.days), make([]float64, f.days)}
	}
	if err := f.forecaster.forecast(ctx, ps, out); err != nil {
		return nil, err
	}
	for _, forecast := range out {
		for _, losses := range [][]float64{forecast.VaR, forecast.ES} {
			for day, loss := range losses {
				if math.IsNaN(loss) || math.IsInf(loss, 0) {
					return nil, fmt.Errorf("forecast %d is not a finite number: its window is too extreme for this model", day+1)
				}
			}
		}
	}
	return out, nil
}

// Params returns the parameters in force on a day, or nil if there is no such day.
func (f *Fitted) Params(day int) (all []Param) {
	if day < 0 || day >= f.days {
		return nil
	}
	for _, p := range f.forecaster.params(day) {
		all = append(all, Param(p))
	}
	return all
}

// Fallbacks counts the days in [from, to) on which a fit failed, so that the filter
// fell back to ewma or the tail to the normal.
func (f *Fitted) Fallbacks(from, to int) (filters, tails int) {
	if m, ok := f.forecaster.(*filtered); ok {
		return m.fallbacks(max(from, 0), min(to, f.days))
	}
	return 0, 0
}

// set stores a day's return quantile and the mean return below it as losses.
func (f Forecast) set(day int, quantile, mean float64) {
	// Subtracting from zero, unlike negating, never gives -0.
	f.VaR[day], f.ES[day] = 0-quantile, 0-min(mean, quantile)
}
