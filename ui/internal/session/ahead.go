package session

import (
	"context"
	"math"
	"slices"
	"sync"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/source"
)

// mostPreparedDays keeps what is prepared, four fits of about 110 bytes a day, within a third of the cache.
const mostPreparedDays = cacheBytes / 3 / (4 * 110)

// Prepare computes, and so caches, the next step of the confidence, the tail, the model and the window.
func (s *Session) Prepare(ctx context.Context, r *Result) {
	for _, setting := range []*settings.Setting{settings.Confidence, settings.Dist, settings.Model, settings.Window} {
		next := r.Settings
		if len(r.Dates) > mostPreparedDays || !setting.Applies(next) || ctx.Err() != nil {
			continue
		}
		if setting.Set(&next, setting.Step(next, 1)) == nil {
			_, _ = s.Run(ctx, next) // an error is reported if the user takes that step
		}
	}
}

// Draft collects the VaR of the tested days while they are being fitted. It is safe for concurrent use.
type Draft struct {
	mutex  sync.Mutex
	dates  []data.Date
	values []float64 // NaN until known
}

// Watch returns a context under which a run of these settings fits the tested days first, and fills in the draft.
func (d *Draft) Watch(ctx context.Context, s *Session, chosen settings.Settings) context.Context {
	r, err := s.prepare(chosen)
	if err != nil || !settings.Modelled(chosen) {
		return ctx
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.dates, d.values = r.Dates[r.Lo:r.Hi], nil
	return model.WithDraft(ctx, model.Draft{
		Spec: r.Settings.EffectiveSpec(), Confidence: r.Settings.Confidence, First: r.Lo,
		Report: func(day int, valueAtRisk float64) { d.set(day-r.Lo, valueAtRisk) },
	})
}

func (d *Draft) set(day int, valueAtRisk float64) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.values == nil {
		d.values = slices.Repeat([]float64{math.NaN()}, len(d.dates))
	}
	if day >= 0 && day < len(d.values) {
		d.values[day] = valueAtRisk
	}
}

// VaROn returns the VaR on each of some dates and NaN where it is not yet known, or nil if none is.
func (d *Draft) VaROn(dates []data.Date) []float64 {
	if d == nil {
		return nil
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.values == nil {
		return nil
	}
	return source.ValuesOn(dates, d.dates, d.values)
}
