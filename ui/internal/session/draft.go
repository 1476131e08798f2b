package session

import (
	"context"
	"math"
	"slices"
	"sync"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Draft collects the VaR of the tested days while they are being fitted. It is safe for concurrent use.
type Draft struct {
	mutex   sync.Mutex
	subject *source.Subject
	dates   []data.Date
	returns []float64
	values  []float64 // NaN until known
}

// Watch returns a context under which a run of these settings fits the tested days first, and fills in the draft.
func (d *Draft) Watch(ctx context.Context, s *Session, chosen settings.Settings) context.Context {
	r, err := s.prepare(ctx, chosen)
	if err != nil || !settings.Modelled(chosen) || r.Holding() > 1 {
		return ctx
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.subject, d.dates, d.values = r.Subject, r.Dates[r.Lo:r.Hi], nil
	d.returns = r.Subject.Position.Returns()[r.Source().History():][r.Lo:r.Hi]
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

// Days returns the tested days and their returns. The subject is nil until the files have been read.
func (d *Draft) Days() (subject *source.Subject, dates []data.Date, returns []float64) {
	if d == nil {
		return nil, nil, nil
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.subject, d.dates, d.returns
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
