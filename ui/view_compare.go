package ui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/model"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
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

var compareAxes = []string{"confidence", "window", "column"}

// grid is a comparison whose cells run along each row in turn.
type grid struct {
	*study.Comparison
	columns  []string
	current  int // the cell of the settings in the header
	placings []study.Placing
}

type gridKey struct {
	result   *study.Result
	axis     int
	allTails bool
}

type cellKey struct {
	grid *grid
	cell int
}

func (*compareView) title() string { return "Compare" }

func (v *compareView) key(e *explorer) gridKey { return gridKey{e.result, v.axis, v.allTails} }

// models returns the rows, which always include the current model.
func (v *compareView) models(s study.Settings) (rows []study.Settings) {
	models := study.StandardModels
	if v.allTails {
		filter := s.Spec.Model
		if models = nil; !s.Spec.Uses("dist") {
			filter = "ewma"
		}
		for _, dist := range model.Dists() {
			models = append(models, study.Shorthand{Model: filter, Dist: dist.Name})
		}
	}
	for _, m := range models {
		row := s.WithModel(m)
		row.VaRColumn = ""
		rows = append(rows, row)
	}
	if !slices.ContainsFunc(rows, func(row study.Settings) bool { return row.ModelTitle() == s.ModelTitle() }) {
		rows = slices.Insert(rows, 0, s)
	}
	return rows
}

// columns returns the values of the axis, and which of them is the current one.
func (v *compareView) columns(r *study.Result) (values []string, current int) {
	setting := study.Find(compareAxes[v.axis])
	now := setting.Get(r.Settings)
	switch {
	case setting.Name == "column" && (r.Subject.Holdings != nil || r.Settings.VaRColumn != ""):
		return []string{r.Subject.Name}, 0
	case setting.Name == "column":
		const mostAssets = 12
		values, now = r.Subject.Assets, r.Subject.Readings[0].Label
		first := scrolled(slices.Index(values, now), len(values), mostAssets)
		values = slices.Clone(values[first:min(first+mostAssets, len(values))])
	case r.Settings.VaRColumn != "" && setting.Name == "confidence":
	case setting.Name == "confidence":
		values = []string{"90", "95", "97.5", "99", "99.9"}
	default:
		values = slices.Clone(setting.Steps)
	}
	if !slices.Contains(values, now) {
		number := func(text string) float64 { x, _ := strconv.ParseFloat(text, 64); return x }
		at, _ := slices.BinarySearchFunc(values, now, func(a, b string) int { return cmp.Compare(number(a), number(b)) })
		values = slices.Insert(values, at, now)
	}
	return values, slices.Index(values, now)
}

func (v *compareView) missing(e *explorer) (any, work) {
	r, session, request := e.result, e.session, *v
	if key, run := v.grid.need(v.key(e), func(context.Context) (*grid, error) { return request.plan(session, r) }); run != nil {
		return key, run
	}
	g, ok := v.grid.get(v.key(e))
	if !ok {
		return nil, nil
	}
	next := slices.IndexFunc(g.Cells, func(cell study.Cell) bool { return !cell.Done() })
	if next < 0 {
		return nil, nil
	}
	cells := slices.Clone(g.Cells)
	return cellKey{g, next}, func(ctx context.Context) func() {
		cells[next] = session.Compute(ctx, cells[next].Settings, g.Dates)
		placings := study.Rank(cells, g.placings)
		return func() { g.Cells, g.placings = cells, placings }
	}
}

func (v compareView) plan(session *study.Session, r *study.Result) (*grid, error) {
	g, setting := &grid{}, study.Find(compareAxes[v.axis])
	g.columns, g.current = v.columns(r)
	var cells []study.Settings
	for i, row := range v.models(r.Settings) {
		if row.ModelTitle() == r.Settings.ModelTitle() {
			g.current += i * len(g.columns)
		}
		if r.Subject.Holdings == nil {
			row.Column = r.Subject.Readings[0].Label // not the default, which a VaR column may have changed
		}
		for _, value := range g.columns {
			if len(g.columns) > 1 {
				if err := setting.Set(&row, value); err != nil {
					return nil, err
				}
			}
			cells = append(cells, row)
		}
	}
	g.Comparison, g.placings = session.Plan(cells), make([]study.Placing, len(cells))
	return g, nil
}

// command returns the compare command for the grid's standard models or tails.
func (v *compareView) command(r *study.Result) string {
	s, flags := r.Settings.WithModel(study.Shorthand{Model: "hs"}), []string{"--model", study.Standard}
	if s.VaRColumn = ""; v.allTails {
		rows := v.models(r.Settings)
		flags = []string{"--model", rows[len(rows)-1].Spec.Model, "--dist", strings.Join(study.Find("dist").Steps, ",")}
	}
	if values, _ := v.columns(r); len(values) > 1 {
		setting := study.Find(compareAxes[v.axis])
		_ = setting.Set(&s, setting.Default) // a default is always valid
		flags = append(flags, "--"+setting.Name, strings.Join(values, ","))
	}
	return s.Command("compare", flags...)
}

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
	return []panel{
		{title: "Exceptions, by model and " + axis, width: 78, height: rows + 7, draw: v.grid.drawer(e, v.key(e), func(c canvas.Canvas, g *grid) { v.drawGrid(c, e, g) })},
		{title: "Ranking by quantile loss", width: 78, height: rows + 5, draw: v.grid.drawer(e, v.key(e), v.drawRanking)},
	}
}

