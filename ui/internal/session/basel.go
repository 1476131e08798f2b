package session

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"varscope/model/backtest"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// outcomes returns the samples that the rules count exceptions in: under FRTB, both of a desk's P&Ls.
func (r *Result) outcomes(forecast source.Forecast) []backtest.Sample {
	all := []backtest.Sample{r.ruled(forecast.Sample())}
	if companion, ok := forecast.Companion(); ok && r.Settings.Rules == backtest.FRTB {
		all = append(all, r.ruled(companion))
	}
	return all
}

// testOutcomes tests some days of each outcome.
func (r *Result) testOutcomes(forecast source.Forecast, days func(backtest.Sample) backtest.Sample) (all []*backtest.Result) {
	for _, sample := range r.outcomes(forecast) {
		tested, _ := backtest.Run(days(sample), r.Settings.TestLevel) // a source's numbers are finite
		all = append(all, tested)
	}
	return all
}

// light is that of the outcome with the most exceptions.
func (r *Result) light(days func(backtest.Sample) backtest.Sample) backtest.Basel {
	byCount := func(a, b *backtest.Result) int { return a.Basel.Exceptions - b.Basel.Exceptions }
	return slices.MaxFunc(r.testOutcomes(r.forecast, days), byCount).Basel
}

func (r *Result) lastYear(s backtest.Sample) backtest.Sample {
	return s.Slice(max(r.Hi-backtest.BaselDays, 0), r.Hi)
}

// TrailingBasel returns the regulator's light on the last tested day: that of the 250 forecast
// days that end there, whether or not they are all tested.
func (r *Result) TrailingBasel() backtest.Basel { return r.light(r.lastYear) }

// TrailingHistory returns that light for each tested day that has 250 forecasts behind it, which are
// the last ones. It also returns the history of each P&L by itself.
func (r *Result) TrailingHistory(ctx context.Context) (light []backtest.BaselDay, each [][]backtest.BaselDay, err error) {
	return r.historyFrom(ctx, r.Lo)
}

// historyFrom is TrailingHistory for the days from one of Dates on.
func (r *Result) historyFrom(ctx context.Context, day int) (light []backtest.BaselDay, each [][]backtest.BaselDay, err error) {
	lo := max(day+1-backtest.BaselDays, 0)
	var stressed []float64
	if r.Settings.Rules == backtest.Rules2009 && r.NoCapital() == nil {
		if stressed, err = r.stressHistory(ctx, lo); err != nil {
			return nil, nil, err
		}
	}
	withLead := func(s backtest.Sample) backtest.Sample { return s.Slice(lo, r.Hi) }
	for _, tested := range r.testOutcomes(r.forecast, withLead) {
		each = append(each, tested.BaselHistoryWith(stressed))
	}
	light = slices.Clone(each[0])
	for day, other := range each[len(each)-1] {
		if other.Exceptions > light[day].Exceptions {
			light[day] = other
		}
	}
	return light, each, nil
}

// NoCapital says why the last tested day has no capital, or is nil if it has.
func (r *Result) NoCapital() error {
	switch {
	case r.Settings.Rules == backtest.FRTB:
		return errors.New("the FRTB's capital rests on the ES, and does not follow from a VaR")
	case r.TrailingBasel().Multiplier == 0:
		return fmt.Errorf("the rules define capital only for %d daily forecasts of a one-day VaR at 99%%", backtest.BaselDays)
	case r.Settings.Rules == backtest.Rules2009 && !settings.Modelled(r.Settings):
		return errors.New("the capital of 2009 takes a stressed VaR, and your own VaR has none; that of 1996 does without")
	}
	return nil
}

// Capital returns the light and the capital on the last tested day, or why there is none.
func (r *Result) Capital() (backtest.BaselDay, error) {
	if err := r.NoCapital(); err != nil {
		return backtest.BaselDay{}, err
	}
	// One day's capital is quick, so there is nothing to cancel.
	light, _, err := r.historyFrom(context.Background(), r.Hi-1)
	if err != nil {
		return backtest.BaselDay{}, err
	}
	return light[0], nil
}

// Desk is a desk's standing under FRTB, on the days of the trailing light.
type Desk struct {
	Days   int
	Kinds  []string // of P&L; "" for one that is not said to be either
	Limits []DeskCount
}

// DeskCount is the exceptions at one of the limits.
type DeskCount struct {
	backtest.DeskLimit
	Counts []int // for each kind of P&L; nil if there is no VaR at this level
}

// Fails reports whether the greater count is over the limit.
func (c DeskCount) Fails() bool { return c.Counts != nil && slices.Max(c.Counts) > c.Most }

// Passes reports whether the desk is within both limits, and whether that can be known.
func (d *Desk) Passes() (passes, known bool) {
	if slices.ContainsFunc(d.Limits, DeskCount.Fails) {
		return false, true
	}
	return true, d.Days == backtest.BaselDays && !slices.ContainsFunc(d.Limits, func(c DeskCount) bool { return c.Counts == nil })
}

// forecastForDesk adds the forecasts that Desk needs to a result that is being made.
func (r *Result) forecastForDesk(ctx context.Context) error {
	if r.Settings.Rules != backtest.FRTB || !r.Daily() {
		return nil
	}
	for _, limit := range backtest.DeskLimits() {
		forecasts, err := r.forecaster.AtLevels(ctx, []float64{limit.Confidence})
		if errors.Is(err, source.ErrNoLevel) {
			forecasts = []source.Forecast{nil}
		} else if err != nil {
			return err
		}
		r.deskLevels = append(r.deskLevels, forecasts[0])
	}
	return nil
}

// Desk returns nil unless the rules are FRTB's and the data is daily.
func (r *Result) Desk() *Desk {
	if r.deskLevels == nil {
		return nil
	}
	d := &Desk{Days: min(r.Hi, backtest.BaselDays), Kinds: []string{""}}
	if r.Subject.Pairing != nil {
		d.Kinds = r.Subject.Pairing.Kinds
	}
	for i, limit := range backtest.DeskLimits() {
		count := DeskCount{DeskLimit: limit}
		if r.deskLevels[i] != nil {
			for _, tested := range r.testOutcomes(r.deskLevels[i], r.lastYear) {
				count.Counts = append(count.Counts, len(tested.Exceptions))
			}
		}
		d.Limits = append(d.Limits, count)
	}
	return d
}
