package report

import (
	"cmp"
	"context"
	"encoding/csv"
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
		{"Window", "r", "-day window", func(c session.Cell) string { return Window(c.Settings) }},
	} {
		if l.heading == "Model" || slices.ContainsFunc(g.Cells, func(c session.Cell) bool { return l.of(c) != l.of(first) }) {
			varying = append(varying, l)
			t.Header = append(t.Header, table.Headings(l.heading)...)
			t.Align += l.align
		} else if l.of(first) != format.None {
			shared = append(shared, l.of(first)+l.unit)
		}
	}
	t.Header = append(t.Header, table.Headings(
		"Exceptions", "Expected", "Kupiec p", "Kupiec", "Indep. p", "Basel", "Quantile loss", "FZ0", "Rank", "DM p")...)
	t.Align += "rrrlrlrrrr"
	for _, cell := range g.Cells {
		var row []string
		for _, l := range varying {
			row = append(row, l.of(cell))
		}
		if r := cell.Result; r != nil {
			t.Add(append(row, strconv.Itoa(len(r.Exceptions)), format.Fixed(r.Expected, 1),
				format.PValue(r.Kupiec.PValue), Outcome(r.Kupiec.Test), PValue(r.Independence), r.Basel.Rules.Name(r.Basel.Zone),
				format.Number(r.QuantileLoss), FZ0(r), strconv.Itoa(cell.Rank), PValue(cell.Versus))...)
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
func Window(s settings.Settings) string {
	if !settings.Window.Applies(s) {
		return format.None
	}
	return settings.Window.Get(s)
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

const rankNote = "Rank is by quantile loss, within one asset and confidence. " +
	"A large DM p (Diebold-Mariano) means that the leader's edge may be only noise."

// Text is the grid for a terminal.
func (g Grid) Text() string {
	t, caption := g.table()
	return strings.ReplaceAll(format.Safe(caption), ". Paired: ", ".\nPaired: ") + "\n\n" + paper.Text(t) + "\n" + strings.Replace(rankNote, ". ", ".\n", 1) + "\n"
}

// Markdown is the grid for a document.
func (g Grid) Markdown() string {
	t, caption := g.table()
	return paper.MarkdownText(caption) + "\n\n" + paper.Markdown(t) + "\n" + rankNote + "\n"
}

// LaTeX is the grid as a table environment.
func (g Grid) LaTeX() string {
	t, caption := g.table()
	return paper.LaTeX(t, caption+" "+rankNote)
}

// JSON is a backtest object for each cell, with its rank. A cell without a result has the same keys, and an error.
func (g Grid) JSON() (string, error) {
	cells := make([]object, len(g.Cells))
	var complete object
	for i, cell := range g.Cells {
		if cell.Result != nil {
			cells[i] = append(Backtest{Result: cell.Result, Tests: g.Tests[i]}.object(),
				member{"rank", cell.Rank}, member{"diebold_mariano", verdictObject(cell.Versus)}, member{"error", nil})
			complete = cells[i]
		}
	}
	for i, cell := range g.Cells {
		if cell.Result != nil {
			continue
		}
		for _, m := range complete {
			cells[i] = append(cells[i], member{m.key, nil})
		}
		cells[i].set("asset", assetOf(cell))
		cells[i].set("settings", settingsObject(cell.Settings, nil))
		cells[i].set("notices", []string{cell.Err.Error()})
		cells[i].set("error", cell.Err.Error())
	}
	return encode(cells)
}

var gridColumns = []string{
	"asset", "model", "dist", "confidence", "window", "days", "first", "last", "exceptions", "expected", "violation_ratio",
	"kupiec_statistic", "kupiec_p_value", "kupiec_reject", "independence_p_value", "basel_zone",
	"quantile_loss", "fz0_loss", "rank", "dm_p_value", "error", "var_column",
}

// CSV is the grid at full precision.
func (g Grid) CSV() (string, error) {
	rows := [][]string{gridColumns}
	for _, cell := range g.Cells {
		s := cell.Settings
		values := []any{asText(assetOf(cell)), when(settings.Model.Applies(s), s.Spec.Model), when(settings.Dist.Applies(s), s.Spec.Dist),
			format.Plain(100 * s.Confidence), when(settings.Window.Applies(s), s.Spec.Window)}
		row := make([]string, len(gridColumns))
		row[slices.Index(gridColumns, "var_column")] = asText(s.VaRColumn)
		if r := cell.Result; r == nil {
			row[slices.Index(gridColumns, "error")] = asText(cell.Err.Error())
		} else {
			fz0, hasFZ0 := r.FZ0()
			values = append(values, r.Days, dateOrNull(r.Subject.Dated, g.Dates[0]), dateOrNull(r.Subject.Dated, g.Dates[len(g.Dates)-1]),
				len(r.Exceptions), r.Expected, r.ViolationRatio, r.Kupiec.Statistic, r.Kupiec.PValue, r.Kupiec.Reject,
				when(r.Independence.Undefined == "", r.Independence.PValue), r.Basel.Zone, r.QuantileLoss, when(hasFZ0, fz0),
				cell.Rank, when(cell.Versus.Undefined == "", cell.Versus.PValue))
		}
		for column, value := range values {
			row[column] = fmt.Sprint(cmp.Or(value, any("")))
		}
		rows = append(rows, row)
	}
	var b strings.Builder
	err := csv.NewWriter(&b).WriteAll(rows)
	return b.String(), err
}

// asText keeps a spreadsheet from running a name as a formula.
func asText(s string) string {
	if s = strings.TrimSpace(format.Safe(s)); s != "" && strings.ContainsAny(s[:1], "=+-@") {
		return "'" + s
	}
	return s
}
