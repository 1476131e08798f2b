package session

import (
	"context"
	"errors"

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

func (r *Result) instrumentNotices() []data.Message {
	if !r.hasImpliedColumn() || r.ImpliedMoves() {
		return nil
	}
	cure := data.Cure{"model", "hs", "valuation", settings.FullValuation}
	return []data.Message{source.Doubt("this VaR holds the implied volatility still, and so misses that risk; it moves with %s", cure)}
}
