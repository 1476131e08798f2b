package source

import (
	"context"
	"errors"
	"fmt"
	"math"

	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/format"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/settings"
)

// ErrOneLevel is the answer of a source that cannot forecast at other confidences.
var ErrOneLevel = errors.New("your own forecasts are at one confidence only")

// ownColumn takes its forecasts from a column of the user's file.
type ownColumn struct{ settings.Settings }

func (o ownColumn) Title() string { return "Own VaR (" + o.VaRColumn + ")" }

func (o ownColumn) Explain() rich.Section {
	const text = "Each row's return is tested against the same row's %s, taken as a %s VaR."
	return rich.Titled("Your own forecasts", fmt.Sprintf(text, o.VaRColumn, format.Level(o.Confidence)))
}

func (ownColumn) History() int { return 0 }

func (o ownColumn) Subject(l *Library) (*Subject, error) {
	if o.Portfolio.Any() {
		return nil, settings.Usagef("--var-column tests one column's forecasts, so it cannot go with --portfolio; leave one out")
	}
	return l.pair(o.Input)
}

func (o ownColumn) Fit(_ context.Context, subject *Subject, _ Store) (Forecaster, error) {
	return ownForecast{backtest.Sample{Returns: subject.Position.Returns(), VaR: subject.ownVaR, Confidence: o.Confidence}}, nil
}

// ownForecast is its own Forecaster, since there is nothing to fit.
type ownForecast struct{ sample backtest.Sample }

func (f ownForecast) Forecast(context.Context) (Forecast, error) { return f, nil }

func (ownForecast) AtLevels(context.Context, []float64) ([]Forecast, error) { return nil, ErrOneLevel }

func (f ownForecast) Sample() backtest.Sample { return f.sample }

func (ownForecast) Params(int) []model.Param { return nil }

func (ownForecast) Outlook(int, int) (valueAtRisk, shortfall float64) { return math.NaN(), math.NaN() }

func (ownForecast) Breakdown(context.Context, int) ([]model.Part, error) {
	return nil, errors.New("your own forecasts have no parts")
}

func (ownForecast) Notices(int, int) []string { return nil }
