package report

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"varscope/data"
	"varscope/model/describe"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// inSample estimates a cell's model on the days between two bounds, and tests it on those same days.
func (s *study) inSample(chosen settings.Settings, from, to settings.Bound) (*session.Result, error) {
	chosen.LooksAhead, chosen.FitTo, chosen.From, chosen.To, chosen.Days = true, settings.Bound{}, from, to, 0
	return s.Session.Run(s.ctx, chosen)
}

// inSampleCells returns, under --fit-to, each model's backtest of the days that it was fitted to. It is nil without --fit-to.
func (s *study) inSampleCells() cells {
	if s.fitted != nil || s.Cells[0].FitTo.Open() {
		return s.fitted
	}
	for _, cell := range s.computed() {
		if !settings.Modelled(cell.Settings) {
			continue
		}
		r, err := s.inSample(cell.Settings, settings.Bound{}, cell.Settings.FitTo)
		if err != nil {
			s.notify(data.Say(data.Fault, "%s has no backtest in sample: %v", s.grid.Variant(cell), err))
			continue
		}
		cell.Result, s.outOf[r] = r, cell.Result
		s.fitted = append(s.fitted, cell)
	}
	return s.fitted
}

// inAndOut sets each backtest in sample beside the one out of sample.
func (s *study) inAndOut() panel.Item {
	fitted := s.inSampleCells()
	if fitted == nil {
		return panel.Item{}
	}
	half := []string{"Tested", "Seen", "Due", "Rate", "Exact p"}
	t := table.Table{
		Align: "llr" + strings.Repeat("r", 2*len(half)), Header: table.Headings(slices.Concat([]string{"Asset", "Model", "VaR"}, half, half)...),
		Groups: []table.Group{{Columns: 3}, {Title: "In sample", Columns: len(half)}, {Title: "Out of sample", Columns: len(half)}},
	}
	for _, cell := range fitted {
		row := table.Row{table.Words(cell.Result.Subject.Name), table.Words(s.grid.Variant(cell)), table.Words(levelOf(cell))}
		for _, cell.Result = range []*session.Result{cell.Result, s.outOf[cell.Result]} {
			p := cell.Result.Kupiec.ExactPValue
			row = append(row, results.Measured(cell, results.OfDays, results.OfExceptions, results.OfExpected, results.OfRate)...)
			row = append(row, starred(table.Number(p, format.PValue(p)), wrongCount(cell)))
		}
		t.Rows = append(t.Rows, row)
	}
	const text = "Exceptions in sample and out of it. Each model is estimated once, on the days up to %s. In sample it is tested on those " +
		"same days, which looks ahead. Kupiec's p-value is the exact one, and a star marks a rejection at the %s level."
	return panel.Item{Table: &t, Caption: fmt.Sprintf(text, s.Cells[0].FitTo, s.testLevel())}
}

// varTable gives the one-day VaR that each model reads off the whole sample, beside that sample's moments.
func (s *study) varTable() panel.Item {
	levels := s.computed().levels()
	t := table.Table{
		Align:  "llrrrr" + strings.Repeat("r", len(levels)),
		Header: table.Headings(append([]string{"Asset", "Model", "Mean", "Std dev.", "Skewness", "Excess kurtosis"}, levels...)...),
		Groups: []table.Group{{Columns: 2}, {Title: "Returns", Columns: 4}, {Title: "VaR at", Columns: len(levels)}},
	}
	moves := false
	for _, p := range s.positions() {
		all := p.samples()
		whole := all[len(all)-1]
		from, to := settings.BoundAt(whole.Dates[0], whole.Subject.Dated), settings.BoundAt(whole.Dates[len(whole.Dates)-1], whole.Subject.Dated)
		modelled := cells(slices.DeleteFunc(slices.Clone(p), func(c session.Cell) bool {
			return !settings.Modelled(c.Settings) || settings.Truthful(c.Settings)
		}))
		for _, model := range modelled.by(s.estimated) {
			row := table.Row{table.Words(whole.Name), table.Words(s.estimated(model[0]))}
			row = append(row, moments(whole.Sample)...)
			for _, level := range s.computed().byLevel() {
				chosen := model[0].Settings.OneDay()
				chosen.Confidence = level[0].Settings.Confidence
				r, err := s.inSample(chosen, from, to)
				if err != nil {
					s.notify(data.Say(data.Fault, "%s has no VaR of the whole sample: %v", s.estimated(model[0]), err))
					row = append(row, table.Words(format.None))
					continue
				}
				mean := stat.Mean(r.Tested().VaR, nil)
				row, moves = append(row, table.Number(mean, r.Subject.Show(mean))), moves || !r.Settings.EffectiveSpec().Constant()
			}
			t.Rows = append(t.Rows, row)
		}
	}
	caption := "The VaR of one " + s.computed().first().Subject.Noun() + " that each model gives when it is estimated on the whole sample " +
		"at once, beside the moments of the position's returns. It describes the sample, and is no forecast: it looks ahead."
	if moves {
		caption += " Where a model's VaR moves from day to day, the table has its mean."
	}
	if len(s.computed().chosen(func(c settings.Settings) bool { return settings.Lambda.Applies(c) && !c.Spec.Can().Recursion })) > 0 {
		caption += " Weights by age leave little but the sample's last weeks, so that model's row is of those."
	}
	if chosen := s.Cells[0]; chosen.Portfolio.Any() && chosen.Rebalance == settings.Never {
		caption += " The moments are of the portfolio as its weights drifted, while a constant VaR is that of its last day's weights."
	}
	return panel.Item{Table: &t, Caption: caption}
}

func moments(sample results.Sample) table.Row {
	summary := describe.Summarize(sample.Returns)
	return table.Row{
		table.Number(summary.Mean, sample.Subject.Show(summary.Mean)), table.Number(summary.Std, sample.Subject.Show(summary.Std)),
		table.Fixed(summary.Skewness, 2), table.Fixed(summary.ExcessKurtosis, 2),
	}
}

// estimated names a cell's model without what only a forecast has: its window, its days and its scaling.
func (s *study) estimated(cell session.Cell) string {
	cell.Settings = cell.Settings.OneDay()
	cell.Settings.LooksAhead, cell.Settings.FitTo, cell.Settings.Days = true, settings.Bound{}, 0
	return s.grid.Variant(cell)
}
