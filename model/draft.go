package model

import (
	"context"
	"math"
)

// Draft asks for VaR forecasts while a slow fit is still under way.
type Draft struct {
	Spec       Spec
	Confidence float64
	First      int // the day to begin near; earlier ones come last
	// Report is given each day's VaR, the same as the finished forecast's. It may be called from several goroutines at once.
	// A model that is quick, or whose days all wait for one step, reports none.
	Report func(day int, valueAtRisk float64)
}

type draftKey struct{}

// WithDraft returns a context under which Fit, WithTail and Forecast serve a draft.
func WithDraft(ctx context.Context, d Draft) context.Context {
	d.Spec = d.Spec.WithDefaults()
	return context.WithValue(ctx, draftKey{}, &d)
}

// draftOf returns the context's draft, or nil.
func draftOf(ctx context.Context) *Draft {
	d, _ := ctx.Value(draftKey{}).(*Draft)
	return d
}

func withoutDraft(ctx context.Context) context.Context {
	return context.WithValue(ctx, draftKey{}, nil)
}

// reportDay passes on a day of the forecast at the draft's confidence.
func (d *Draft) reportDay(day int, out []Forecast) {
	for i := 0; d != nil && i < len(out); i++ {
		if out[i].confidence == d.Confidence && !math.IsNaN(out[i].VaR[day]) {
			d.Report(day, out[i].VaR[day])
		}
	}
}

// reportBlock fits the draft's tail to a finished block of days [from, to) of a volatility. Tails share the blocks
// of the volatility, so the forecasts are those that the whole fit will give.
func (d *Draft) reportBlock(ctx context.Context, v *volatilityFit, from, to int) {
	if d == nil || d.Spec.Once {
		return
	}
	ctx = WithProgress(withoutDraft(ctx), func(float64) {})
	part := &volatilityFit{
		spec: v.spec, position: v.position.part(from, to-1+v.spec.Window), processes: v.processes.part(from, to), laws: v.laws.part(from, to),
	}
	forecaster, err := newFiltered(ctx, d.Spec, part)
	if err != nil {
		return
	}
	forecast, err := (&Fitted{d.Spec, part.position, forecaster}).Forecast(ctx, d.Confidence)
	for day := 0; err == nil && day < len(forecast.VaR); day++ {
		d.Report(from+day, forecast.VaR[day])
	}
}
