package report

import (
	"fmt"
	"slices"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// panels adds the explorer's panels of these names, where a result has them.
func (s *study) panels(r *session.Result, subject string, names []string, words ...string) {
	c := view.Context{Session: s.Session, Settings: r.Settings, Result: r, Ready: true, Cursor: r.Dates[r.Hi-1]}
	views := s.NewViews()
	for _, name := range names {
		s.part(name, func() panel.Item {
			c.OnScreen = []string{name}
			for _, v := range views {
				if p, ok := view.LoadPanel(s.ctx, v, c, name); ok {
					return paper.ItemOf(p, subject)
				}
			}
			return panel.Item{}
		}, words...)
	}
}

func (s *study) panelsOf(cell session.Cell, names []string) {
	s.panels(cell.Result, results.Title(cell.Result), names, s.words(cell)...)
}

// growing adds the tests on ever more days, for every model of every position.
func (s *study) growing() {
	for _, p := range s.positions() {
		for _, levels := range p.by(s.grid.Variant) {
			cell := levels.atMainLevel()[0]
			s.part("growing", func() panel.Item {
				samples, err := cell.Result.Growing(s.ctx)
				if s.err = err; err != nil {
					return panel.Item{}
				}
				return results.Growing(cell.Result, samples)
			}, s.words(cell)...)
		}
	}
}

// leadingPanels are those of portfolioPanels that portfolio adds for the first model.
var leadingPanels = []string{"holdings", "weights"}

// portfolio adds where a portfolio's risk comes from, under its first model. closerLooks has the rest.
func (s *study) portfolio() {
	for _, p := range s.positions() {
		if first := p.featured()[0]; first.Result.Subject.Holdings != nil {
			s.panelsOf(first, leadingPanels)
		}
	}
}

func without(names, dropped []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(dropped, name) })
}

func (s *study) closerLooks() {
	s.section("Clusters, power and Basel")
	if slices.ContainsFunc(s.positions(), func(p cells) bool { return len(p.atMainLevel()) > mostFeatured }) {
		s.prose(fmt.Sprintf("With more than %d models, these are shown for the first, and for the leader if there is one.", mostFeatured))
	}
	for _, p := range s.positions() {
		for i, cell := range p.featured() {
			r := cell.Result
			s.subsection(r.Subject.Name + ": " + s.grid.Variant(cell) + ", " + levelOf(cell))
			s.panelsOf(cell, without(closerPanels, []string{"growing"}))
			s.part("basel-history", func() panel.Item { return s.baselHistory(r) }, s.words(cell)...)
			if r.Subject.Holdings == nil {
				continue
			}
			names := portfolioPanels
			if i == 0 {
				names = without(names, leadingPanels)
			}
			s.panelsOf(cell, names)
			s.part("correlation", func() panel.Item { return fittedCorrelation(r) }, append(s.words(cell), "fitted")...)
		}
	}
}

// fittedCorrelation gives the model's own correlations on the last tested day, if it has any.
func fittedCorrelation(r *session.Result) panel.Item {
	values := results.FittedCorrelation(r, r.Hi-1)
	if values == nil {
		return panel.Item{}
	}
	var names []string
	for _, holding := range r.Subject.Holdings {
		names = append(names, holding.Name)
	}
	caption := format.Sentences("The correlations that the model forecasts for "+r.Day(r.Days-1), results.TitleOfLevels(r),
		"Each pair is fitted by itself, and these are from before any repair of the matrix")
	return panel.Item{Caption: caption, Table: new(results.Correlations(names, values))}
}

// baselHistory gives the light on the last day of each year, or of every 250 rows.
func (s *study) baselHistory(r *session.Result) panel.Item {
	history, _, err := r.TrailingHistory(s.ctx)
	if s.err = err; err != nil {
		return panel.Item{}
	}
	dates := r.Dates[r.Hi-len(history) : r.Hi]
	t := table.Table{Align: "lrlrrr", Header: table.Headings("Day", "Exceptions", "Zone", "Multiplier", "Capital", "Worst count since")}
	worst := 0
	for i, day := range history {
		worst = max(worst, day.Exceptions)
		isLast := (len(history)-1-i)%backtest.BaselDays == 0
		if r.Subject.Dated && i+1 < len(dates) {
			isLast = dates[i].String()[:4] != dates[i+1].String()[:4]
		}
		if !isLast {
			continue
		}
		multiplier, capital := table.Words(format.None), table.Words(format.None)
		if day.Multiplier > 0 {
			multiplier = table.Fixed(day.Multiplier, 2)
		}
		if day.Capital > 0 {
			capital = results.ReturnCell(r.Subject, day.Capital)
		}
		t.Rows = append(t.Rows, table.Row{table.Words(r.Subject.Day(dates[i])), table.Whole(day.Exceptions),
			table.Words(day.Rules.Name(day.Zone)), multiplier, capital, table.Whole(worst)})
		worst = 0
	}
	about := "Each row counts the last " + r.Count(backtest.BaselDays) + "; the last column is the highest such count since the row before"
	if err := r.NoCapital(); err != nil && r.Settings.Rules == backtest.Rules2009 {
		about = format.Sentences(about, format.Capitalised(err.Error()))
	}
	title := "Basel's light at the end of each year"
	if !r.Subject.Dated {
		title = "Basel's light, every " + r.Count(backtest.BaselDays)
	}
	return panel.Item{Caption: format.Sentences(title, results.Title(r), about), Table: &t}
}
