package model

import (
	"context"
	"fmt"
	"slices"

	"varscope/model/internal/numeric"
)

// Fan is a model run forwards from one forecast. Each list begins with the first day.
type Fan struct {
	Paths   int         // how many were run
	Samples [][]float64 // the first few: the position's gain by the end of each day
	ByPaths []float64   // the VaR up to each day, read off all the paths
	ByRule  []float64   // the same, by the square-root rule
	Real    []float64   // the gains that followed, as far as the data goes
}

const (
	fanSamples = 25
	mostInFan  = 20_000_000 // days of all its paths together
)

// Fan runs the model forwards for some days from the start of a forecast's period. Its paths are those of the Scaling "paths",
// unless there are too many to keep. A model without a distribution gives [ErrNoDistribution].
func (f Forecast) Fan(ctx context.Context, day, days int) (fan Fan, err error) {
	spec, daily := f.fitted.spec, f
	switch {
	case day < 0 || day >= len(f.VaR):
		return fan, fmt.Errorf("there is no forecast for day %d", day)
	case days < 1 || days > MaxHolding:
		return fan, fmt.Errorf("%d days are not from 1 to %d", days, MaxHolding)
	case f.fitted.position.contract != nil:
		return fan, errNoPaths
	case !spec.Can().Distribution:
		return fan, ErrNoDistribution
	}
	if p, ok := f.fitted.forecaster.(*periodic); ok {
		daily, day = *f.base, p.start(day)-p.daily.history()
		if p.base != p.daily {
			daily, err = p.daily.Forecast(ctx, f.confidence)
		}
	}
	if err != nil {
		return fan, err
	}
	spec.Paths = min(spec.Paths, mostInFan/days)
	fan.Paths = spec.Paths
	byDay := matrix(days, spec.Paths)
	err = daily.fitted.eachJourney(ctx, spec, day, days, func(path int, gains []float64) {
		if path < fanSamples {
			fan.Samples = append(fan.Samples, slices.Clone(gains))
		}
		for i, gain := range gains {
			byDay[i][path] = gain
		}
	})
	if err != nil {
		return Fan{}, err
	}
	at := spec.quantile(spec.Paths, numeric.Complement(f.confidence))
	for i, gains := range byDay {
		worst, _ := at.Of(lowestOf(gains, at.Needs()))
		fan.ByPaths, fan.ByRule = append(fan.ByPaths, 0-worst), append(fan.ByRule, daily.Stretch(day, i+1).VaR)
	}
	fan.Real = f.fitted.position.gainsFrom(day+daily.fitted.history(), days)
	return fan, nil
}
