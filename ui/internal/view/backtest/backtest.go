// Package backtest is the view that plots the returns in their VaR band, beside the Kupiec and Basel card.
package backtest

import (
	"cmp"
	"fmt"

	"varscope/model/backtest"
	"varscope/ui/internal/export"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/navigate"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/present"
	"varscope/ui/internal/report"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct {
	showES   bool
	baseline *session.Result
	replay   *replay
}

// Title implements view.View.
func (*View) Title() string { return "Backtest" }

// Actions implements view.View.
func (v *View) Actions(view.Context) []view.Action {
	toggleES := view.Run(func() { v.showES = !v.showES })
	return append([]view.Action{
		navigate.DayKeys(),
		navigate.ExceptionKeys(),
		view.On(toggleES, "x").Helped("x", "show or hide the ES line").Hinted("x", "ES", 1),
		view.On(view.WhenReady(v.pin), "b").Helped("b", "pin or unpin a baseline").Hinted("b", "pin", 3),
	}, v.replayActions()...)
}

var conclusionRoles = map[backtest.Conclusion]rich.Role{
	backtest.Passed: rich.Good, backtest.Inconclusive: rich.Warning, backtest.Rejected: rich.Bad,
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	r := cmp.Or(v.Played(c), c.Result)
	verdict := r.Verdict()
	d := panel.Dashboard{
		Plot:    v.band(c, c.Result.Lo, c.Result.Hi),
		Card:    card(r),
		Summary: summary(r),
		Readout: readout(r, c.Day()),
		Verdict: rich.S(conclusionRoles[verdict.Conclusion], verdict.Text),
	}
	for _, param := range present.Params(r, c.Day()) {
		d.Params = append(d.Params, rich.Labelled(param[0], param[1]))
	}
	if v.baseline != nil {
		d.Score = score(r, v.baseline)
	}
	if v.baseline != nil && v.baseline.Settings.SameInput(r.Settings) {
		d.Plot.Baseline = v.baseline.VaROn(d.Plot.Dates)
	}
	return []panel.Panel{{
		Name:  "backtest",
		About: "A loss beyond the VaR line is an exception; a good model has few, and scattered.",
		Size:  panel.Size{Width: 1, Height: 1},
		Body:  panel.Body{Content: d},
	}}
}

// Waiting implements view.Waiter: the returns stay, since they do not depend on the model.
func (v *View) Waiting(c view.Context) panel.Body {
	lo, hi, ok := c.Span()
	if !ok {
		return panel.Body{Content: c.Progress}
	}
	d := panel.Dashboard{Plot: v.band(c, lo, hi), Waiting: &c.Progress}
	d.Plot.VaR, d.Plot.ES, d.Plot.Exceptions = nil, nil, nil
	d.Plot.Returns = c.Result.Sample(lo, hi).Returns
	if v.baseline != nil {
		d.Score = []panel.Note{}
	}
	return panel.Body{Content: d}
}

// band describes the result's days [lo, hi).
func (v *View) band(c view.Context, lo, hi int) figure.Band {
	band := present.Band(c.Result)
	band.Dates = c.Result.Dates[lo:hi]
	if v.showES {
		band.ES = c.Result.Tested().ES
	}
	band.Cursor = c.DayWithin(lo, hi) - lo
	band.Shown = hi - lo
	if v.replay != nil {
		band.Shown = band.Cursor + 1
	}
	return band
}

// readout describes one of the result's days.
func readout(r *session.Result, day int) []rich.Line {
	sample, show := r.Sample(day, day+1), r.Subject.Show
	items := []rich.Line{
		rich.Row(rich.Strong, r.Subject.Day(r.Dates[day])),
		rich.Labelled(returnLabel(r), show(sample.Returns[0])),
		rich.Labelled("VaR", show(sample.VaR[0])),
	}
	if sample.IsException(0) {
		items = append(items, rich.Row(rich.Bad, "exception"))
	}
	if sample.ES != nil {
		items = append(items, rich.Labelled("ES", show(sample.ES[0])))
	}
	return items
}

// returnLabel says whose return it is, since a short position's has the opposite sign to the market's.
func returnLabel(r *session.Result) string {
	label := "return"
	if !r.Subject.Relative() {
		label = "change"
	}
	if r.Settings.Side == settings.Short {
		return "short's " + label
	}
	return label
}

// Exports implements view.Exporter: its picture is drawn for print.
func (*View) Exports(c view.Context) export.Offer {
	r := c.Result
	return export.Backtest(r).WithPicture(func() string {
		subtitle := fmt.Sprintf("%s: %d exceptions in %d days. %s", r.Period(), len(r.Exceptions), r.Days, r.Verdict().Text)
		return paper.Band(present.Band(r), report.Title(r), subtitle, r.Subject.ReturnsTitle())
	})
}
