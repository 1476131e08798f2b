package session

import (
	"cmp"
	"slices"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session/source"
)

// Crossed gives a notice for each two neighbouring confidences whose VaRs are in the wrong order on some of the same days.
// That happens where each level has a fit of its own.
func Crossed(levels []backtest.Sample) (notices []data.Message) {
	levels = slices.SortedFunc(slices.Values(levels), func(a, b backtest.Sample) int { return cmp.Compare(b.Confidence, a.Confidence) })
	for i := 1; i < len(levels); i++ {
		if days := levels[i-1].DaysBelow(levels[i]); days > 0 {
			const text = "on %s the %s VaR is below the %s one, as each level is forecast by itself; tests of several levels are then in doubt"
			higher, lower := format.Level(levels[i-1].Confidence), format.Level(levels[i].Confidence)
			notices = append(notices, source.Doubt(text, format.Count(days, cmp.Or(levels[i].Noun, "day")), higher, lower))
		}
	}
	return notices
}

// crossedAtDesk is Crossed for the levels of a desk's limits.
func (r *Result) crossedAtDesk() []data.Message {
	var levels []backtest.Sample
	for _, forecast := range r.deskLevels {
		if forecast != nil {
			levels = append(levels, r.tested(forecast.Sample()))
		}
	}
	return Crossed(levels)
}

// CrossedInBattery is Crossed for the levels of the multilevel test, once the battery has run.
func (r *Result) CrossedInBattery() []data.Message {
	if done := r.battery.Load(); done != nil {
		return done.crossed
	}
	return nil
}

// CrossedWith is Crossed for the cells that differ from one only in their confidence.
func (c Comparison) CrossedWith(cell int) []data.Message {
	this := c.Cells[cell]
	var levels []backtest.Sample
	for _, other := range c.Cells {
		s := other.Settings
		s.Confidence = this.Settings.Confidence
		if other.Result != nil && s.SameForecasts(this.Settings) && s.Days == this.Settings.Days {
			levels = append(levels, other.Result.Tested())
		}
	}
	return Crossed(levels)
}
