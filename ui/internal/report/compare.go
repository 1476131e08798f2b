package report

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/format"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/source"
	"varscope/ui/internal/table"
)

// Grid is a comparison whose cells are all done.
type Grid struct {
	session.Comparison
	Tests [][]backtest.Test // for each cell; only JSON needs them
}

// NewGrid computes the cells. It fails only if none can be.
func NewGrid(ctx context.Context, s *session.Session, cells []settings.Settings, withTests bool) (grid Grid, err error) {
	grid = Grid{Comparison: s.Plan(cells), Tests: make([][]backtest.Test, len(cells))}
	for i := range cells {
		if !grid.Cells[i].Done() {
			grid.Comparison = s.Compute(ctx, grid.Comparison, i)
		}
		cell := &grid.Cells[i]
		if withTests && cell.Result != nil {
			grid.Tests[i], cell.Err = cell.Result.Battery(ctx)
		}
		if cell.Err != nil {
			cell.Result = nil
		}
	}
	if !slices.ContainsFunc(grid.Cells, func(cell session.Cell) bool { return cell.Result != nil }) {
		return grid, grid.Cells[0].Err
	}
	return grid, ctx.Err()
}

func assetOf(cell session.Cell) string {
	if cell.Result != nil {
		return cell.Result.Subject.Name
	}
	return cell.Settings.Title()
}

// table has a row for each cell. A setting that is the same in all of them goes in the caption instead.
func (g Grid) table() (t table.Table, caption string) {
	type label struct {
		heading, align, unit string
		of                   func(session.Cell) string
	}
	first := g.Cells[slices.IndexFunc(g.Cells, func(c session.Cell) bool { return c.Result != nil })]
	var varying []label
	var shared []string
	for _, l := range []label{
		{"Asset", "l", "", func(c session.Cell) string {
			if c.Settings.SameInput(first.Settings) {
				return assetOf(first)
			}
			return assetOf(c)
		}},
		{"Model", "l", "", func(c session.Cell) string { return source.For(c.Settings).Title() }},
		{"VaR", "r", " VaR", func(c session.Cell) string { return format.Level(c.Settings.Confidence) }},
		{"λ", "r", " λ", func(c session.Cell) string { return applied(settings.Lambda, c.Settings) }},
		{"ν", "r", " ν", func(c session.Cell) string { return applied(settings.DF, c.Settings) }},
		{"Window", "r", "-day window", func(c session.Cell) string { return Window(c.Settings) }},
	} {
		values := map[string]bool{}
		for _, cell := range g.Cells {
			values[l.of(cell)] = true
		}
		delete(values, format.None)
		if (l.heading == "λ" || l.heading == "ν") && len(values) < 2 {
			continue
		}
		if l.heading == "Model" || slices.ContainsFunc(g.Cells, func(c session.Cell) bool { return l.of(c) != l.of(first) }) {
			varying = append(varying, l)
			t.Header = append(t.Header, table.Headings(l.heading)...)
			t.Align += l.align
		} else if l.of(first) != format.None {
			shared = append(shared, l.of(first)+l.unit)
		}
	}
	t.Header = append(t.Header, table.Headings(
		"Exceptions", "Expected", "Kupiec p", "Kupiec", "Indep. p", "Basel", "Quantile loss", "FZ0", "Rank", "DM p", "MCS p")...)
	t.Align += "rrrlrlrrrrr"
	for _, cell := range g.Cells {
		var row []string
		for _, l := range varying {
			row = append(row, l.of(cell))
		}
		if r := cell.Result; r != nil {
			t.Add(append(row, strconv.Itoa(len(r.Exceptions)), format.Fixed(r.Expected, 1),
				format.PValue(r.Kupiec.PValue), Outcome(r.Kupiec.Test), PValue(r.Independence), r.Basel.Rules.Name(r.Basel.Zone),
				format.Number(r.QuantileLoss), FZ0(r), Rank(cell), PValue(cell.Versus), MCS(cell))...)
		} else {
			t.Add(append(row, "not computed: "+cell.Err.Error())...)
		}
	}
	shared = append(shared, string(first.Settings.Side))
	caption = fmt.Sprintf("%s. All judged on the same %s, %s.", strings.Join(shared, ", "), format.Count(len(g.Dates), "day"), g.Period)
	var unnamed []string
	for _, cell := range g.Cells {
		if cell.Result == nil {
			continue
		}
		for _, column := range Columns(cell.Result.Subject) {
			if !strings.Contains(assetOf(cell), column) && !slices.Contains(unnamed, column) && settings.Modelled(cell.Settings) {
				unnamed = append(unnamed, column)
			}
		}
	}
	if unnamed != nil {
		caption += " Read from " + strings.Join(unnamed, ", ") + "."
	}
	for _, cell := range g.Cells {
		if cell.Result != nil && cell.Result.Subject.Pairing != nil {
			caption += " Paired: " + cell.Result.Subject.Pairing.Sentence(cell.Settings.Confidence) + "."
		}
	}
	return t, caption
}

// Window writes the length of the window, if there is one.
func Window(s settings.Settings) string { return applied(settings.Window, s) }

func applied(setting *settings.Setting, s settings.Settings) string {
	if !setting.Applies(s) {
		return format.None
	}
	return setting.Get(s)
}

// Rank writes a cell's rank, if it has one.
func Rank(cell session.Cell) string {
	if cell.Rank == 0 {
		return format.None
	}
	return strconv.Itoa(cell.Rank)
}

// MCS writes a cell's p-value in the model confidence set, if it has one.
func MCS(cell session.Cell) string {
	if cell.Rank == 0 {
		return format.None
	}
	return format.PValue(cell.MCSPValue)
}

// LossName is what the loss that the settings choose is called.
func LossName(s settings.Settings) string {
	if s.Loss == backtest.ByFZ0 {
		return "FZ0 loss"
	}
	return "quantile loss"
}

// PValue writes a test's p-value, if it has one.
func PValue(test backtest.Test) string {
	if test.Undefined != "" {
		return format.None
	}
	return format.PValue(test.PValue)
}

// FZ0 writes a result's FZ0 loss, if it has one.
func FZ0(r *session.Result) string {
	if loss, ok := r.FZ0(); ok {
		return format.Fixed(loss, 3)
	}
	return format.None
}

func (g Grid) note() string {
	return "Rank is by " + LossName(g.Cells[0].Settings) + ", within one asset and confidence. " +
		"DM p (Diebold-Mariano) tests a model against the leader. " +
		"Those with an MCS p above 0.10 are the model confidence set: the data cannot tell them from the best."
}

// Text is the grid for a terminal.
func (g Grid) Text() string {
	t, caption := g.table()
	return strings.ReplaceAll(format.Safe(caption), ". Paired: ", ".\nPaired: ") + "\n\n" + paper.Text(t) + "\n" + strings.ReplaceAll(g.note(), ". ", ".\n") + "\n"
}

// Markdown is the grid for a document.
func (g Grid) Markdown() string {
	t, caption := g.table()
	return paper.MarkdownText(caption) + "\n\n" + paper.Markdown(t) + "\n" + paper.MarkdownText(g.note()) + "\n"
}

// LaTeX is the grid as a table environment.
func (g Grid) LaTeX() string {
	t, caption := g.table()
	return paper.LaTeX(t, caption+" "+g.note())
}
