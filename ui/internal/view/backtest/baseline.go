package backtest

import (
	"fmt"

	"varscope/ui/internal/format"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/present"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// pin makes the current band the baseline, or removes it if it is already.
func (v *View) pin(c view.Context) msg.Msg {
	if v.baseline != nil && v.baseline.Settings.SameForecasts(c.Settings) {
		v.baseline = nil
		return msg.Say("The baseline is gone.")
	}
	v.baseline = c.Result
	return msg.Say("Pinned. Change a setting to compare with this band; b twice removes it.")
}

// score compares r with the baseline, in two rows, on the days that both have.
func score(r, baseline *session.Result) []panel.Note {
	s := baseline.Settings
	name := fmt.Sprintf("══ Baseline: %s, %s, %d days", baseline.Source().Title(), format.Level(s.Confidence), s.Spec.Window)
	heading := rich.Row(rich.Second, name)
	rows := func(role rich.Role, text string) []panel.Note {
		finding := panel.Line(rich.S(role, text))
		finding.Indent = 3
		return []panel.Note{panel.Line(heading...), finding}
	}
	if !s.SameInput(r.Settings) {
		const text = "Hidden, since it is of %s, %s; b replaces it."
		return rows(rich.Muted, fmt.Sprintf(text, present.Clip(baseline.Subject.Name, 24), s.Side))
	}
	now, then, err := r.Against(baseline)
	if err != nil {
		return rows(rich.Muted, "It has no forecast for these days.")
	}
	if now.Days < r.Days {
		heading = append(heading, rich.S(rich.Muted, fmt.Sprintf("; scored on %d shared days", now.Days)))
	}
	counts := fmt.Sprintf("%d exceptions to its %d", len(now.Exceptions), len(then.Exceptions))
	return rows(rich.Plain, counts+format.Prefixed("; ", lossAgainst(now, then)))
}

func lossAgainst(now, then *session.Result) string {
	if now.Settings.Confidence != then.Settings.Confidence {
		return "losses compare only at one confidence"
	}
	versus, word := now.DieboldMariano(then.Result), "only noise"
	switch {
	case versus.Undefined != "" || then.QuantileLoss == 0:
		return ""
	case versus.Reject && versus.Statistic < 0:
		word = "better"
	case versus.Reject:
		word = "worse"
	}
	return fmt.Sprintf("quantile loss %+.0f%%: %s, %s", 100*(now.QuantileLoss/then.QuantileLoss-1), word, format.P(versus.PValue))
}
