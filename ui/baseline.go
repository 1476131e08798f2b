package ui

import (
	"fmt"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// pin makes the current band the baseline, or removes it if it is already.
func (v *backtestView) pin(e *explorer) {
	if v.baseline != nil && v.baseline.Settings.SameForecasts(e.settings) {
		v.baseline = nil
		e.say("The baseline is gone.")
		return
	}
	v.baseline = e.result
	e.say("Pinned. Change a setting to compare with this band; b twice removes it.")
}

// pinned returns the baseline if it is of the same position as r.
func (v *backtestView) pinned(r *study.Result) *study.Result {
	if v.baseline == nil || !v.baseline.Settings.SameInput(r.Settings) {
		return nil
	}
	return v.baseline
}

// drawScore compares r with the baseline, in two rows, on the days that both have.
func drawScore(c canvas.Canvas, r, baseline *study.Result) {
	s := baseline.Settings
	end := c.Line(0, 0, chart.BaselinePen.Sample(), canvas.S(theme.Second, fmt.Sprintf(" Baseline: %s, %s, %d days", s.ModelTitle(), format.Level(s.Confidence), s.Spec.Window)))
	if !s.SameInput(r.Settings) {
		c.Text(3, 1, theme.Muted, fmt.Sprintf("Hidden, since it is of %s, %s; b replaces it.", clip(baseline.Subject.Name, 24), s.Side))
		return
	}
	now, then, err := r.Against(baseline)
	if err != nil {
		c.Text(3, 1, theme.Muted, "It has no forecast for these days.")
		return
	}
	score := fmt.Sprintf("%d exceptions to its %d", len(now.Exceptions), len(then.Exceptions))
	if now.Days < r.Days {
		c.Text(end, 0, theme.Muted, fmt.Sprintf("; scored on %d shared days", now.Days))
	}
	versus := now.DieboldMariano(then.Result)
	switch {
	case r.Settings.Confidence != s.Confidence:
		score += "; losses compare only at one confidence"
	case versus.Undefined != "" || then.QuantileLoss == 0:
	default:
		word := "only noise"
		if versus.Reject {
			word = map[bool]string{true: "better", false: "worse"}[versus.Statistic < 0]
		}
		score += fmt.Sprintf("; quantile loss %+.0f%%: %s, %s", 100*(now.QuantileLoss/then.QuantileLoss-1), word, format.P(versus.PValue))
	}
	c.Text(3, 1, theme.Plain, score)
}
