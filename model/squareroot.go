package model

import (
	"context"
	"fmt"
	"math"

	"varscope/model/internal/numeric"
)

// bySquareRoot stretches the forecast of a period's first day over all of it.
type bySquareRoot struct{ *periodic }

func (s bySquareRoot) forecast(_ context.Context, _ []float64, out []Forecast) error {
	for _, forecast := range out {
		for period := range forecast.VaR {
			stretched := forecast.base.Stretch(s.baseDay(period), s.length)
			forecast.VaR[period] = stretched.VaR
			if forecast.ES != nil {
				forecast.ES[period] = stretched.ES
			}
		}
	}
	return nil
}

func (s bySquareRoot) explain(period int, p float64, made Forecast) Working {
	day := s.baseDay(period)
	w := s.base.working(*made.base, day)
	w.Steps[len(w.Steps)-1].Name = "one day"
	rule, oneDay := made.base.ruleOn(day, s.length), Term{made.base.VaR[day], 1}
	last := Step{Name: "VaR", Formula: fmt.Sprintf("√%d × one day", s.length), Result: Term{made.VaR[period], 1}}
	switch plain := (oneDay.Value+rule.mean)*rule.spread - rule.drift; {
	case rule.side != 0:
		last.Formula += ", as a log return and back"
	case math.Abs(plain-last.Result.Value) > 1e-9*math.Abs(plain):
		last.Formula += ", which the mean may not turn into a gain"
	case made.base.mean == nil:
		last.Sum, last.Terms = "{} × {}", []Term{{rule.spread, 0}, oneDay}
	default:
		last.Formula = fmt.Sprintf("spread × (one day + μ) - %d days' μ", s.length)
		last.Sum, last.Terms = "{} × ({} + {}) - {}", []Term{{rule.spread, 0}, oneDay, {rule.mean, 1}, {rule.drift, 1}}
	}
	w.Steps = append(w.Steps, last)
	daily := w.CDF
	w.CDF = func(r float64) float64 { return daily(rule.shrink(r)) }
	return w
}

// means returns a forecast that has each day's mean, and perhaps no more.
func (s bySquareRoot) means(ctx context.Context, confidence float64) (Forecast, error) {
	if spec := s.base.spec; spec.Uses("mean") && !spec.shifted() {
		return Forecast{fitted: s.base}, nil
	}
	return s.base.Forecast(ctx, confidence)
}

func (s bySquareRoot) transforms(ctx context.Context, p float64) (func() transform, error) {
	means, err := s.means(ctx, numeric.Complement(p))
	if err != nil {
		return nil, err
	}
	start, err := s.base.forecaster.(transformer).transforms(ctx, p)
	return func() transform {
		daily := start()
		return func(period int, r float64) float64 {
			day := s.baseDay(period)
			return daily(day, means.ruleOn(day, s.length).shrink(r))
		}
	}, err
}
