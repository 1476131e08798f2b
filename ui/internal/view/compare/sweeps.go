package compare

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// sweep varies one setting of the model on screen.
type sweep struct {
	setting *settings.Setting
	page    string
	values  []string
}

var sweeps = []sweep{
	{settings.Window, "Window", []string{"60", "125", "180", "250", "350", "500", "750", "1000"}},
	{settings.Lambda, "Decay", []string{"0.85", "0.9", "0.92", "0.94", "0.96", "0.97", "0.98", "0.99"}},
	{settings.Confidence, "Confidence", []string{"90", "95", "97.5", "98", "99", "99.5", "99.9"}},
}

func (w sweep) name() string { return "sweep-" + w.setting.Name }

func (w sweep) applies(s settings.Settings) bool { return settings.Modelled(s) && w.setting.Applies(s) }

// points returns the values, and which of them is the current one.
func (w sweep) points(c view.Context) (values []string, current int) {
	s, values := c.Settings, w.values
	s.Spec = s.Spec.WithDefaults()
	if w.setting == settings.Window && c.Result != nil {
		values = c.Result.Affordable(values)
	}
	return withValue(values, w.setting.Get(s))
}

func (w sweep) cells(c view.Context) (cells []settings.Settings) {
	s := c.Settings
	values, _ := w.points(c)
	for _, value := range values {
		_ = w.setting.Set(&s, value) // a usual or current value is always valid
		cells = append(cells, s)
	}
	return cells
}

// key stays the same while the user moves from one of its points to another.
func (w sweep) key(c view.Context) any {
	type sweepKey struct {
		subject *source.Subject
		cells   string
	}
	cells := w.cells(c)
	values, _ := w.points(c)
	return sweepKey{c.Result.Subject, cells[0].Command("", values...)}
}

// choose makes a point's value the setting.
func (w sweep) choose(point func(current int) int) view.Handler {
	return func(c view.Context) msg.Msg {
		cells := w.cells(c)
		_, current := w.points(c)
		if at := point(current); at >= 0 && at < len(cells) {
			return msg.Change{Settings: cells[at]}
		}
		return nil
	}
}

// what names the setting that the sweep varies.
func (w sweep) what() string { return cmp.Or(w.setting.Symbol, w.setting.Name) }

func (w sweep) actions() []view.Action {
	by := func(step int) view.Handler { return w.choose(func(current int) int { return current + step }) }
	to := func(point int) view.Handler { return w.choose(func(int) int { return point }) }
	last := view.Handler(func(c view.Context) msg.Msg { return to(len(w.cells(c)) - 1)(c) })
	actions := []view.Action{
		view.On(by(-1), "left").Helped("← →", "a lower or higher "+w.what()).Hinted("←→", "change "+w.what(), 10),
		view.On(by(1), "right"),
		view.On(to(0), "home").Helped("home end", "the lowest or highest"),
		view.On(last, "end"),
	}
	for point := range len(w.values) + 1 { // shortcuts, for a keyboard that has them
		actions = append(actions, view.On(to(point), "f"+strconv.Itoa(point+1)))
	}
	return actions
}

func (v *View) sweepPanels(c view.Context) (panels []panel.Panel) {
	for i, w := range sweeps {
		if !w.applies(c.Settings) {
			continue
		}
		body := func(describe func(sweep, view.Context, *grid) panel.Body) func() panel.Body {
			return v.sweeps[i].Body(c, w.key(c), func(g *grid) panel.Body {
				if next := g.Pending(); next >= 0 {
					return panel.Body{Content: panel.Progress{Label: "Computing", Share: float64(next) / float64(len(g.Cells))}}
				}
				return describe(w, c, g)
			})
		}
		what, aboutLoss := w.what(), "A score for how far the VaR misses, too high or too low. Lower is better."
		if w.setting == settings.Confidence {
			aboutLoss = "It falls as the confidence rises, so it compares only models at one level."
		}
		panels = append(panels, panel.Panel{
			Name: w.name(), Page: w.page, Title: "Exceptions over those expected, by " + what, NewPage: true,
			About: "A count passes Kupiec's test if a correct model could well have given it.",
			Size:  panel.Size{Width: panel.FullWidth, Height: 9},
			Body:  body(sweep.counts),
		}, panel.Panel{
			Name: w.name() + "-loss", Page: w.page, Title: format.Capitalised(results.LossName(c.Settings)) + ", by " + what,
			About: aboutLoss,
			Size:  panel.Size{Width: panel.FullWidth, Height: 9},
			Body:  body(sweep.losses),
		})
	}
	return panels
}