func (v *compareView) heading(g *grid, column int) string {
	return g.columns[column] + []string{"%", " days", ""}[v.axis]
}

func (v *compareView) drawGrid(c canvas.Canvas, e *explorer, g *grid) {
	const labelWidth, leastWidth, notes = 23, 9, 4
	columns, selected := len(g.columns), v.selected(g)
	width := min(max((c.W-labelWidth)/columns, leastWidth), 14)
	shown, rows := min(columns, max((c.W-labelWidth)/width, 1)), min(len(g.Cells)/columns, max(c.H-2-notes, 1))
	left, top := scrolled(selected%columns, columns, shown), scrolled(selected/columns, len(g.Cells)/columns, rows)

	c.Text(0, 1, theme.Muted, "expected")
	for y := range rows {
		c.Text(0, y+2, theme.Plain, clip(g.Cells[(top+y)*columns].Settings.ModelTitle(), labelWidth))
	}
	for x := range shown {
		column := c.Sub(labelWidth+x*width, 0, width, c.H)
		column.Right(0, canvas.S(theme.Strong, clip(v.heading(g, left+x), width-1)))
		column.Right(1, canvas.S(theme.Muted, format.Fixed(float64(len(g.Dates))*(1-g.Cells[left+x].Settings.Confidence), 1)+"    "))
		for y := range rows {
			cell := (top+y)*columns + left + x
			column.Right(y+2, cellLine(g.Cells[cell], cell == selected)...)
			column.Sub(0, y+2, width, 1).OnClick(func(int) {
				if v.selectCell(g, cell); cell == selected {
					v.open(e, g)
				}
			})
		}
	}
	if shown < columns {
		c.Text(0, 0, theme.Muted, fmt.Sprintf("%d of %d columns: ←→", shown, columns))
	}

	below := c.Below(rows + 2)
	below.Text(0, 0, theme.Muted, "Kupiec ✓ pass ✗ reject; Basel G green Y yellow R red, on the last 250 days")
	below.Text(0, 1, theme.Plain, fmt.Sprintf("All judged on the same %s: %s", format.Count(len(g.Dates), "day"), g.Period))
	if err := g.Cells[selected].Err; err != nil {
		below.Paragraph(2, theme.Warning, "n/a: "+err.Error())
	} else if next := slices.IndexFunc(g.Cells, func(cell study.Cell) bool { return !cell.Done() }); next >= 0 {
		drawBar(below.Below(below.Paragraph(2, theme.Plain, fmt.Sprintf("Computing cell %d of %d", next+1, len(g.Cells)))), float64(next)/float64(len(g.Cells)))
	} else {
		_, verdict := g.Cells[selected].Result.Verdict()
		below.Paragraph(2, theme.Strong, verdict)
	}
}

func cellLine(cell study.Cell, selected bool) canvas.Line {
	line := canvas.Row(theme.Muted, "…    ")
	if r := cell.Result; r != nil {
		zone := zoneSpan(r.Basel.Zone)
		line = canvas.Line{canvas.S(theme.Plain, strconv.Itoa(len(r.Exceptions))), canvas.S(theme.Good, " ✓ "), canvas.S(zone.Style, zone.Text[:1])}
		if r.Kupiec.Reject {
			line[1] = canvas.S(theme.Bad, " ✗ ")
		}
	} else if cell.Err != nil {
		line = canvas.Row(theme.Muted, "n/a    ")
	}
	if selected {
		line[0] = canvas.S(theme.Selected, "▸"+line[0].Text)
	}
	return line
}

// drawRanking ranks the cells that can be compared with the selected one.
func (v *compareView) drawRanking(c canvas.Canvas, g *grid) {
	chosen := g.Cells[v.selected(g)].Settings
	var order []int
	for i, cell := range g.Cells {
		if cell.Result != nil && cell.Settings.Rivals(chosen) {
			order = append(order, i)
		}
	}
	if order == nil {
		note(c, "No cell of this column has a result yet.")
		return
	}
	slices.SortFunc(order, func(a, b int) int { return g.placings[a].Rank - g.placings[b].Rank })
	rows := []canvas.Line{canvas.Row(theme.Muted, "", "model", "window", "loss", "FZ0", "DM p", "against the leader")}
	for _, i := range order[:min(len(order), max(c.H-3, 1))] {
		r, placing := g.Cells[i].Result, g.placings[i]
		standing := canvas.S(theme.Good, "as good: only noise")
		if placing.Rank == 1 {
			standing = canvas.S(theme.Strong, "the leader")
		} else if placing.Versus.Reject {
			standing = canvas.S(theme.Bad, "worse")
		}
		rows = append(rows, append(canvas.Row(theme.Plain, strconv.Itoa(placing.Rank), clip(r.Settings.ModelTitle(), 23), strconv.Itoa(r.Settings.Spec.Window),
			format.Number(r.QuantileLoss), report.FZ0(r), report.PValue(placing.Versus)), standing))
	}
	c.Text(0, c.Table(0, "rlrrrrl", rows)+1, theme.Muted,
		fmt.Sprintf("%s at %s; lower is better. DM is the Diebold-Mariano test.", g.Cells[order[0]].Result.Subject.Name, format.Level(chosen.Confidence)))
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
