package study

import (
	"context"
	"errors"
	"slices"

	"varscope/model/backtest"
)

// Tests runs the whole battery on r.
func (s *Session) Tests(ctx context.Context, r *Result) ([]backtest.Test, error) {
	levels, err := s.multilevel(ctx, r)
	if err != nil {
		return nil, err
	}
	return r.Result.Tests(stage(ctx, "Simulating p-values"), levels, r.Settings.Spec.Seed)
}

// multilevel returns r at each of --levels, or nil for the user's own forecasts.
func (s *Session) multilevel(ctx context.Context, r *Result) ([]backtest.Sample, error) {
	confidences, err := parseLevels(r.Settings.Levels)
	if err != nil || r.fitted == nil {
		return nil, err
	}
	return s.AtLevels(ctx, r, confidences)
}

// AtLevels returns r's tested days as its model forecasts them at other confidences.
func (s *Session) AtLevels(ctx context.Context, r *Result, confidences []float64) (samples []backtest.Sample, err error) {
	if r.fitted == nil {
		return nil, errors.New("your own forecasts are at one confidence only")
	}
	forecasts, err := s.forecasts(ctx, r, confidences)
	for i, forecast := range forecasts {
		other := *r
		other.forecast, other.Settings.Confidence = forecast, confidences[i]
		samples = append(samples, other.Tested())
	}
	return samples, err
}

func parseLevels(list string) (levels []float64, err error) {
	for _, item := range splitList(list) {
		level, err := parseLevel(item)
		if err != nil {
			return nil, err
		}
		if slices.Contains(levels, level) {
			return nil, errors.New("give each level once")
		}
		levels = append(levels, level)
	}
	return levels, nil
}
