package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Result is a source's forecasts for every day that has one, and the backtest of the
// days in [Lo, Hi). It is never changed once made.
type Result struct {
	Settings settings.Settings
	Subject  *source.Subject
	Dates    []data.Date // every day that can be tested; in sample, those of the sample
	Lo, Hi   int
	*backtest.Result

	forecaster source.Forecaster
	forecast   source.Forecast
	truth      source.Forecast          // nil unless the market is simulated
	deskLevels []source.Forecast        // at each of a desk's limits, under FRTB; nil where there is none
	battery    *atomic.Pointer[battery] // once it has been run
	doubts     []data.Message           // about the reading, from all the days
	only       []int                    // the tested days, in a comparison that leaves out some between Lo and Hi
	calendar   []data.Date              // in sample, every day that could have been chosen; otherwise nil
	skipped    int                      // how many of those come before Dates
}

// Source returns where the forecasts come from.
func (r *Result) Source() source.Source { return source.For(r.Settings) }

// Retest tests the same forecasts under settings that differ only in their Testing. It never refits, even in sample.
func (r *Result) Retest(s settings.Settings) (*Result, error) {
	s.InSample, s.SampleFrom = r.Settings.InSample, r.Settings.SampleFrom
	lo, hi, err := r.Span(s)
	if err != nil {
		return nil, err
	}
	tested := *r
	tested.Settings = s
	tested.Lo, tested.Hi = lo, hi
	tested.only = nil
	return &tested, tested.test()
}

// test fills in the backtest of a result that is being made.
func (r *Result) test() (err error) {
	r.battery = new(atomic.Pointer[battery])
	r.Result, err = backtest.Run(r.Tested(), r.Settings.TestLevel)
	if err == nil && len(r.outcomes(r.forecast)) > 1 { // the other P&L may have more exceptions
		r.Basel = r.light(r.tested)
	}
	return err
}

// Zoomed returns s with --from and --to choosing r's days [lo, hi).
func (r *Result) Zoomed(s settings.Settings, lo, hi int) settings.Settings {
	s.From, s.To, s.Days = settings.Bound{}, settings.Bound{}, 0
	if r.skipped+lo > 0 {
		s.From = settings.BoundAt(r.Dates[lo], r.Subject.Dated)
	}
	if r.skipped+hi < max(len(r.Dates), len(r.calendar)) || r.Subject.Cut() {
		s.To = settings.BoundAt(r.Dates[hi-1], r.Subject.Dated)
	}
	return s
}

// Span returns r's days [lo, hi) that s chooses.
func (r *Result) Span(s settings.Settings) (lo, hi int, err error) {
	lo, hi, err = r.Subject.Span(r.Dates, s.Testing)
	s.InSample = r.Settings.InSample
	_, misused := errors.AsType[settings.UsageError](err)
	switch days := s.TestDays(); {
	case err != nil && !misused && r.Holding() > 1 && !r.Subject.Cut():
		return 0, 0, fmt.Errorf("a period is dated by its last day, which leaves %w", err)
	case err != nil || days == 0:
		return lo, hi, err
	case days > hi-lo:
		return 0, 0, r.tooFew(days, hi-lo)
	default:
		return lo, lo + days, nil
	}
}

func (r *Result) tooFew(wanted, found int) error {
	return fmt.Errorf("--days asks for %s, and the range has only %d to test", r.Count(wanted), found)
}

// Estimations returns the fits behind the forecast of one of Dates, if it has any.
func (r *Result) Estimations(day int) []model.Estimation {
	if fitted, ok := r.forecast.(interface{ Estimations(int) []model.Estimation }); ok {
		return fitted.Estimations(day)
	}
	return nil
}

// FindDay returns the first tested day in a day, month or year as --from takes them, or else the next after it.
func (r *Result) FindDay(typed string) (data.Date, error) {
	first, last, err := settings.BoundOf(typed).Period(r.Subject.Dated)
	if err != nil {
		return 0, settings.Usagef("day %q: %w", typed, err)
	}
	dates := r.TestedDates()
	at, _ := slices.BinarySearch(dates, first)
	if at == len(dates) || last < dates[0] {
		return 0, settings.Usagef("day %q is not among the tested days, %s", typed, r.Period())
	}
	return dates[at], nil
}

// Sample returns the returns and forecasts of days [lo, hi).
func (r *Result) Sample(lo, hi int) backtest.Sample {
	return r.ruled(r.forecast.Sample()).Slice(lo, hi)
}

// ruled tells a sample which Basel rules it is under.
func (r *Result) ruled(s backtest.Sample) backtest.Sample {
	s.Rules, s.NotDaily, s.Noun = r.Settings.Rules, !r.Daily(), r.Noun()
	return s
}

// Tested returns the returns and forecasts of the tested days.
func (r *Result) Tested() backtest.Sample { return r.tested(r.ruled(r.forecast.Sample())) }

// tested picks the tested days out of all of them.
func (r *Result) tested(s backtest.Sample) backtest.Sample {
	if r.only == nil {
		return s.Slice(r.Lo, r.Hi)
	}
	s.Missing = source.Pick(s.Missing, r.only)
	s.Returns = source.Pick(s.Returns, r.only)
	s.VaR = source.Pick(s.VaR, r.only)
	s.ES = source.Pick(s.ES, r.only)
	return s
}

// TestedDates returns the dates of the tested days.
func (r *Result) TestedDates() []data.Date {
	if r.only != nil {
		return source.Pick(r.Dates, r.only)
	}
	return r.Dates[r.Lo:r.Hi]
}

// Day writes the date of a tested day, counted from 0.
func (r *Result) Day(tested int) string { return r.Subject.Day(r.TestedDates()[tested]) }

// Period writes the first and last tested day.
func (r *Result) Period() string { return r.Day(0) + " to " + r.Day(r.Days-1) }

// Params returns the model's parameters on one of Dates.
func (r *Result) Params(day int) []model.Param { return r.forecast.Params(day) }

// Working says how the VaR of one of Dates came about.
func (r *Result) Working(day int) (model.Working, error) { return r.forecast.Working(day) }

// Fan runs the model forwards from the start of one of Dates.
func (r *Result) Fan(ctx context.Context, day, days int) (model.Fan, error) {
	if forecast, ok := r.forecast.(interface {
		Fan(context.Context, int, int) (model.Fan, error)
	}); ok {
		return forecast.Fan(ctx, day, days)
	}
	return model.Fan{}, model.ErrNoDistribution
}

// on tests r on those of the dates that it has, which must be at least one.
func (r *Result) on(dates []data.Date) (*Result, error) {
	places := data.Locate(dates, r.Dates)
	if places == nil {
		return nil, errors.New("it has none of the days")
	}
	lo, hi := places[0], places[len(places)-1]+1
	tested, err := r.Retest(r.Zoomed(r.Settings, lo, hi))
	if err == nil && len(places) < hi-lo {
		tested.only = places
		err = tested.test()
	}
	return tested, err
}

// Against tests r and another result for the same position on those of r's tested days that both have.
func (r *Result) Against(other *Result) (mine, theirs *Result, err error) {
	theirs, err = other.on(r.TestedDates())
	if err != nil {
		return nil, nil, err
	}
	mine, err = r.on(theirs.TestedDates())
	return mine, theirs, err
}

// VaROn returns r's VaR on each of these dates, and NaN where it has none.
func (r *Result) VaROn(dates []data.Date) []float64 {
	return source.ValuesOn(dates, r.Dates, r.forecast.Sample().VaR)
}
