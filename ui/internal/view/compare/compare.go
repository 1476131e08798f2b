// Package compare is the view that sets models against one other setting, in a grid that fills in cell by cell.
package compare

import (
	"context"

	"varscope/ui/internal/display"
	"varscope/ui/internal/export"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct {
	grid        view.Loaded[*grid]
	row, column int
	placed      bool // the user has moved the selection
}

// Title implements view.View.
func (*View) Title() string { return "Compare" }

// Options implements view.Optioner.
func (*View) Options() []*display.Option { return []*display.Option{columnsOption, rowsOption} }

// selected returns the index of the chosen cell, which starts out as the current settings'.
func (v *View) selected(g *grid) int {
	if !v.placed {
		return g.current
	}
	return min(v.row, g.rows()-1)*len(g.columns) + min(v.column, len(g.columns)-1)
}

func (v *View) selectCell(row, column int) {
	v.row, v.column = row, column
	v.placed = true
}

// Actions implements view.View.
func (v *View) Actions(view.Context) []view.Action {
	reshape := func(option *display.Option) view.Handler {
		return func(view.Context) msg.Msg {
			v.placed = false
			return view.Cycle(option)
		}
	}
	return []view.Action{
		view.On(v.move(-1, 0), "up").Helped("arrows", "choose a cell").Hinted("↑↓←→", "cell", 5),
		view.On(v.move(1, 0), "down"),
		view.On(v.move(0, -1), "left"),
		view.On(v.move(0, 1), "right"),
		view.On(v.withGrid(v.open), "enter").Helped("enter", "open the cell").Hinted("enter", "open it", 8),
		view.On(reshape(columnsOption), "x").Helped("x", "columns: confidence, window or asset").Hinted("x", "columns", 8),
		view.On(reshape(rowsOption), "t").Helped("t", "rows: standard models, or every tail").Hinted("t", "tails", 7),
	}
}

func (v *View) withGrid(do func(*grid) msg.Msg) view.Handler {
	return func(c view.Context) msg.Msg {
		g, ok := v.grid.Get(keyOf(c))
		if !ok || !c.Ready {
			return nil
		}
		return do(g)
	}
}

func (v *View) move(rows, columns int) view.Handler {
	return v.withGrid(func(g *grid) msg.Msg {
		width, cell := len(g.columns), v.selected(g)
		v.selectCell((cell/width+rows+g.rows())%g.rows(), (cell%width+columns+width)%width)
		return nil
	})
}

// pick selects a cell, or opens it if it is selected already.
func (v *View) pick(row, column int) msg.Msg {
	return v.withGrid(func(g *grid) msg.Msg {
		again := v.selected(g) == row*len(g.columns)+column
		v.selectCell(row, column)
		if again {
			return v.open(g)
		}
		return nil
	})
}

// open shows the chosen cell in the first view, on the days that the grid tested.
func (v *View) open(g *grid) msg.Msg {
	cell := g.Cells[v.selected(g)]
	if cell.Err != nil {
		return msg.Fail{Err: cell.Err}
	}
	if cell.Result != nil {
		cell.Settings = cell.Result.Settings
	}
	v.placed = false
	return msg.Batch{msg.FirstView{}, msg.Change{Settings: cell.Settings}}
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
	if !ok || g.Pending() < 0 {
		return plan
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
