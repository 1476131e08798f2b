package report

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/format"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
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
	headings := []string{"Exceptions", "Expected", "Kupiec p", "Kupiec", "Indep. p", "Basel", "Quantile loss", "FZ0", "Rank", "DM p", "MCS p"}
	return *g.listing("rrrlrlrrrrr", headings, func(i int) []table.Row {
		cell, r := g.Cells[i], g.Cells[i].Result
		fz0, mcs := table.Words(format.None), table.Words(format.None)
		if loss, ok := r.FZ0(); ok {
			fz0 = table.Fixed(loss, 3)
		}
		if cell.Rank > 0 {
			mcs = table.Number(cell.MCSPValue, MCS(cell))
		}
		return []table.Row{{
			table.Whole(len(r.Exceptions)), table.Fixed(r.Expected, 1), PValueCell(r.Kupiec.Test), table.Words(Outcome(r.Kupiec.Test)),
			PValueCell(r.Independence), table.Words(r.Basel.Rules.Name(r.Basel.Zone)), table.Number(r.QuantileLoss, format.Number(r.QuantileLoss)),
			fz0, table.Words(Rank(cell)), PValueCell(cell.Versus), mcs,
		}}
	}), g.Caption()
}

// Item is the grid for a study.
func (g Grid) Item() paper.Item {
	t, caption := g.table()
	return paper.Item{Table: &t, Caption: "The models compared. " + caption + " " + g.note()}
}

// Caption says what all the cells share.
func (g Grid) Caption() string {
	_, shared := g.varying()
	s := g.first().Settings
	shared = append(shared, string(s.Side))
	if !s.FitTo.Open() {
		shared = append(shared, "fitted once up to "+s.FitTo.String())
	}
	subject := "All"
	extent, same := g.Extent()
	if !same {
		subject = "Each"
	}
	caption := strings.Join(shared, ", ") + ". " + subject + " judged on " + extent + "."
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
	return caption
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

// PValueCell is PValue for a table.
func PValueCell(test backtest.Test) table.Cell {
	if test.Undefined != "" {
		return table.Words(format.None)
	}
	return table.Number(test.PValue, format.PValue(test.PValue))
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
	caption = strings.ReplaceAll(format.Safe(caption), ". Paired: ", ".\nPaired: ")
	return caption + "\n\n" + paper.Text(t) + "\n" + strings.ReplaceAll(g.note(), ". ", ".\n") + "\n"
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
