// Package compare is the view that sets models against one other setting, in a grid that fills in cell by cell.
package compare

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/document/export"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// View implements view.View.
type View struct {
	grid    view.Loaded[*grid]
	battery view.Loaded[[]backtest.Test] // of the leader
	passing view.Loaded[passing]         // if the leader fails
	sweeps  [3]view.Loaded[*grid]
}

// Title implements view.View.
func (*View) Title() string { return "Compare" }

// Options implements view.Optioner.
func (*View) Options() []*display.Option {
	return []*display.Option{columnsOption, rowsOption, cellOption, pValuesOption}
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
func (v *View) Actions(c view.Context) []view.Action {
	if w, ok := sweepInHand(c); ok {
		return w.actions()
	}
	reshape := func(option *display.Option) view.Handler {
		return func(c view.Context) msg.Msg {
			var chosen msg.Msg = msg.Display{Option: cellOption}
			next := c.Display.Next(option)
			for _, a := range axes {
				if next == a.name && !a.varies(c.Settings) {
					next = c.Display.With(option, next).Next(option)
				}
			}
			row, _, err := parseCell(c.Display.Get(cellOption))
			if err == nil && option == columnsOption && c.Ready { // the rows stay, and so does the chosen one
				_, column := shapeOf(c.Display.With(option, next), c.Settings).columnValues(c.Result)
				chosen = selectCell(row, column)
			}
			return msg.Batch{chosen, msg.Display{Option: option, Value: next}}
		}
	}
	pValues := func(view.Context) msg.Msg { return msg.Batch{msg.Focus("ranking"), view.Cycle(pValuesOption)} }
	prominence := 7
	if c.Focus == "ranking" {
		prominence = 10
	}
	always := append(v.passingKeys(c), view.On(pValues, "p").Helped("p", "losses and p-values").Hinted("p", "p-values", prominence))
	if c.Focus == "ranking" && c.Display.Changed(columnsOption) { // it is long, and the arrows scroll it
		return append(always, view.On(reshape(columnsOption), "x").Hinted("x", "columns", 8))
	}
	return append([]view.Action{
		view.On(v.move(-1, 0), "up").Helped("arrows", "choose a cell").Hinted("↑↓←→", "cell", 8),
		view.On(v.move(1, 0), "down"),
		view.On(v.move(0, -1), "left"),
		view.On(v.move(0, 1), "right"),
		view.On(v.withGrid(open), "enter").Helped("enter", "open the cell").Hinted("enter", "open it", 8),
		view.On(reshape(columnsOption), "x").Helped("x", "columns: confidence, window or asset").Hinted("x", "columns", 8),
		view.On(reshape(rowsOption), "t").Helped("t", "rows: standard models, or every tail").Hinted("t", "tails", 6),
	}, always...)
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
		width, order := len(g.columns), g.order(cell)
		row := order[(slices.Index(order, cell/width)+rows+len(order))%len(order)]
		return selectCell(row, (cell%width+columns+width)%width)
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
	return show(cell.Settings)
}

func show(s settings.Settings) msg.Msg {
	return msg.Batch{msg.Display{Option: cellOption}, msg.Display{Option: view.Why}, msg.FirstView{}, msg.Change{Settings: s}}
}

type gridKey struct {
	result *session.Result
	shape
}

func keyOf(c view.Context) gridKey { return gridKey{c.Result, shapeOf(c.Display, c.Settings)} }

func sweepInHand(c view.Context) (sweep, bool) {
	for _, w := range sweeps {
		if strings.HasPrefix(c.Focus, w.name()) && w.applies(c.Settings) {
			return w, true
		}
	}
	return sweep{}, false
}

// Missing implements view.Loader. It computes only what the open page shows.
func (v *View) Missing(c view.Context) *view.Job {
	for i, w := range sweeps {
		if slices.ContainsFunc(c.OnScreen, func(name string) bool { return strings.HasPrefix(name, w.name()) }) {
			return fill(c, &v.sweeps[i], w.key(c), func() *grid { return &grid{Comparison: c.Session.Plan(w.cells(c))} })
		}
	}
	if job := fill(c, &v.grid, keyOf(c), func() *grid { return shapeOf(c.Display, c.Settings).plan(c.Session, c.Result) }); job != nil {
		return job
	}
	g, _ := v.grid.Get(keyOf(c))
	if order := g.Ranking(selected(c, g)); order != nil {
		leader := g.Cells[order[0]].Result
		if v.failingLeader(g, selected(c, g)) == nil {
			return v.battery.Need(leader, leader.DecidingTests).Later()
		}
		done := *g // a job must not touch the view's own
		search := func(ctx context.Context) (passing, error) { return findPassing(ctx, c.Session, &done, order) }
		return v.passing.Need(leader, search).Later()
	}
	return nil
}

// fill returns the job that plans a grid, or else that of its next cell, or nil if it is done.
func fill(c view.Context, loaded *view.Loaded[*grid], key any, plan func() *grid) *view.Job {
	g, ok := loaded.Get(key)
	if !ok || g.Pending() < 0 {
		return loaded.Need(key, func(context.Context) (*grid, error) { return plan(), nil })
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
func (*View) Varied(c view.Context) []settings.Settings {
	return shapeOf(c.Display, c.Settings).models(c.Result)
}

// Commands implements view.Commander.
func (*View) Commands(c view.Context) []string {
	w, ok := sweepInHand(c)
	if !ok {
		return []string{shapeOf(c.Display, c.Settings).command(c.Result)}
	}
	s := c.Result.Settings
	values, _ := w.points(c)
	w.setting.Reset(&s)
	return []string{s.Command("compare", "--"+w.setting.Name, strings.Join(values, ","))}
}

// Exports implements view.Exporter.
func (v *View) Exports(c view.Context) export.Offer {
	cells, _, _ := shapeOf(c.Display, c.Settings).cells(c.Result)
	if w, ok := sweepInHand(c); ok {
		cells = w.cells(c)
	}
	return export.OfferGrid(c.Session, c.Result.Subject.Name, cells, v.Commands(c)[0])
}

// Explain implements view.View.
func (*View) Explain(view.Context) []rich.Section {
	return []rich.Section{
		rich.Titled("The grid",
			"Each cell is a backtest: its exceptions, and the Kupiec verdict on them. Other settings are those of the "+
				"header. A longer window starts later, and assets have different holidays, so only the days that every cell has "+
				"are judged.",
			"The key x changes the columns, which with a holding period may be the scalings; "+
				"t lists every tail of the current filter, and enter opens a cell.",
			"✓ ~ ✗\tthe count passes, is close (the textbook and the exact p-value disagree), or is rejected. "+
				"Expected is a right model's average count.",
			"f\tif the leader fails the three tests, f opens the best model that passes. If none does, it opens the nearest window, "+
				"or else lower confidence, at which one of the best three does. "+
				"A pass found by searching may be luck: try it on other dates."),
		rich.Titled("The ranking",
			"Passing a test does not make a model useful: a VaR that is far too high on calm days may still have the right "+
				"count. Quantile loss charges a little for each day's unused cushion and a lot for each loss beyond VaR, "+
				"and the true VaR minimises it.",
			"leads\thas the lowest loss among the selected cell's rivals, which share its asset and confidence.",
			"gap\thow much larger a model's loss is than the leader's.",
			"± chance\thow large a gap luck alone could open, given how many models are compared. A gap that comes from a few wild days "+
				"has a wide margin, and a steady one has a narrow margin. So +43% ±50 may tie while +11% ±8 is worse.",
			"may tie\tthe data cannot tell this model from the best. That is a lack of evidence, and no praise.",
			"worse\tthe gap is beyond chance. With a *, the gap to the leader is not, but that to another model is."),
		rich.Titled("The numbers that p shows",
			" loss = mean of (p - exception)·(return + VaR)",
			"Here p is the promised rate of exceptions, and exception is 1 on the day of one and otherwise 0.",
			"FZ0\tFissler and Ziegel's loss, which scores the VaR and the expected shortfall (ES) together. Lower is better.",
			"DM p\tthe p-value of Diebold and Mariano's test: how often luck would open such a gap "+
				"between this model and the leader alone.",
			"MCS p\tthe p-value of the model confidence set, which drops the worst model for as long as the losses differ by more "+
				"than chance. Those above 0.10 are left, and may tie."),
		rich.Titled("The sweeps",
			"The further pages vary one setting of the model on screen, on the days that every value has. "+
				"The left and right arrows make the next value the setting."),
	}
}
