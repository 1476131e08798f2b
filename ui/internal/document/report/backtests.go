package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

func (s *study) backtests() {
	s.section("Backtests")
	s.part("coverage", s.grid.Coverage)
	if len(s.computed().by(levelOf)) > 1 {
		s.part("levels", func() panel.Item { return s.grid.Cross("confidence", "exceptions") })
	}
	s.part("verdicts", s.grid.Verdicts)
	s.everyAsset()
	for _, p := range s.positions() {
		name := p.first().Subject.Name
		s.subsection(name)
		if main := p.atMainLevel(); len(main) > 1 {
			shown, which := main, "each model"
			if ranked := main.bestFirst(); len(main) > len(pens) {
				shown, which = cells{ranked[0], ranked[len(main)/2], ranked[len(main)-1]}, "the best, the middle and the last model"
				if ranked[0].Rank == 0 {
					which = "three of the models"
				}
			}
			title := fmt.Sprintf("%s: the %s VaR of %s", name, levelOf(main[0]), which)
			s.part("models", func() panel.Item { return overlay(shown, title, s.grid.Variant) }, name, levelOf(main[0]))
		}
		for _, group := range p.by(s.grid.Variant) {
			for some := range slices.Chunk(group, len(pens)) {
				variant := s.grid.Variant(some[0])
				s.part("backtest", func() panel.Item { return band(some, name+": "+variant) }, name, variant)
			}
		}
	}
	s.subsection("Every test")
	s.part("tests", s.grid.EveryTest)
}

// everyAsset sets the exceptions of several positions side by side, under the study's first model and each on its own days.
func (s *study) everyAsset() {
	first := s.computed().atMainLevel()[0]
	planned := session.Assets{Settings: first.Settings}
	for _, cell := range s.grid.Cells {
		name, own := results.AssetOf(cell), !settings.Modelled(first.Settings)
		alike := own && !settings.Modelled(cell.Settings) || s.grid.Variant(cell) == s.grid.Variant(first)
		listed := slices.ContainsFunc(planned.Rows, func(row session.AssetRow) bool { return row.Name == name })
		if alike && levelOf(cell) == levelOf(first) && !listed {
			planned.Rows = append(planned.Rows, session.AssetRow{Name: name, Settings: cell.Settings})
		}
	}
	if len(planned.Rows) < 2 {
		return
	}
	s.part("every-asset", func() panel.Item {
		done, err := s.Session.FinishAssets(s.ctx, planned)
		if s.err = err; err != nil {
			return panel.Item{}
		}
		return results.Assets{Assets: done}.Item()
	})
}

func band(levels cells, title string) panel.Item {
	if len(levels) > 1 {
		return overlay(levels, title, levelOf)
	}
	r := levels.first()
	count := fmt.Sprintf("%s in %s, %s, where %s were expected",
		format.Count(len(r.Exceptions), "exception"), format.Count(r.Days, "day"), r.Period(), format.Fixed(r.Expected, 1))
	return panel.Item{Caption: format.Sentences(results.Title(r), count), Figure: results.Band(r)}
}

// overlay draws the VaR and the exceptions of a few cells over one position's returns.
func overlay(some cells, title string, name func(session.Cell) string) panel.Item {
	longest := slices.MaxFunc(some, func(a, b session.Cell) int { return a.Result.Days - b.Result.Days }).Result
	returns := longest.Tested().Returns
	f := figure.Lines{Days: results.Days(longest, figure.NoCursor), Unit: results.Unit(longest), Label: longest.Subject.ReturnsTitle()}
	f.Lines = []figure.Line{{Shape: figure.Stems, Value: results.ByDay(returns)}}
	// Models share many exceptions, so each has a row of marks above the returns.
	top, depth := slices.Max(returns), -slices.Min(returns)
	for _, cell := range some {
		depth = max(depth, slices.Max(cell.Result.Tested().VaR))
	}
	rowHeight := (top + depth) / 22
	var counts []string
	for i, cell := range some {
		line, marks := slices.Repeat([]float64{math.NaN()}, len(returns)), slices.Repeat([]float64{math.NaN()}, len(returns))
		for day, loss := range cell.Result.Tested().VaR {
			line[day] = -loss
		}
		for _, day := range cell.Result.Exceptions {
			marks[day] = top + float64(len(some)-i)*rowHeight
		}
		f.Lines = append(f.Lines,
			figure.Line{Name: name(cell), Pen: pens[i], Value: results.ByDay(line)},
			figure.Line{Name: "its exceptions", Pen: pens[i], Shape: figure.Marks, Value: results.ByDay(marks)})
		counts = append(counts, fmt.Sprintf("%d for %s", len(cell.Result.Exceptions), name(cell)))
	}
	return panel.Item{Caption: format.Sentences(title, "VaR is drawn as a loss, and the rows on top mark the days of exceptions",
		"Their counts: "+strings.Join(counts, "; ")), Figure: f}
}
