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
	// A model that is quick reports none.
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

// withBlockReports adds to a pass the reporting of each block that it finishes. The pass estimates tail, or v if that is nil.
func withBlockReports(ctx context.Context, v *volatilityFit, tail *tailFit, start pass) pass {
	d, days := draftOf(ctx), v.days()
	if d == nil || d.Spec.Once {
		return start
	}
	_, block := v.spec.schedule(days)
	ctx = WithProgress(withoutDraft(ctx), func(float64) {})
	return func() func(int) {
		work := start()
		return func(day int) {
			work(day)
			if day%block == block-1 || day == days-1 {
				d.reportBlock(ctx, v, tail, day-day%block, day+1)
			}
		}
	}
}

// reportBlock forecasts days [from, to), and first fits the draft's tail to them if there is none yet.
// Tails share the blocks of the volatility, so the forecasts are those that the whole fit will give.
func (d *Draft) reportBlock(ctx context.Context, v *volatilityFit, tail *tailFit, from, to int) {
	m := &filtered{spec: d.Spec, volatility: v.part(from, to)}
	var err error
	if tail != nil {
		m.tail = tailFit{tail.distributions.part(from, to), tail.path.part(from, to)}
	} else {
		m.tail, err = fitTail(ctx, d.Spec, m.volatility)
	}
	if err != nil {
		return
	}
	// A forecast that fails has no days, and the whole fit will report why.
	forecast, _ := (&Fitted{d.Spec, m.volatility.position, m}).Forecast(ctx, d.Confidence)
	for day, valueAtRisk := range forecast.VaR {
		d.Report(from+day, valueAtRisk)
	}
}
