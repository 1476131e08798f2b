package compare

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
)

var pValuesOption = display.Switch("p-values", "show the losses and the p-values behind Compare's ranking")

const gapHeading, beatenNote = "gap ± chance", "* Its gap to the leader could be chance, but another model clearly beats it."

// gap is how much more a cell loses than the leader, and how much of that chance could explain.
type gap struct {
	backtest.Placing
	size, margin float64
	relative     bool // they are percentages of the leader's loss
}

func (g *grid) gapOf(cell int) gap {
	this, least := g.Cells[cell], g.Cells[g.Ranking(cell)[0]].Loss
	if this.Settings.Loss == backtest.ByQuantile && least > 0 {
		return gap{this.Placing, 100 * (this.Loss/least - 1), 100 * this.Margin / least, true}
	}
	return gap{this.Placing, this.Loss - least, this.Margin, false}
}

func (g gap) String() string {
	switch {
	case g.Rank == 1:
		return ""
	case !g.relative:
		return fmt.Sprintf("%6s ±%-4s", "+"+format.Fixed(g.size, 2), format.Fixed(g.margin, 2))
	case max(g.size, g.margin) >= 99.95:
		return fmt.Sprintf("%6s ±%-4s", "+"+format.Fixed(g.size, 0)+"%", format.Fixed(g.margin, 0))
	}
	return fmt.Sprintf("%6s ±%-4s", "+"+format.Fixed(g.size, 1)+"%", format.Fixed(g.margin, 1))
}

// beatenByAnother reports whether the cell is worse though its gap to the leader does not show it.
func (g gap) beatenByAnother() bool { return !g.InSet() && g.size <= g.margin }

func (g gap) word() rich.Span {
	switch {
	case g.Rank == 1:
		return rich.S(rich.Strong, "leads")
	case g.InSet():
		return rich.S(rich.Plain, "may tie")
	case g.beatenByAnother():
		return rich.S(rich.Muted, "worse*")
	}
	return rich.S(rich.Muted, "worse")
}

// whisker draws the gap and its margin, on a scale from the leader's line at the left up to widest.
func (g gap) whisker(widest float64, width int) string {
	place := func(value float64) int { return 1 + int(math.Round(min(value/widest, 1)*float64(width-2)+1e-9)) }
	cells, from := slices.Repeat([]rune{' '}, width), 0
	if g.size > g.margin {
		from = max(place(g.size-g.margin), 3) // a blank must part it from the leader's line
	}
	for x := from; g.Rank > 1 && x <= place(g.size+g.margin); x++ {
		cells[x] = '─'
	}
	cells[1] = map[rune]rune{' ': '│', '─': '┼'}[cells[1]]
	cells[max(place(g.size), from)] = '●'
	return string(cells)
}

// standing writes how much more a cell loses than the leader, and whether that is beyond chance.
func standing(g *grid, cell int) rich.Line {
	this := g.Cells[cell]
	if this.Rank == 0 {
		return nil
	}
	behind := g.gapOf(cell)
	line := rich.Line{rich.S(rich.Plain, fmt.Sprintf("%-12s ", behind)), behind.word()}
	if a := axes[g.axis]; g.ranksAcross() && a.setting.Applies(this.Settings) {
		line[1].Text = fmt.Sprintf("%-7s", line[1].Text)
		line = append(line, rich.S(rich.Muted, " "+a.setting.Get(this.Settings)+a.unit))
	}
	return line
}

// footnotes explains the star, if any of some cells has one.
func (g *grid) footnotes(cells []int) []panel.Note {
	if slices.ContainsFunc(cells, func(cell int) bool { return g.Cells[cell].Rank > 0 && g.gapOf(cell).beatenByAnother() }) {
		return []panel.Note{panel.Paragraph(rich.Muted, beatenNote)}
	}
	return nil
}

// ranking ranks the cells that can be compared with the selected one.
func ranking(g *grid, selected int, withPValues bool) panel.Body {
	order := g.Ranking(selected)
	if reason := g.Unranked(selected); reason != "" {
		return panel.Because(reason)
	}
	if order == nil {
		return panel.Because("There is no ranking until every cell is done, and one of this column has a loss.")
	}
	leader := g.Cells[order[0]].Result
	t, note := g.gapTable(order), "A model may tie if chance could explain its gap: its line then reaches the leader's. "+
		"Basel counts the last "+leader.Count(leader.Basel.Days)+"."
	if withPValues {
		t, note = g.pValueTable(order), "FZ0 scores the ES too. DM p tests a model against the leader. With an MCS p above 0.10 it may tie."
	}
	note = leader.Subject.Name + " at " + format.Level(leader.Settings.Confidence) + ". " + note
	return panel.Body{
		Content: t, Notes: append([]panel.Note{panel.Paragraph(rich.Muted, note)}, g.footnotes(order)...),
		Printed: g.printedRanking(order), Caption: rankingCaption(leader),
	}
}

// ranked makes a table of the cells in order, each row after its rank and name.
func (g *grid) ranked(order []int, align string, headings table.Row, rest func(session.Cell, gap) table.Row) table.Table {
	t, across := table.Table{Align: "rl", Header: table.Headings("", "model")}, axes[g.axis]
	if g.ranksAcross() {
		t.Align, t.Header = "rlr", table.Headings("", "model", across.name)
	}
	t.Align, t.Header = t.Align+align, append(t.Header, headings...)
	for _, i := range order {
		cell := g.Cells[i]
		row := table.Texts(rich.Plain, strconv.Itoa(cell.Rank), format.Shortened(titleOf(cell.Settings), 21))
		if across.setting == settings.Window {
			row = append(row, table.Words(results.Window(cell.Settings)))
		} else if g.ranksAcross() {
			row = append(row, table.Words(across.setting.Get(cell.Settings)))
		}
		t.Rows = append(t.Rows, append(row, rest(cell, g.gapOf(i))...))
	}
	return t
}

func (g *grid) gapTable(order []int) table.Table {
	width, widest := 19, math.SmallestNonzeroFloat64
	if g.ranksAcross() {
		width = 12
	}
	for _, i := range order {
		widest = max(widest, 1.25*g.gapOf(i).size)
	}
	return g.ranked(order, "llll", table.Headings(gapHeading, " leader", "", "Basel"), func(cell session.Cell, behind gap) table.Row {
		word := behind.word()
		whisker := table.Text(word.Role, behind.whisker(widest, width))
		return table.Row{table.Words(behind.String()), whisker, {Span: word}, results.OfBasel(cell)}
	})
}

func (g *grid) pValueTable(order []int) table.Table {
	headings := table.Headings("loss", "FZ0", "DM p", "MCS p", "")
	return g.ranked(order, "rrrrl", headings, func(cell session.Cell, behind gap) table.Row {
		numbers := results.Measured(cell, results.OfLoss, results.OfFZ0, results.OfVersus, results.OfMCS)
		return append(numbers, table.Cell{Span: behind.word()})
	})
}
