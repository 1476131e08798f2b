// Package model turns returns into Value at Risk and Expected Shortfall, for one day or for a holding period.
//
// [Fit] estimates a [Spec] on every rolling window of a [Position], and
// [Fitted.Forecast] reads VaR and ES off those estimates at any confidence. Days are
// counted from the first that can be forecast: day d uses returns d to d+Window-1, and
// is judged against return d+Window. The last day lies one beyond the data.
//
// A [Forecast] knows the returns that followed, and [Forecast.Backtest] judges it as the command does.
// [Fitted.Simulate] runs a model forwards.
//
// A forecast never depends on the number of cores, nor on later returns unless it comes from [FitInSample].
package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"varscope/model/internal/numeric"
)

// Param is a parameter's symbol and value.
type Param struct {
	Name  string
	Value float64
}

// Fitted is a model estimated on every window. It is safe for concurrent use.
type Fitted struct {
	spec       Spec
	position   Position
	forecaster forecaster
	inSample   inSample // zero unless it forecasts the days that it was estimated on
}

// forecaster is what each model leaves after fitting.
type forecaster interface {
	// forecast fills one Forecast for each tail probability.
	forecast(ctx context.Context, ps []float64, out []Forecast) error
	// explain works out one day's forecast, which forecast has made, afresh.
	explain(day int, p float64, made Forecast) Working
}

// Fit estimates the parameters that are the same at every confidence.
func Fit(ctx context.Context, spec Spec, position Position) (*Fitted, error) {
	spec = spec.WithDefaults()
	if err := spec.validate(); err != nil {
		return nil, err
	}
	if err := position.validate(spec.Window); err != nil {
		return nil, err
	}
	if position.contract != nil {
		return revaluing(ctx, position)(Fit(withoutDraft(ctx), spec, position.contract.factor()))
	}
	if spec.Holding > 1 {
		daily, err := Fit(withoutDraft(ctx), spec.oneDay(), position)
		if err != nil {
			return nil, err
		}
		return daily.WithHolding(ctx, spec)
	}
	fit := findModel(spec.Model).fit
	if spec.Constant() {
		fit = fitConstant
	}
	fitted, err := fit(ctx, spec, position)
	if err != nil {
		return nil, err
	}
	return &Fitted{spec: spec, position: position, forecaster: fitted}, nil
}

// WithTail returns exactly what [Fit] would for spec on f's position, without estimating the
// volatility again. spec may differ from f's only in Dist, DF, TScale, Quantile and ES. f is not changed.
func (f *Fitted) WithTail(ctx context.Context, spec Spec) (*Fitted, error) {
	spec = spec.WithDefaults()
	if err := spec.validate(); err != nil {
		return nil, err
	}
	if spec.withoutTail() != f.spec.withoutTail() {
		return nil, errors.New("only dist, df, t scale, quantile and es can change without a new fit")
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if spec == f.spec {
		return f, nil
	}
	if r, ok := f.forecaster.(*revalued); ok {
		return revaluing(ctx, f.position)(r.factor.WithTail(withoutDraft(ctx), spec))
	}
	if p, ok := f.forecaster.(*periodic); ok {
		daily, err := p.daily.WithTail(ctx, spec.oneDay())
		if err != nil {
			return nil, err
		}
		return daily.WithHolding(ctx, spec)
	}
	if f.looksAhead() {
		return f.inSample.withTail(ctx, spec)
	}
	m, ok := f.forecaster.(*filtered)
	if !ok {
		// The other models estimate nothing before Forecast, so there is no stage to share.
		return Fit(ctx, spec, f.position)
	}
	fitted, err := newFiltered(ctx, spec, m.volatility)
	if err != nil {
		return nil, err
	}
	return &Fitted{spec: spec, position: f.position, forecaster: fitted}, nil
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
	all, err := f.unaudited(ctx, confidences)
	for i, forecast := range all {
		all[i].findings = sync.OnceValue(func() []finding { return f.audit(forecast) })
	}
	return all, err
}

// unaudited makes forecasts that cannot be asked for their caveats.
func (f *Fitted) unaudited(ctx context.Context, confidences []float64) ([]Forecast, error) {
	periods := f.periods()
	days := periods.count()
	ps := make([]float64, len(confidences))
	out := make([]Forecast, len(confidences))
	for i, confidence := range confidences {
		if !(confidence >= MinConfidence && confidence <= MaxConfidence) {
			return nil, fmt.Errorf("confidence %g is not between %g and %g", confidence, MinConfidence, MaxConfidence)
		}
		ps[i] = numeric.Complement(confidence)
		out[i] = Forecast{VaR: make([]float64, days), ES: make([]float64, days), confidence: confidence, fitted: f}
	}
	if err := f.forecaster.forecast(ctx, ps, out); err != nil {
		return nil, err
	}
	for _, forecast := range out {
		for _, losses := range [][]float64{forecast.VaR, forecast.ES} {
			for day, loss := range losses {
				if math.Abs(loss) <= 1 && f.position.held == nil { // nearly every day
					continue
				}
				if math.IsNaN(loss) || math.IsInf(loss, 0) {
					return nil, fmt.Errorf("forecast %d is not a finite number: its window is too extreme for this model", day+1)
				}
				if f.position.held != nil {
					losses[day] = denoised(loss)
				}
				if loss > 1 && f.lossIsLimited(periods.start(day)) {
					losses[day] = 1
				}
			}
		}
	}
	return out, nil
}

// Fallbacks counts the days on which a model could not be used as specified.
type Fallbacks struct {
	Filters     int // the filter's fit failed, and ewma was used
	Tails       int // the tail's fit failed, and the normal was used
	Covariances int // the Harris covariance was not positive semi-definite, and was repaired
}

// Fallbacks counts them over the days [from, to), at a confidence of 90% or more.
func (f *Fitted) Fallbacks(from, to int) Fallbacks { return f.FallbacksAt(MaxConfidence, from, to) }

// FallbacksAt counts them at one confidence. Below 90%, a Cornish-Fisher tail may fail on further days.
func (f *Fitted) FallbacksAt(confidence float64, from, to int) Fallbacks {
	m, ok := f.forecaster.(fallible)
	from, to = max(from, 0), min(to, f.periods().count())
	if !ok || from >= to {
		return Fallbacks{}
	}
	return m.fallbacks(from, to, numeric.Complement(confidence))
}

// fallible is a forecaster whose fits can fail.
type fallible interface {
	// fallbacks counts them over days [from, to), which all have forecasts.
	fallbacks(from, to int, p float64) Fallbacks
}
