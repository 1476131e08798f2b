package session

import (
	"context"
	"errors"
	"math"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Revaluation sets the valuations of the instrument of one of Dates side by side.
func (r *Result) Revaluation(ctx context.Context, day int) (model.Revaluation, error) {
	if forecast, ok := r.forecast.(interface {
		Revaluation(context.Context, int) (model.Revaluation, error)
	}); ok {
		return forecast.Revaluation(ctx, day)
	}
	return model.Revaluation{}, errors.New("these forecasts are not of an instrument")
}

// ImpliedMoves reports whether the forecasts allow for a change of the implied volatility, as the tested gains and losses do.
func (r *Result) ImpliedMoves() bool {
	return r.hasImpliedColumn() && r.Settings.Spec.Can().Overlap && r.Settings.Spec.Valuation == settings.FullValuation
}

func (r *Result) hasImpliedColumn() bool {
	return r.Subject.Instrument != nil && len(r.Subject.Readings) > 1
}

func (r *Result) instrumentNotices() (notices []data.Message) {
	if r.Subject.Instrument == nil || r.Subject.Instrument.IsBond() {
		return nil
	}
	switch {
	case r.hasImpliedColumn() && !r.ImpliedMoves():
		cure := data.Cure{"model", "hs", "valuation", settings.FullValuation}
		notices = append(notices, source.Doubt("this VaR holds the implied volatility still, and so misses that risk; it moves with %s", cure))
	case r.ImpliedMoves() && r.Holding() > 1 && r.Settings.Spec.Scaling == settings.BySquareRoot:
		const text = "the square-root rule also stretches the implied volatility's moves, which in truth tend to reverse; check it against %s"
		notices = append(notices, source.Doubt(text, data.Try("scaling", settings.ByOverlap)))
	}
	return append(notices, r.premiumNotices()...)
}

// premiumNotices says when an option's price leaves its count of exceptions without meaning.
func (r *Result) premiumNotices() []data.Message {
	const invisible = 5e-6 // a VaR that is written as 0.000%
	tested, nothing, whole := r.Tested(), 0, 0
	for day, valueAtRisk := range tested.VaR {
		if math.Abs(valueAtRisk) < invisible {
			nothing++
		} else if math.Abs(tested.Returns[day]+valueAtRisk) < 1e-9*valueAtRisk {
			whole++
		}
	}
	switch expected := (1 - tested.Confidence) * float64(len(tested.VaR)); {
	case 10*nothing > len(tested.VaR):
		const text = "the VaR is next to nothing on %s, as when an option is far from its strike, so an exception may be a loss " +
			"of next to nothing too; try %s"
		return []data.Message{source.Doubt(text, r.Count(nothing), data.Try("strike", 100))}
	case float64(whole) > max(expected, 1):
		const text = "on %s the option's whole price is lost, and that is the VaR too; no loss can be greater, " +
			"so having too few exceptions is no fault of the model"
		return []data.Message{source.Doubt(text, r.Count(whole))}
	}
	return nil
}
