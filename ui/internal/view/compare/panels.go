package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	key := keyOf(c)
	rows := len(key.models(c.Result))
	body := func(describe func(g *grid, selected int) panel.Body) func() panel.Body {
		return v.grid.Body(c, key, func(g *grid) panel.Body { return describe(g, selected(c, g)) })
	}
	return append([]panel.Panel{{
		Name: "comparison", Page: "Grid", Title: "Which model? Exceptions by " + axes[key.axis].name + ", and the ranking",
		About: "The gap is how far a model trails the leader. Within its ±, it may be chance.",
		Size:  panel.Size{Width: 78, Height: rows + 7}, Tallest: rows + 8,
		Body: body(v.matrix),
	}, {
		Name: "ranking", Page: "Ranking", Title: "Ranking by " + results.LossName(c.Settings),
		About: "The loss charges for unused cushion and for exceptions; lower is better.",
		Size:  panel.Size{Width: 78, Height: rows + 5}, Tallest: rows + 5,
		Body: body(func(g *grid, selected int) panel.Body { return ranking(g, selected, c.Display.Changed(pValuesOption)) }),
	}, {
		Name: "chosen-cell", Page: "Preview", Title: "The chosen cell", Filler: true,
		About: "A preview of what enter opens.",
		Size:  panel.Size{Width: panel.FullWidth, Height: 10},
		Body:  body(preview),
	}}, v.sweepPanels(c)...)
}

func (v *View) matrix(g *grid, selected int) panel.Body {
	width, order := len(g.columns), g.order(selected)
	m := table.Matrix{SubLabel: "expected", Row: slices.Index(order, selected/width), Column: selected % width}
	m.Cell = func(row, column int) rich.Line {
		cell := order[row]*width + column
		return cellLine(g.Cells[cell], cell == selected)
	}
	m.AsideHeading = fmt.Sprintf("%-20s", gapHeading)
	m.Aside = func(row int) rich.Line { return standing(g, g.bestOf(order[row], selected)) }
	var standings []int
	for _, row := range order {
		standings = append(standings, g.bestOf(row, selected))
		m.Rows = append(m.Rows, titleOf(g.Cells[row*width].Settings))
	}
	for column, value := range g.columns {
		expected := float64(cmp.Or(g.Cells[column].Settings.TestDays(), len(g.Dates))) * (1 - g.Cells[column].Settings.Confidence)
		m.Columns = append(m.Columns, value+axes[g.axis].unit)
		m.Subheadings = append(m.Subheadings, format.Fixed(expected, decimalsOf(expected))+"  ")
	}
	extent, _ := g.Extent()
	legend := "Kupiec ✓ pass ~ close ✗ reject; " + extent
	body := panel.Body{Content: m, Notes: append([]panel.Note{panel.Remark(legend)}, g.footnotes(standings)...)}
	body.Pick = func(row, column int) msg.Msg { return v.pick(order[row], column) }
	body.Intro = []panel.Note{v.answer(g, selected)}
	body.Printed, body.Caption = g.printedCounts(order), g.countsCaption()
	for _, notice := range g.CrossedWith(selected) {
		body.Notes = append(body.Notes, panel.Paragraph(rich.Warning, format.Capitalised(notice.Error())+"."))
	}
	if axes[g.axis].setting == settings.Window && !slices.Contains(g.columns, settings.Window.Steps[len(settings.Window.Steps)-1]) {
		body.Notes = append(body.Notes, panel.Remark("Longer windows are left out: they would use up the days."))
	}
	if err := g.Cells[selected].Err; err != nil {
		body.Notes = append(body.Notes, panel.Paragraph(rich.Warning, "n/a: "+err.Error()))
	}
	return body
}

