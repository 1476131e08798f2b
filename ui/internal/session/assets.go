package session

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/session/progress"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Assets is the same backtest of several assets or desks, each on its own calendar.
type Assets struct {
	Settings settings.Settings
	Rows     []AssetRow
	Dates    []data.Date // every day that some computed row tests
	Together *Together   // nil until every row is done

	library *source.Library // the files as they were read for it
}

// AssetRow is one of them. Until it is computed it has neither Result nor Err.
type AssetRow struct {
	Name     string
	Settings settings.Settings
	Result   *Result
	Err      error
	Timing   backtest.Test // the burst test, which is run once every row is done; until then it has no Key
	Notices  []data.Message

	earlier *Result // of the same forecasts on other days, if there was one
}

// Done reports whether the row has a result or a reason.
func (r AssetRow) Done() bool { return r.Result != nil || r.Err != nil }

// Together is the test of whether the rows fail on the same days.
type Together struct {
	backtest.Together
	Dates []data.Date // those that all of Rows have
	Rows  []int       // the computed ones, which Closest counts among
}

// IsEveryAsset reports whether --column asks for them all, and names no column that is really called so.
func (s *Session) IsEveryAsset(chosen settings.Settings) bool {
	if !strings.EqualFold(chosen.Column, "all") || settings.Simulated(chosen) {
		return false
	}
	l, err := s.library(chosen)
	return err == nil && !l.Has(chosen.Column)
}

// PlanAssets lists the rows, and computes none.
func (s *Session) PlanAssets(chosen settings.Settings) (Assets, error) {
	a := Assets{Settings: chosen}
	if err := cmp.Or(chosen.CheckMarket(), chosen.CheckInSample(), chosen.CheckInstrument()); err != nil || settings.Simulated(chosen) {
		return a, cmp.Or(err, errors.New("a simulated market is one asset"))
	}
	l, err := s.library(chosen)
	if err != nil {
		return a, err
	}
	a.library = l
	for peer := range l.Peers(chosen.EffectiveInput()) {
		a.Rows = append(a.Rows, AssetRow{Name: peer.Name, Settings: peer.In(chosen)})
	}
	if a.Rows == nil { // a P&L in one file and its VaR in another
		a.Rows = []AssetRow{{Name: chosen.Title(), Settings: chosen}}
	}
	return a, nil
}

// Reusing returns a copy whose rows keep the forecasts of an earlier set, where only the tested days have changed.
func (a Assets) Reusing(earlier Assets) Assets {
	if a.library != earlier.library { // a file of the same name may have changed
		return a
	}
	a.Rows = slices.Clone(a.Rows)
	for i, old := range earlier.Rows[:min(len(earlier.Rows), len(a.Rows))] {
		if old.Settings.SameForecasts(a.Rows[i].Settings) && old.Settings.ConfidenceGiven == a.Rows[i].Settings.ConfidenceGiven {
			a.Rows[i].earlier = cmp.Or(old.Result, old.earlier)
		}
	}
	return a
}

// Pending lists the rows that are still to be computed, or if there are none, those whose timing is still to be tested.
// That takes simulations, so the strips and the counts need not wait for it.
func (a Assets) Pending() (rows []int, timing bool) {
	for i, row := range a.Rows {
		if !row.Done() {
			rows = append(rows, i)
		}
	}
	if rows != nil {
		return rows, false
	}
	return slices.DeleteFunc(a.Computed(), func(row int) bool { return a.Rows[row].Timing.Key != "" }), true
}

// FinishAssets does all that is pending.
func (s *Session) FinishAssets(ctx context.Context, a Assets) (_ Assets, err error) {
	for a.Together == nil && err == nil {
		rows, timing := a.Pending()
		report, started := progress.Reporter(ctx, map[bool]string{false: "Testing every asset", true: "Shuffling"}[timing]), 0
		a, err = s.ComputeAssets(ctx, a, rows, func() bool {
			report(float64(started) / float64(len(rows)))
			started++
			return true
		})
	}
	return a, err
}

// Computed lists the rows that have a result.
func (a Assets) Computed() (rows []int) {
	for i, row := range a.Rows {
		if row.Result != nil {
			rows = append(rows, i)
		}
	}
	return rows
}

