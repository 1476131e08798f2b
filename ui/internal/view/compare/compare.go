// Package compare is the view that sets models against one other setting, in a grid that fills in cell by cell.
package compare

import (
	"context"
	"fmt"

	"varscope/model/backtest"
	"varscope/ui/internal/display"
	"varscope/ui/internal/export"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct {
	grid    view.Loaded[*grid]
	battery view.Loaded[[]backtest.Test] // of the chosen cell
}

// Title implements view.View.
func (*View) Title() string { return "Compare" }

// Options implements view.Optioner.
func (*View) Options() []*display.Option {
	return []*display.Option{columnsOption, rowsOption, cellOption}
}

// selected returns the index of the chosen cell, which starts out as the current settings'.
func selected(c view.Context, g *grid) int {
	row, column, err := parseCell(c.Display.Get(cellOption))
	if err != nil {
		return g.current
	}
	return min(row, g.rows()-1)*len(g.columns) + min(column, len(g.columns)-1)
}

func selectCell(row, column int) msg.Msg {
	return msg.Display{Option: cellOption, Value: fmt.Sprintf("%d,%d", row+1, column+1)}
}

// Actions implements view.View.
func (v *View) Actions(view.Context) []view.Action {
	reshape := func(option *display.Option) view.Handler {
		return func(view.Context) msg.Msg { return msg.Batch{msg.Display{Option: cellOption}, view.Cycle(option)} }
	}
	return []view.Action{
		view.On(v.move(-1, 0), "up").Helped("arrows", "choose a cell").Hinted("↑↓←→", "cell", 5),
		view.On(v.move(1, 0), "down"),
		view.On(v.move(0, -1), "left"),
		view.On(v.move(0, 1), "right"),
		view.On(v.withGrid(open), "enter").Helped("enter", "open the cell").Hinted("enter", "open it", 8),
		view.On(reshape(columnsOption), "x").Helped("x", "columns: confidence, window or asset").Hinted("x", "columns", 8),
		view.On(reshape(rowsOption), "t").Helped("t", "rows: standard models, or every tail").Hinted("t", "tails", 7),
	}
}

func (v *View) withGrid(do func(g *grid, selected int) msg.Msg) view.Handler {
	return func(c view.Context) msg.Msg {
		g, ok := v.grid.Get(keyOf(c))
		if !ok || !c.Ready {
			return nil
		}
		return do(g, selected(c, g))
	}
}

func (v *View) move(rows, columns int) view.Handler {
	return v.withGrid(func(g *grid, cell int) msg.Msg {
		width := len(g.columns)
		return selectCell((cell/width+rows+g.rows())%g.rows(), (cell%width+columns+width)%width)
	})
}

// pick selects a cell, or opens it if it is selected already.
func (v *View) pick(row, column int) msg.Msg {
	return v.withGrid(func(g *grid, cell int) msg.Msg {
		if cell == row*len(g.columns)+column {
			return open(g, cell)
		}
		return selectCell(row, column)
	})
}

// open shows the chosen cell in the first view, on the days that the grid tested.
func open(g *grid, selected int) msg.Msg {
	cell := g.Cells[selected]
	if cell.Err != nil {
		return msg.Fail{Err: cell.Err}
	}
	if cell.Result != nil {
		cell.Settings = cell.Result.Settings
	}
	return msg.Batch{msg.Display{Option: cellOption}, msg.FirstView{}, msg.Change{Settings: cell.Settings}}
}

type gridKey struct {
	result *session.Result
	shape
}

func keyOf(c view.Context) gridKey { return gridKey{c.Result, shapeOf(c.Display)} }

// Missing implements view.Loader: first the plan, and then one cell after another.
func (v *View) Missing(c view.Context) *view.Job {
	wanted := shapeOf(c.Display)
	plan := v.grid.Need(keyOf(c), func(context.Context) (*grid, error) { return wanted.plan(c.Session, c.Result), nil })
	g, ok := v.grid.Get(keyOf(c))
	if !ok {
		return plan
	}
	if g.Pending() < 0 {
		if r := g.Cells[selected(c, g)].Result; r != nil {
			return v.battery.Need(r, r.Battery).Later()
		}
		return nil
	}
	type cellKey struct {
		grid *grid
		cell int
	}
	before := g.Comparison
	return &view.Job{Key: cellKey{g, g.Pending()}, Run: func(ctx context.Context) func() {
		after := c.Session.Compute(ctx, before, before.Pending())
		return func() { g.Comparison = after }
	}}
}

// Varied implements view.Varier.
func (*View) Varied(c view.Context) []settings.Settings { return shapeOf(c.Display).models(c.Result) }

// Commands implements view.Commander.
func (v *View) Commands(c view.Context) []string {
	return []string{shapeOf(c.Display).command(c.Result)}
}

// Exports implements view.Exporter.
func (v *View) Exports(c view.Context) export.Offer {
	cells, _, _ := shapeOf(c.Display).cells(c.Result)
	return export.Grid(c.Session, cells)
}

// Explain implements view.View.
func (*View) Explain(view.Context) []rich.Section {
	return []rich.Section{
		rich.Titled("The grid",
			"Each cell is a backtest: its exceptions, the Kupiec verdict and the Basel zone. Other settings are those of the "+
				"header. A longer window starts later, and assets have different holidays, so only the days that every cell has "+
				"are judged.",
			"The key x changes the columns, t lists every tail of the current filter, and enter opens a cell."),
		rich.Titled("The ranking",
			"Passing a test does not make a model useful: a VaR that is far too high on calm days may still have the right "+
				"count. Quantile loss charges a little for each day's unused cushion and a lot for each loss beyond VaR, "+
				"and the true VaR minimises it.",
			" loss = mean of (p - hit)·(r + VaR)",
			"FZ0 scores VaR and ES together. Losses compare only for one asset and confidence, "+
				"so the ranking is that of the selected cell's rivals.",
			"The Diebold-Mariano test asks whether a model's daily losses differ from the leader's by more than chance. "+
				"If not, the leader's edge is only noise."),
	}
}
