package source

import (
	"context"
	"fmt"

	"varscope/model"
	"varscope/ui/internal/settings"
)

// History is all the returns before the sample, for a model that is fitted in sample.
func (m modelSource) History() int {
	if settings.FitsInSample(m.Settings) {
		return m.SampleFrom
	}
	return m.Settings.History()
}

// Estimate fits a position as some settings ask, with a spec that they give.
func Estimate(ctx context.Context, s settings.Settings, spec model.Spec, position model.Position) (*model.Fitted, error) {
	if settings.FitsInSample(s) {
		return model.FitInSample(ctx, spec, position, s.SampleFrom, s.SampleFrom+s.InSample)
	}
	return model.Fit(ctx, spec, position)
}

func (m modelSource) keyOf(subject *Subject, spec model.Spec) fitKey {
	return fitKey{subject: subject.id, spec: spec, inSample: m.LooksAhead, from: m.SampleFrom}
}

// explainInSample opens the explanation of a model that is fitted in sample. It returns the usual opening for any other.
func (m modelSource) explainInSample(usual string) string {
	if !settings.FitsInSample(m.Settings) {
		return usual
	}
	const text = "It is estimated once, in sample: its window is the W = %d tested returns themselves. So it looks ahead, and its " +
		"backtest measures a fit, not a forecast. %s %s"
	course := "Its recursion starts from the whole sample, and steps through it with those estimates."
	if m.EffectiveSpec().Constant() {
		course = "Every day has the same VaR."
	}
	return fmt.Sprintf(text, m.InSample, course, m.Model().Assumes)
}