// figure has a point for each cell, which comes from its result.
func (w sweep) figure(c view.Context, g *grid, point func(*session.Result) (float64, rich.Role)) (figure.Sweep, panel.Body) {
	var f figure.Sweep
	f.Labels, f.Current = w.points(c)
	f.Across = w.what()
	for _, cell := range g.Cells {
		value, role := math.NaN(), rich.Band
		if cell.Result != nil {
			value, role = point(cell.Result)
		}
		f.Values, f.Roles = append(f.Values, value), append(f.Roles, role)
	}
	return f, panel.Body{Pick: func(point, _ int) msg.Msg { return w.choose(func(int) int { return point }) }}
}

func (w sweep) counts(c view.Context, g *grid) panel.Body {
	f, body := w.figure(c, g, func(r *session.Result) (float64, rich.Role) {
		return r.ViolationRatio, results.Outcome(r.Kupiec.Test).Role
	})
	f.Unit, f.Label = figure.Multiples, "exceptions ÷ expected"
	for _, cell := range g.Cells {
		region := figure.Interval{Lo: math.NaN(), Hi: math.NaN()}
		if r := cell.Result; r != nil {
			region = figure.Interval{Lo: float64(r.Kupiec.Least) / r.Expected, Hi: float64(r.Kupiec.Most) / r.Expected}
		}
		f.Region = append(f.Region, region)
	}
	body.Content = f
	body.Caption = w.caption(c, g, "The exceptions over those expected",
		"The shading holds the ratios that pass Kupiec's test "+results.AtSize(c.Result))
	if r := g.Cells[f.Current].Result; r != nil {
		text := fmt.Sprintf("At %s: %d exceptions, where %s would pass. All on the same %s.",
			f.Labels[f.Current], len(r.Exceptions), results.Region(r.Kupiec), r.Count(r.Days))
		body.Intro = []panel.Note{panel.Line(rich.S(rich.Plain, text))}
	}
	body.Instead = func() panel.Body { return tabled(body, countsTable(f, g)) }
	body.Notes = []panel.Note{{Items: []rich.Line{
		{rich.S(rich.Good, "✓"), rich.S(rich.Muted, " passes: it lies between the two level lines")},
		{rich.S(rich.Bad, "✗"), rich.S(rich.Muted, " fails")},
	}}}
	return body
}

func (w sweep) losses(c view.Context, g *grid) panel.Body {
	f, body := w.figure(c, g, func(r *session.Result) (float64, rich.Role) {
		if c.Settings.Loss == backtest.ByQuantile {
			return r.QuantileLoss, rich.Band
		}
		if loss, ok := r.FZ0(); ok {
			return loss, rich.Band
		}
		return math.NaN(), rich.Band
	})
	if c.Settings.Loss == backtest.ByQuantile {
		f.Unit = results.Unit(c.Result)
	}
	if reason := g.Unranked(f.Current); reason != "" && w.setting != settings.Confidence {
		return panel.Because(reason)
	}
	f.Label = results.LossName(c.Settings)
	body.Content = f
	finding := "The loss depends on the confidence, so these points do not rank the levels"
	if w.setting != settings.Confidence {
		if finding = lowestScore(f, g); finding != "" {
			body.Intro = []panel.Note{panel.Paragraph(rich.Plain, finding)}
		}
		finding = format.Sentences("Lower is better", finding)
	}
	body.Caption = w.caption(c, g, "The mean "+f.Label, finding)
	body.Instead = func() panel.Body { return tabled(body, lossesTable(f)) }
	return body
}

// lowestScore names the point that scores best, and says why its count may tell another story. It is "" if none has a score.
func lowestScore(f figure.Sweep, g *grid) string {
	best, most, fewest := -1, 0, math.MaxInt
	for point, score := range f.Values {
		if math.IsNaN(score) {
			continue
		}
		count := len(g.Cells[point].Result.Exceptions)
		most, fewest = max(most, count), min(fewest, count)
		if best < 0 || score < f.Values[best] {
			best = point
		}
	}
	if best < 0 {
		return ""
	}
	const why = " The score adds up how far the VaR misses, not how often, so check the count too."
	text, r := f.Labels[best]+" scores best", g.Cells[best].Result
	switch {
	case len(r.Exceptions) == most && most > fewest:
		return text + ", yet it has the most exceptions." + why
	case r.Kupiec.Reject:
		return text + ", yet its count of exceptions fails." + why
	}
	return text + ", and its count of exceptions passes."
}