// ComputeAssets returns a copy with some pending rows done, in that order, for as long as there is time.
func (s *Session) ComputeAssets(ctx context.Context, a Assets, rows []int, goOn func() bool) (Assets, error) {
	a.Rows = slices.Clone(a.Rows)
	_, timing := a.Pending()
	quiet := model.WithProgress(ctx, func(float64) {})
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, row := range rows {
		if ctx.Err() != nil || !goOn() && i > 0 {
			break
		}
		workers.Go(func() error {
			if timing {
				a.Rows[row].Timing = a.Rows[row].Result.timing(quiet)
			} else {
				a.Rows[row] = s.computeRow(quiet, a.Rows[row])
			}
			return nil
		})
	}
	if err := cmp.Or(workers.Wait(), ctx.Err()); err != nil {
		return a, err
	}
	a.lineUp()
	if left, _ := a.Pending(); len(left) > 0 || !timing {
		return a, nil
	}
	return a, a.coincide(ctx)
}

func (s *Session) computeRow(ctx context.Context, row AssetRow) AssetRow {
	var r *Result
	if row.earlier == nil {
		r, row.Err = s.Run(ctx, row.Settings)
	} else {
		chosen := row.earlier.Settings
		chosen.Testing = row.Settings.Testing
		r, row.Err = row.earlier.Retest(chosen)
	}
	if row.Err != nil {
		return row
	}
	row.Result, row.Notices = r, r.Notices()
	if !settings.Modelled(r.Settings) && row.Settings.Column == "" && len(r.Settings.Files) == 1 {
		row.Name = r.Subject.Name // a desk is better known by its P&L than by its VaR
	}
	return row
}

// timing runs the burst test alone.
func (r *Result) timing(ctx context.Context) backtest.Test {
	batch := backtest.Batch{Level: r.Settings.TestLevel, Seed: r.Settings.Spec.RandomSeed()}
	return batch.Timing(ctx, r.Result)
}

// lineUp puts the rows on one axis. One without dates has no place beside those that have them.
func (a *Assets) lineUp() {
	dated := slices.ContainsFunc(a.Rows, func(row AssetRow) bool { return row.Result != nil && row.Result.Subject.Dated })
	a.Dates = nil
	for i, row := range a.Rows {
		switch {
		case row.Result == nil:
		case row.Result.Subject.Dated != dated:
			a.Rows[i].Result, a.Rows[i].Err = nil, errors.New("it has no dates, so it cannot be set beside the others")
		case slices.Equal(row.Result.TestedDates(), a.Dates):
		case len(data.Locate(row.Result.TestedDates(), a.Dates)) < row.Result.Days:
			a.Dates = slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Dates, row.Result.TestedDates()))))
		}
	}
}

// ExceptionsAmong returns the places of r's exceptions among some dates, and leaves out those on other days.
func (r *Result) ExceptionsAmong(dates []data.Date) []int {
	return data.Locate(source.Pick(r.TestedDates(), r.Exceptions), dates)
}

func (a *Assets) coincide(ctx context.Context) (err error) {
	t := &Together{Dates: a.Dates, Rows: a.Computed()}
	var results []*Result
	for _, row := range t.Rows {
		r := a.Rows[row].Result
		if results = append(results, r); r.Days < len(a.Dates) {
			t.Dates = source.Pick(t.Dates, data.Locate(r.TestedDates(), t.Dates))
		}
	}
	var exceptions [][]int
	for _, r := range results {
		exceptions = append(exceptions, r.ExceptionsAmong(t.Dates))
	}
	t.Together, err = backtest.Coincide(ctx, exceptions, len(t.Dates), a.Settings.TestLevel, a.Settings.Spec.RandomSeed())
	for _, r := range results {
		switch first := results[0].Subject; {
		case r.Subject.Daily != first.Daily:
			t.Together = backtest.Together{Undefined: "only some of the rows are daily"}
		case !first.Dated && r.Subject.Readings[0].Path != first.Readings[0].Path:
			t.Together = backtest.Together{Undefined: "the files have no dates to line them up by"}
		}
	}
	a.Together = t
	return err
}
