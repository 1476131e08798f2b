package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/session/progress"
	"varscope/ui/internal/settings"
)

// SpellDays is the length of the longer spells of a stress test: the regulator's ten days.
const SpellDays = 10

var errPastPositions = errors.New("your P&L is that of past positions, and not of today's")

// Stress is the worst that the past would have done to today's position: the one going into the day after the last tested.
// It rests on every return up to that day. The spells' places are among the subject's returns.
type Stress struct {
	Year    model.Spell // whose VaR is the stressed VaR
	NoYear  error       // why there is none, or nil
	Yearly  []float64   // the VaR of every 250 returns in a row, by the first of them
	Days    []model.Spell
	TenDays []model.Spell // that do not overlap
}

// Stress finds the stressed VaR, and so many of the worst days and ten days.
// With the user's own VaR those are the P&L as it was, since today's position is not known.
// It is incomplete if the context ends.
func (r *Result) Stress(ctx context.Context, count int) (s Stress) {
	position := r.Subject.Position
	_, end := r.Covers(r.Hi - 1)
	s.Days = position.WorstSpells(1, count, end)
	if ctx.Err() == nil {
		s.TenDays = position.WorstSpells(SpellDays, count, end)
	}
	if s.NoYear = cmp.Or(ctx.Err(), r.NoStressedVaR()); s.NoYear == nil {
		s.Year, s.Yearly, s.NoYear = position.StressedVaR(r.Settings.EffectiveSpec(), r.Settings.Confidence, end)
	}
	return s
}

// NoStressedVaR says why today's position has no stressed VaR, or is nil if it has.
func (r *Result) NoStressedVaR() error {
	switch _, end := r.Covers(r.Hi - 1); {
	case !settings.Modelled(r.Settings):
		return errPastPositions
	case end < backtest.BaselDays:
		return fmt.Errorf("it takes %s, and the data has %d up to %s", r.Subject.Count(backtest.BaselDays), end, r.Day(r.Days-1))
	}
	return nil
}

// stressHistory returns the stressed VaR after each of the days [lo, Hi), which must be single days.
func (r *Result) stressHistory(ctx context.Context, lo int) ([]float64, error) {
	from, _ := r.Covers(lo)
	_, to := r.Covers(r.Hi - 1)
	ctx = progress.Stage(ctx, "Finding each day's stressed VaR")
	return r.Subject.Position.StressHistory(ctx, r.Settings.EffectiveSpec(), r.Settings.Confidence, from, to)
}

// LossToday gives a loss on today's position as Next gives its own. It is nil if that is beyond any amount of money.
func (r *Result) LossToday(loss float64) *Loss { return r.loss(loss, r.Hi-1) }

// VaROver returns today's VaR over so many of the subject's returns, or nil if there is none of that span.
// A forecast of one day reaches further by the square-root rule.
func (r *Result) VaROver(rows int) *Loss {
	switch r.Holding() {
	case rows:
		return r.LossToday(r.forecast.Outlook(r.Hi, 1).VaR)
	case 1:
		return r.LossToday(r.forecast.Outlook(r.Hi, rows).VaR)
	}
	return nil
}