// answer names the leader, says whether it passes the tests, and names those that cannot be told from it.
func (v *View) answer(g *grid, selected int) panel.Note {
	order := g.Ranking(selected)
	if next := g.Pending(); next >= 0 {
		label := fmt.Sprintf("Computing cell %d of %d", next+1, len(g.Cells))
		return panel.Note{Progress: &panel.Progress{Label: label, Share: float64(next) / float64(len(g.Cells))}}
	}
	if reason := g.Unranked(selected); reason != "" {
		return panel.Paragraph(rich.Warning, reason)
	}
	if order == nil {
		return panel.Paragraph(rich.Muted, "No cell of this column has a "+results.LossName(g.Cells[0].Settings)+".")
	}
	leader := g.Cells[order[0]].Result
	outcome, at := "is being tested", format.Level(leader.Settings.Confidence)
	if tests, ok := v.battery.Get(leader); ok {
		outcome = testOutcome(leader.Verdict(tests...))
	}
	if v.failingLeader(g, selected) != nil {
		advice := "Looking for a setting that passes…"
		if found, ok := v.passing.Get(leader); ok {
			advice = found.advice()
		}
		return panel.Paragraph(rich.Strong, fmt.Sprintf("At %s %s leads, %s. %s", at, g.name(order[0]), outcome, advice))
	}
	var alike []string
	for _, i := range order[1:] {
		if g.Cells[i].InSet() {
			alike = append(alike, g.name(i))
		}
	}
	others := "every other is worse"
	switch {
	case len(order) == 1:
		others = "there is no other to rank"
	case len(alike) > 2:
		others = fmt.Sprintf("%s and %d more cannot be told from it", alike[0], len(alike)-1)
	case alike != nil:
		others = strings.Join(alike, " and ") + " cannot be told from it"
	}
	return panel.Paragraph(rich.Strong, fmt.Sprintf("At %s %s leads, %s; %s.", at, g.name(order[0]), outcome, others))
}

func testOutcome(verdict backtest.Verdict) string {
	for _, wanted := range []backtest.Conclusion{backtest.Rejected, backtest.Inconclusive} {
		for _, answer := range verdict.Answers {
			switch {
			case answer.Conclusion != wanted:
			case wanted == backtest.Rejected:
				return "but fails the tests (" + answer.Finding.String() + ")"
			default:
				return "with a hint of " + answer.Finding.String()
			}
		}
	}
	if verdict.Conclusion == backtest.Passed {
		return "and passes the tests"
	}
	return "but cannot be tested"
}

// name tells a cell from the others that it is ranked with.
func (g *grid) name(cell int) string {
	s := g.Cells[cell].Settings
	if axes[g.axis].setting == settings.Window && settings.Window.Applies(s) {
		return fmt.Sprintf("%s on %d days", titleOf(s), s.Spec.Window)
	}
	if setting := axes[g.axis].setting; g.ranksAcross() && setting.Applies(s) {
		return titleOf(s) + " (" + setting.Get(s) + ")"
	}
	return titleOf(s)
}

// bestOf returns a row's best cell among those that are ranked with the chosen one.
func (g *grid) bestOf(row, selected int) int {
	width := len(g.columns)
	for _, cell := range g.Ranking(selected) {
		if cell/width == row {
			return cell
		}
	}
	return row*width + selected%width
}

// order lists the rows by their rank, once that is known.
func (g *grid) order(selected int) []int {
	rows := make([]int, g.rows())
	for row := range rows {
		rows[row] = row
	}
	rank := func(row int) int { return cmp.Or(g.Cells[g.bestOf(row, selected)].Rank, len(g.Cells)+1) }
	slices.SortStableFunc(rows, func(a, b int) int { return rank(a) - rank(b) })
	return rows
}

func cellLine(cell session.Cell, selected bool) rich.Line {
	span := rich.S(rich.Muted, "…  ")
	if r := cell.Result; r != nil {
		span.Role = results.Outcome(r.Kupiec.Test).Role
		span.Text = strconv.Itoa(len(r.Exceptions)) + " " + string(span.Role.Mark())
	} else if cell.Err != nil {
		span.Text = "n/a  "
	}
	if selected {
		span = rich.S(rich.Selected, "▸"+span.Text)
	}
	return rich.Line{span}
}

func preview(g *grid, selected int) panel.Body {
	r := g.Cells[selected].Result
	if r == nil {
		return panel.Because("It has no result yet.")
	}
	body := results.BandBody(r)
	body.Intro = []panel.Note{panel.Line(rich.S(rich.Plain, results.Title(r)))}
	return body
}

// decimalsOf keeps two digits of a small count.
func decimalsOf(expected float64) int { return min(max(1-int(math.Floor(math.Log10(expected))), 0), 3) }
