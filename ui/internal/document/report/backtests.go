package report

import (
	"cmp"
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

// bands draw the VaR over the returns. The report proper has one figure for each position, at the main level.
func (s *study) bands() {
	main := s.computed().atMainLevel()
	models := main.by(s.grid.Variant)
	if len(models) > 1 {
		s.overlays(main)
	} else if len(s.positions()) > 1 {
		const caption = "Each asset's returns, with the %s VaR of %s drawn as a loss, and its exceptions."
		s.together("backtest", fmt.Sprintf(caption, levelOf(main[0]), s.grid.Variant(main[0])), func() (members []member) {
			for _, cell := range main {
				members = append(members, member{title: cell.Result.Subject.Name, item: panel.Item{Figure: results.Band(cell.Result)}})
			}
			return members
		})
	}
	s.inReportIf(len(main) == 1, func() {
		for _, p := range s.positions() {
			for _, group := range p.by(s.grid.Variant) {
				name, variant := group.first().Subject.Name, s.grid.Variant(group[0])
				for some := range slices.Chunk(group, len(pens)) {
					s.part("backtest", func() panel.Item { return band(some, name+": "+variant) }, name, variant)
				}
			}
		}
	})
}

// overlays draw up to three models over each position's returns: the same three for all, and on the same days.
func (s *study) overlays(main cells) {
	var rivals cells
	for _, p := range main.by(func(cell session.Cell) string { return cell.Result.Subject.Identity() }) {
		rivals = append(rivals, p.longest()...)
	}
	models, which := rivals.by(s.grid.Variant), "each model"
	if len(rivals) < len(main) {
		which = "the models with the longest sample"
	}
	if len(models) > len(pens) {
		slices.SortStableFunc(models, func(a, b cells) int { return cmp.Compare(a.meanRank(), b.meanRank()) })
		models = []cells{models[0], models[len(models)/2], models[len(models)-1]}
		which = "three of " + strings.Replace(which, "each model", "the models", 1)
		if !math.IsInf(models[2].meanRank(), 0) {
			which += ": the best, the middle one and the last by " + results.LossName(main[0].Settings)
		}
	}
	title := fmt.Sprintf("the %s VaR of %s", levelOf(main[0]), which)
	s.each("models", format.Sentences("Each asset's returns, with "+title, overlayMarks), func() (members []member) {
		for _, p := range s.positions() {
			var shown cells
			for _, model := range models {
				at := slices.IndexFunc(model, func(cell session.Cell) bool { return cell.Result.Subject.Identity() == p.first().Subject.Identity() })
				if at >= 0 {
					shown = append(shown, model[at])
				}
			}
			if name := p.first().Subject.Name; len(shown) == len(models) {
				members = append(members, member{name, []string{name, levelOf(main[0])}, overlay(shown, name+": "+title, s.modelIn(p.longest()))})
			}
		}
		return members
	})
}

const overlayMarks = "Each VaR is drawn as a loss, and a row of marks on top, in its colour, shows the days of its exceptions"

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
		format.Count(len(r.Exceptions), "exception"), r.Count(r.Days), r.Period(), format.Fixed(r.Expected, 1))
	return panel.Item{Caption: format.Sentences(results.Title(r), "The returns, with the VaR drawn as a loss", count), Figure: results.Band(r)}
}

// overlay draws the VaR and the exceptions of a few cells over one position's returns.
func overlay(some cells, title string, name func(session.Cell) string) panel.Item {
	longest := slices.MaxFunc(some, func(a, b session.Cell) int { return a.Result.Days - b.Result.Days }).Result
	returns := longest.Tested().Returns
	label := longest.Spanning(longest.Subject.ReturnsTitle())
	f := figure.Lines{Days: results.Days(longest, figure.NoCursor), Unit: results.Unit(longest), Label: label}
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
			figure.Line{Name: "exceptions of " + name(cell), Pen: pens[i], Shape: figure.Marks, Value: results.ByDay(marks)})
		counts = append(counts, fmt.Sprintf("%d for %s", len(cell.Result.Exceptions), name(cell)))
	}
	return panel.Item{Caption: format.Sentences(title, overlayMarks,
		"In "+longest.Count(longest.Days)+", "+longest.Period()+", there are "+strings.Join(counts, "; ")), Figure: f}
}
