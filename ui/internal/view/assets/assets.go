// Package assets is the view with a row for each asset or desk.
package assets

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/document/export"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

var (
	sortOption = &display.Option{Name: "sort", Choices: results.Orders, Help: "order of the rows"}
	rowOption  = &display.Option{Name: "row", Help: "name of the row in hand"}
)

var orderTitles = map[string]string{
	"worst": "worst first", "count": "most exceptions first", "clusters": "most clustered first", "name": "by name", "file": "as in the file",
}

// View implements view.View.
type View struct {
	key    any // of the settings that the rows are of
	rows   results.Assets
	err    error
	before results.Assets // the last rows that were all done, whose order stands until these are
}

// Title implements view.View.
func (*View) Title() string { return "Assets" }

// Options implements view.Optioner.
func (*View) Options() []*display.Option { return []*display.Option{sortOption, rowOption} }

// Unoffered implements view.Occasional.
func (*View) Unoffered(c view.Context) string {
	if c.Result != nil && c.Result.Subject.HasPeers {
		return ""
	}
	return "The Assets view needs several assets or desks; in the list of o, ctrl+a adds a file."
}

func (v *View) current(c view.Context) bool { return c.Ready && v.key == c.Result }

func (v *View) order(c view.Context) []int {
	if v.rows.Together == nil && len(v.before.Rows) == len(v.rows.Rows) {
		return v.before.Order(c.Display.Get(sortOption))
	}
	if v.rows.Together == nil {
		return v.rows.Order("file")
	}
	return v.rows.Order(c.Display.Get(sortOption))
}

// place returns that of the chosen row in an order.
func (v *View) place(c view.Context, order []int) int {
	name := c.Display.Get(rowOption)
	return max(slices.IndexFunc(order, func(row int) bool { return v.rows.Rows[row].Name == name }), 0)
}

// Actions implements view.View.
func (v *View) Actions(view.Context) []view.Action {
	step := func(by int) view.Handler {
		return func(c view.Context) msg.Msg {
			if order := v.order(c); len(order) > 0 {
				return msg.Display{Option: rowOption, Value: v.rows.Rows[order[min(max(v.place(c, order)+by, 0), len(order)-1)]].Name}
			}
			return nil
		}
	}
	open := func(c view.Context) msg.Msg {
		if order := v.order(c); v.current(c) && len(order) > 0 {
			return v.open(order[v.place(c, order)])
		}
		return nil
	}
	const page = 10
	return []view.Action{
		view.On(step(-1), "up").Helped("↑ ↓", "choose a row; pgup and pgdn go further").Hinted("↑↓", "choose", 10),
		view.On(step(1), "down"), view.On(step(-page), "pgup"), view.On(step(page), "pgdown"),
		view.On(view.WhenReady(open), "enter").Helped("enter", "open it; esc comes back").Hinted("enter", "open", 10),
		view.On(view.Cycle(sortOption), "x").Helped("x", "sort otherwise").Hinted("x", "sort", 9),
	}
}

func (v *View) open(index int) msg.Msg {
	row := v.rows.Rows[index]
	if row.Err != nil {
		return msg.Fail{Err: row.Err}
	}
	return msg.Batch{
		msg.Display{Option: rowOption, Value: row.Name}, msg.Visit{}, msg.Change{Settings: row.Settings},
		msg.Say("esc goes back to every " + v.rows.Noun() + "."),
	}
}

// frameTime is how long rows are computed before those so far are drawn.
const frameTime = 50 * time.Millisecond

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	current := v.current(c)
	if v.Unoffered(c) != "" || current && (v.err != nil || v.rows.Together != nil) {
		return nil
	}
	type stepKey struct {
		*session.Result
		pending int
		timing  bool
	}
	key, a, order := stepKey{c.Result, -1, false}, v.rows.Assets, v.order(c)
	if pending, timing := a.Pending(); current {
		key.pending, key.timing = len(pending), timing
	}
	around := v.place(c, order)
	return &view.Job{Key: key, Unhurried: key.timing, Run: func(ctx context.Context) func() {
		start := time.Now()
		var err error
		if earlier := a; !current {
			a, err = c.Session.PlanAssets(c.Result.Settings)
			a = a.Reusing(earlier)
		}
		if pending, _ := a.Pending(); err == nil {
			a, err = c.Session.ComputeAssets(ctx, a, nearestFirst(pending, order, around), func() bool { return time.Since(start) < frameTime })
		}
		return func() {
			if v.key, v.rows.Assets, v.err = c.Result, a, err; a.Together != nil {
				v.before = v.rows
			}
		}
	}}
}

