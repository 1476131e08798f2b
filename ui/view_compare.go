package ui

import (
	"strings"

	"varscope/ui/internal/canvas"
)

// compareView is a grid of models against one other setting, filled in cell by cell.
type compareView struct {
	axis     int  // in compareAxes
	allTails bool // rows are one filter's tails, not the standard models
	grid     loaded[*grid]
	row      int
	column   int
	placed   bool // the user has moved the selection
}

func (*compareView) title() string { return "Compare" }

// selected returns the index of the chosen cell, which starts out as the current settings'.
func (v *compareView) selected(g *grid) int {
	if !v.placed {
		return g.current
	}
	width := len(g.columns)
	return min(v.row, len(g.Cells)/width-1)*width + min(v.column, width-1)
}

func (v *compareView) selectCell(g *grid, cell int) {
	v.row, v.column, v.placed = cell/len(g.columns), cell%len(g.columns), true
}

func (v *compareView) actions(*explorer) []action {
	withGrid := func(do func(e *explorer, g *grid, pressed string)) func(*explorer, string) {
		return func(e *explorer, pressed string) {
			if g, ok := v.grid.get(v.key(e)); ok && e.ready() {
				do(e, g, pressed)
			}
		}
	}
	return []action{
		on("arrows", "choose a cell", withGrid(func(_ *explorer, g *grid, pressed string) {
			width, cell := len(g.columns), v.selected(g)
			column := (cell%width + map[string]int{"left": -1, "right": 1}[pressed] + width) % width
			v.selectCell(g, (cell-cell%width+column+map[string]int{"up": -width, "down": width}[pressed]+len(g.Cells))%len(g.Cells))
		}), "up", "down", "left", "right").hinted("↑↓←→", "cell", 5),
		on("enter", "open the cell", withGrid(func(e *explorer, g *grid, _ string) { v.open(e, g) }), "enter").hinted("enter", "open it", 8),
		on("x", "columns: confidence, window or asset", func(*explorer, string) { v.axis, v.placed = (v.axis+1)%len(compareAxes), false }, "x").hinted("x", "columns", 8),
		on("t", "rows: standard models, or every tail", func(*explorer, string) { v.allTails, v.placed = !v.allTails, false }, "t").hinted("t", "tails", 7),
	}
}

// open shows the chosen cell in the Backtest view, on the days that the grid judged.
func (v *compareView) open(e *explorer, g *grid) {
	cell := g.Cells[v.selected(g)]
	if cell.Err != nil {
		e.fail(cell.Err)
		return
	}
	if cell.Result != nil {
		cell.Settings = cell.Result.Settings
	}
	e.view, e.page, v.placed = 0, 0, false
	e.change(cell.Settings)
}

func (v *compareView) panels(e *explorer) []panel {
	rows, axis := len(v.models(e.result.Settings)), strings.Replace(compareAxes[v.axis], "column", "asset", 1)
	panels := []panel{
		{title: "Exceptions, by model and " + axis, width: 78, height: rows + 7, draw: v.grid.drawer(e, v.key(e), func(c canvas.Canvas, g *grid) { v.drawGrid(c, e, g) })},
		{title: "Ranking by quantile loss", width: 78, height: rows + 5, draw: v.grid.drawer(e, v.key(e), v.drawRanking)},
	}
	// The picture is a mere preview of what enter opens, so it never costs a page.
	width, height := e.bodySize()
	if pages := paginate(panels, width, height); len(pages) == 1 && height-pages[0].height() >= 13 {
		panels = append(panels, panel{title: "The chosen cell", width: fullWidth, height: height - pages[0].height(), draw: v.grid.drawer(e, v.key(e), v.drawPreview)})
	}
	return panels
}

func (*compareView) explain(*explorer) []section {
	return []section{
		titled("The grid",
			"Each cell is a backtest: its exceptions, the Kupiec verdict and the Basel zone. Other settings are those of the header. A longer window starts later, and assets have different holidays, so only the days that every cell has are judged.",
			"The key x changes the columns, t lists every tail of the current filter, and enter opens a cell."),
		titled("The ranking",
			"Passing a test does not make a model useful: a VaR that is far too high on calm days may still have the right count. Quantile loss charges a little for each day's unused cushion and a lot for each loss beyond VaR, and the true VaR minimises it.",
			" loss = mean of (p - hit)·(r + VaR)",
			"FZ0 scores VaR and ES together. Losses compare only for one asset and confidence, so the ranking is that of the selected cell's rivals.",
			"The Diebold-Mariano test asks whether a model's daily losses differ from the leader's by more than chance. If not, the leader's edge is only noise."),
	}
}
