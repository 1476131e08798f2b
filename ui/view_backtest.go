package ui

import (
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// backtestView plots the returns in their VaR band, beside the Kupiec and Basel panel.
type backtestView struct {
	showES   bool
	baseline *study.Result
	replay   *replay
}

func (*backtestView) title() string { return "Backtest" }

func (v *backtestView) actions(*explorer) []action {
	return append([]action{
		dayKeys(5),
		on("n N", "", navigation((*explorer).nextException), "n", "N").hinted("n", "exception", 5),
		on("x", "show or hide the ES line", func(*explorer, string) { v.showES = !v.showES }, "x").hinted("x", "ES", 1),
		on("b", "pin or unpin a baseline", whenReady(v.pin), "b").hinted("b", "pin", 3),
	}, v.replayActions()...)
}

func (v *backtestView) panels(e *explorer) []panel {
	return []panel{{width: 1, height: 1, draw: func(c canvas.Canvas) { v.draw(e, c) }}}
}

// backtestAreas are the parts of the view. Any may be empty on a small screen.
type backtestAreas struct {
	plot, legend, divider, side, summary, readout, params, score, verdict canvas.Canvas
}

func layOutBacktest(c canvas.Canvas, params int, scored bool) (a backtestAreas) {
	takeRows := func(rows, leaving int) canvas.Canvas {
		if c.H-rows < leaving {
			rows = 0
		}
		taken := c.Below(c.H - rows)
		c = c.Above(rows)
		return taken
	}
	hasSide := c.W >= 66 && c.H >= 11
	if !hasSide {
		a.summary = takeRows(1, 0)
	}
	a.verdict = takeRows(1+min(77/max(c.W, 1), 1)+min(45/max(c.W, 1), 1), 5) // the longest sentence, wrapped
	if scored {
		a.score = takeRows(2, 8)
	}
	if needed := 58 + 10*params; params > 1 && needed > c.W {
		a.params = takeRows(1, 14)
	}
	a.readout = takeRows(1, 6)
	takeRows(1, 28)
	if hasSide {
		width := min(max(c.W/4, 25), 34)
		a.side, a.divider = c.Sub(c.W-width, 0, width, c.H), c.Sub(c.W-width-2, 0, 1, c.H)
		c = c.Sub(0, 0, c.W-width-3, c.H)
	}
	a.legend = takeRows(1, 10)
	a.plot = c
	return a
}

func (v *backtestView) draw(e *explorer, c canvas.Canvas) {
	r, baseline := e.result, v.pinned(e.result)
	a := layOutBacktest(c, len(r.Params(r.Lo)), v.baseline != nil)
	band := v.band(e, r.Lo, r.Hi)
	if baseline != nil {
		band.Baseline = baseline.VaROn(band.Dates)
	}
	plot, timeline, plotted := band.Draw(a.plot)
	if plotted {
		v.drawLegend(a.legend, r, timeline)
		plot.OnClick(func(x int) { e.cursor = band.Dates[band.DayAt(timeline, x)] })
	} else if a.side.W == 0 {
		a.side = a.plot // too small for a plot, but not for a few figures
	}
	if r = e.played(); v.baseline != nil {
		drawScore(a.score, r, v.baseline)
	}
	for y := range a.divider.H {
		a.divider.Set(0, y, '│', theme.Faint)
	}
	drawSide(a.side, sideRows(r, a.side.W))
	a.summary.Items(0, 0, 2, summaryItems(r)...)
	drawReadout(a.readout, a.params, r, r.Lo+band.Cursor)
	standing, verdict := r.Verdict()
	a.verdict.Paragraph(0, standingStyles[standing], verdict)
}

var standingStyles = map[study.Standing]theme.Style{study.Sound: theme.Good, study.Undecided: theme.Warning, study.Rejected: theme.Bad}

func (v *backtestView) band(e *explorer, lo, hi int) chart.Band {
	r := e.result
	band := chart.Band{
		Dates: r.Dates[lo:hi], Dated: r.Subject.Dated, Sample: r.Sample(lo, hi), ShowES: v.showES,
		Shown: hi - lo, Cursor: e.cursorDay(lo, hi) - lo, Unit: unitOf(r), Show: r.Subject.Show,
	}
	if v.replay != nil {
		band.Shown = band.Cursor + 1
	}
	return band
}

func unitOf(r *study.Result) chart.Unit { return chart.UnitFor(r.Subject.Relative()) }

// drawReturnsAlone draws what does not depend on the model, and returns a place for progress.
func (v *backtestView) drawReturnsAlone(e *explorer, c canvas.Canvas) canvas.Canvas {
	lo, hi, ok := e.span()
	if !ok {
		return c
	}
	a := layOutBacktest(c, 0, v.baseline != nil)
	if a.side.W == 0 {
		return c
	}
	band := v.band(e, lo, hi)
	band.Sample = backtest.Sample{Returns: band.Sample.Returns}
	band.Draw(a.plot)
	return a.side
}

func (v *backtestView) drawLegend(c canvas.Canvas, r *study.Result, timeline chart.Timeline) {
	returns := chart.Entry(canvas.S(theme.Returns, "░"), "returns")
	if len(timeline.Dates) <= timeline.Width {
		returns[0] = chart.ReturnsPen.Sample()
	}
	entries := []canvas.Line{returns, chart.Entry(chart.VaRPen.Sample(), "VaR"), chart.Entry(canvas.S(theme.Bad, "▼"), "exception")}
	if v.showES && r.Tested().ES != nil {
		entries = append(entries, chart.Entry(chart.ESPen.Sample(), "ES"))
	}
	entries = append(entries, chart.Entry(chart.MirrorPen.Sample(), "VaR mirrored"))
	if days := (len(timeline.Dates) + timeline.Width/2) / timeline.Width; days > 1 {
		entries = append(entries, canvas.Line{canvas.S(theme.Muted, "a column is about "+format.Count(days, "day"))})
	}
	c.Items(2, 0, 2, entries...)
}

// returnLabel says whose return it is, since a short position's has the opposite sign to the market's.
func returnLabel(r *study.Result) string {
	label := "return"
	if !r.Subject.Relative() {
		label = "change"
	}
	if r.Settings.Side == "short" {
		return "short's " + label
	}
	return label
}

// drawReadout describes one of the result's days, and the model's parameters on it.
func drawReadout(c, ownRow canvas.Canvas, r *study.Result, day int) {
	sample, show := r.Sample(day, day+1), r.Subject.Show
	labelled := func(label, value string) canvas.Line {
		return canvas.Line{canvas.S(theme.Muted, label+" "), canvas.S(theme.Plain, value)}
	}
	items := []canvas.Line{
		{canvas.S(theme.Strong, r.Subject.Day(r.Dates[day]))},
		labelled(returnLabel(r), show(sample.Returns[0])),
		labelled("VaR", show(sample.VaR[0])),
	}
	if sample.IsException(0) {
		items = append(items, canvas.Line{canvas.S(theme.Bad, "exception")})
	}
	if sample.ES != nil {
		items = append(items, labelled("ES", show(sample.ES[0])))
	}
	var params []canvas.Line
	for _, text := range paramTexts(r, day) {
		name, value, _ := strings.Cut(text, " ")
		params = append(params, labelled(name, value))
	}
	if ownRow.H > 0 {
		ownRow.Items(0, 0, 2, params...)
	} else {
		items = append(items, params...)
	}
	c.Items(0, 0, 2, items...)
}
