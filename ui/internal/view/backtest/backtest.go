// Package backtest is the view that plots the returns in their VaR band, beside the Kupiec and Basel card.
package backtest

import (
	"cmp"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// View implements view.View.
type View struct {
	baseline view.Loaded[*session.Result]
	battery  view.Loaded[[]backtest.Test]
	replay   *replay
	workings
	whatIf
}

var (
	scaleOption  = &display.Option{Name: "scale", Choices: []string{"returns", "var"}, Help: "plot returns, or each over its day's VaR"}
	esOption     = display.Switch("es-line", "draw the ES beside the VaR")
	mirrorOption = display.Switch("mirror", "draw the VaR above zero as well")
)

// Options implements view.Optioner.
func (*View) Options() []*display.Option {
	return []*display.Option{scaleOption, esOption, mirrorOption, baselineOption, view.Why}
}

// Title implements view.View.
func (*View) Title() string { return "Backtest" }

// Actions implements view.View.
func (v *View) Actions(view.Context) []view.Action {
	return append([]view.Action{
		view.DayKeys(),
		view.ExceptionKeys(),
		view.AmountKey(),
		view.On(view.Cycle(scaleOption), "u").Helped("u", "in units of each day's VaR").Hinted("u", "units", 4),
		view.On(toggleES, "x").Helped("x X", "the ES line; the VaR mirrored").Hinted("x", "ES", 1),
		view.On(view.Cycle(mirrorOption), "X"),
		view.On(view.WhenReady(pin), "b").Helped("b", "pin or unpin a baseline").Hinted("b", "pin", 3),
	}, v.replayActions()...)
}

func toggleES(c view.Context) msg.Msg {
	if c.Ready && c.Result.Tested().ES == nil && !c.Display.Changed(esOption) {
		return msg.Say("These forecasts have no ES.")
	}
	return view.Cycle(esOption)
}

// quickToShuffle is the most exceptions whose tests a key waits for, so that the verdict does not flicker.
const quickToShuffle = 30

// testedKey is a result's days up to an end, which a replay moves.
type testedKey struct {
	result *session.Result
	end    int
}

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	if v.replay != nil && (v.replay.from != c.Settings.From || v.replay.to != c.Settings.To) {
		v.replay = nil // its days are gone
	}
	var deciding *view.Job
	if r := cmp.Or(v.Played(c), c.Result); v.replay == nil || v.replay.paused {
		if deciding = v.battery.Need(testedKey{c.Result, r.Hi}, r.DecidingTests); len(r.Exceptions) > quickToShuffle {
			deciding.Later()
		}
	}
	return cmp.Or(v.missingWorking(c), v.missingBaseline(c), v.missingUnshocked(c), deciding)
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	if c.Display.Changed(view.Why) {
		return v.whyPanels(c)
	}
	return []panel.Panel{{
		Name: "backtest", Page: "Backtest", Size: panel.Size{Width: 1, Height: 1},
		About: "A loss outside the band is an exception; a good model has few, and scattered.",
		Body: func() panel.Body {
			d := v.dashboard(c)
			return panel.Body{Content: d, Caption: results.BandCaption(cmp.Or(v.Played(c), c.Result), d.Plot)}
		},
	}}
}

func (v *View) dashboard(c view.Context) panel.Dashboard {
	r := cmp.Or(v.Played(c), c.Result)
	tests, _ := v.battery.Get(testedKey{c.Result, r.Hi})
	d := panel.Dashboard{
		Plot:     v.band(c),
		Overview: overview(c.Result, c.Result.Lo, c.Result.Hi),
		Card:     card(r, tests, c.Day()),
		Meaning:  results.Meaning(c.Result, c.Day()),
		Summary:  summary(r),
		Readout:  v.shockReadout(c, readout(r, c.Day())),
		Score:    v.score(c, r),
		Verdict:  results.Verdict(r, tests),
	}
	if settings.Value.Applies(c.Settings) && !c.Keyless {
		d.MeaningKey = rich.H("$", "amount", 1)
	}
	if err := v.battery.Err(testedKey{c.Result, r.Hi}); err != nil {
		d.Verdict = rich.S(rich.Bad, "The tests failed: "+err.Error()+".")
	} else if v.replay != nil && tests == nil {
		soFar := r.Verdict()
		d.Verdict = results.Concluded(soFar.Conclusion, soFar.Text)
	}
	for _, param := range results.Params(r, c.Day()) {
		d.Params = append(d.Params, rich.Labelled(param[0], param[1]))
	}
	return d
}

// band describes the plot as the display options have it.
func (v *View) band(c view.Context) figure.Band {
	band := results.Band(c.Result)
	band.Cursor = c.Day() - c.Result.Lo
	band.Altered = showsUnshocked(c)
	band.Mirror = c.Display.Changed(mirrorOption)
	if c.Display.Changed(esOption) {
		band.ES = c.Result.Tested().ES
	}
	if baseline, ok := v.baseline.Get(baselineKeyOf(c)); ok {
		band.Baseline = baseline.VaROn(band.Dates)
	} else if unshocked, ok := v.unshockedResult(c); ok {
		band.Baseline, band.BaselineName = unshocked.VaROn(band.Dates), unshockedName
	} else if truth, known := c.Result.Truth(); known && !settings.Exact(c.Result.Settings) {
		band.Baseline, band.BaselineName = truth.VaR, "true VaR"
	}
	if v.replay != nil {
		band.Shown = band.Cursor + 1
	}
	if c.Display.Changed(scaleOption) {
		return band.InUnitsOfVaR()
	}
	return band
}

// overview places the days [lo, hi) among all of a result's, unless they are all.
func overview(r *session.Result, lo, hi int) *figure.Overview {
	if hi-lo == len(r.Dates) {
		return nil
	}
	o := &figure.Overview{Days: r.Subject.Axis(r.Dates, 0), Lo: lo, Hi: hi, Confidence: r.Settings.Confidence}
	o.Exceptions = session.ExceptionsOf(r.Sample(0, len(r.Dates)))
	return o
}

// readout describes one of the result's days.
func readout(r *session.Result, day int) []rich.Line {
	sample, show := r.Sample(day, day+1), r.Subject.Show
	noReturn, noVaR := r.Subject.Pairing.Lacks(day)
	unless := func(missing bool, value float64) string {
		if missing {
			return "missing"
		}
		return show(value)
	}
	items := []rich.Line{
		rich.Row(rich.Strong, r.Subject.Day(r.Dates[day])),
		rich.Labelled(returnLabel(r), unless(noReturn, sample.Returns[0])),
		rich.Labelled("VaR", unless(noVaR, sample.VaR[0])),
	}
	if sample.IsException(0) {
		items = append(items, rich.Row(rich.Bad, "exception"))
	}
	if truth, known := r.Truth(); known && !settings.Exact(r.Settings) {
		items = append(items, rich.Labelled("true VaR", show(truth.VaR[day-r.Lo])))
	}
	if sample.ES != nil && !noVaR {
		items = append(items, rich.Labelled("ES", show(sample.ES[0])))
	}
	return items
}

// returnLabel says whose return it is, since a short position's has the opposite sign to the market's.
func returnLabel(r *session.Result) string {
	label := "return"
	if !r.Subject.Relative() && r.Subject.Prices == nil || r.Subject.Instrument != nil {
		label = "P&L"
	} else if !r.Subject.Relative() {
		label = "change"
	}
	if r.Settings.Side == settings.Short {
		return "short's " + label
	}
	return label
}