// nearestFirst sorts rows by how far they are, in the order on screen, from a place in it.
func nearestFirst(rows, order []int, around int) []int {
	distances := map[int]int{}
	for place, row := range order {
		distances[row] = max(place-around, around-place)
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
	return rows
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	noun := results.Assets{Assets: session.Assets{Settings: c.Settings}}.Noun()
	return []panel.Panel{{
		Name: "every-asset", Page: "Assets", Title: "Every " + noun + ", " + orderTitles[c.Display.Get(sortOption)],
		About: "Capitals are a clear failure, ? is a doubt, and ! marks a row with a notice.",
		Size:  panel.Size{Width: panel.FullWidth, Height: 10},
		Body:  func() panel.Body { return v.body(c) },
	}}
}

func (v *View) body(c view.Context) panel.Body {
	switch a := v.rows; {
	case v.Unoffered(c) != "":
		return panel.Because(v.Unoffered(c))
	case !v.current(c) || v.err == nil && a.Computed() == nil && a.Together == nil:
		return panel.Body{Content: panel.Progress{Label: "Testing every " + a.Noun()}}
	case v.err != nil:
		return panel.Because("Not available: " + v.err.Error() + ".")
	case a.Computed() == nil:
		return panel.Body{Content: a.Table(v.order(c))}
	}
	order := v.order(c)
	strips := v.rows.Strips(order)
	strips.Chosen = v.place(c, order)
	return panel.Body{
		Content: strips, Caption: v.rows.Caption(), Notes: v.notes(v.rows.Rows[order[strips.Chosen]]),
		Pick: func(place, _ int) msg.Msg { return v.open(order[place]) },
	}
}

func (v *View) notes(chosen session.AssetRow) []panel.Note {
	a := v.rows
	if pending, timing := a.Pending(); timing && a.Together == nil {
		return []panel.Note{panel.Remark("Testing the timing…"), panel.Remark(""), panel.Remark("")}
	} else if !timing {
		done := len(a.Rows) - len(pending)
		label := fmt.Sprintf("%d of %s tested", done, format.Count(len(a.Rows), a.Noun()))
		return []panel.Note{{Progress: &panel.Progress{Label: label, Share: float64(done) / float64(len(a.Rows))}}}
	}
	together := a.Coincidence()
	notes := []panel.Note{panel.Paragraph(together.Role, together.Text)}
	if pair := a.Closest(); pair != "" {
		notes = append(notes, panel.Paragraph(rich.Plain, pair))
	}
	notes = append(notes, panel.Paragraph(rich.Plain, a.ByChance()))
	if own := a.OwnNotices(chosen); len(own) > 0 {
		notes = append(notes, panel.Line(rich.S(rich.Warning, "! "+chosen.Name+": "+own[0].Error())))
	}
	return notes
}

func everyRow(c view.Context) settings.Settings {
	s := c.Result.Settings
	s.Column, s.Portfolio = "all", settings.Holdings{}
	return s
}

// Commands implements view.Commander.
func (*View) Commands(c view.Context) []string { return []string{everyRow(c).Command("backtest")} }

// Exports implements view.Exporter.
func (v *View) Exports(c view.Context) export.Offer {
	if !v.current(c) || v.rows.Together == nil || v.rows.Computed() == nil {
		return export.OfferBacktest(c.Result, nil)
	}
	return export.OfferAssets(v.rows, v.order(c), everyRow(c))
}

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	size := 1 - c.Settings.TestLevel
	return []rich.Section{
		rich.Titled("The rows",
			"Each row is a backtest of its own, on its own calendar. The strip marks its exceptions, the days on which the "+
				"loss was beyond the VaR.",
			"seen/due\tthe exceptions, and how many a right VaR would have on average.",
			"count\tKupiec's test: ok, too MANY or too FEW.",
			"clustered\tthe burst test: is some stretch of up to 60 days more crowded than chance would make it?",
			fmt.Sprintf("?\tthe test objects, but bad luck would do the same in %s of samples or a little less. Capitals "+
				"mean under a third of that.", format.Level(size)),
			fmt.Sprintf("Basel\tthe regulator's light on the last %d of the days shown. With the rules set to FRTB, the "+
				"desk's own result follows.", backtest.BaselDays),
			"!\tthe row has a notice, which shows when it is chosen."),
		rich.Titled("Together",
			"Rows that pass one by one may still fail on the same days, and then their losses add up. The bottom row gives, for each column, "+
				"the most rows that failed on one of its days.",
			"The test counts the pairs of rows that fail on the same day. It then shifts each row by a random number of days, 1,999 times, "+
				"and its p-value is how often that gives as many pairs. Shares in one market nearly always fail together; "+
				"desks that are meant to be unrelated should not."),
	}
}
