package ui

import (
	"context"
	"fmt"
	"math"
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// portfolioView chooses holdings, and breaks their risk down on the cursor's day.
type portfolioView struct {
	selected int // among the assets
	exposure loaded[*study.Exposure]
}

type resultDay struct {
	result *study.Result
	day    int
}

func (*portfolioView) title() string { return "Portfolio" }

func (v *portfolioView) missing(e *explorer) (any, work) {
	r := e.result
	if r.Subject.Holdings == nil {
		return nil, nil
	}
	day := e.cursorDay(r.Lo, r.Hi)
	return v.exposure.need(resultDay{r, day}, func(ctx context.Context) (*study.Exposure, error) { return r.Exposure(ctx, day) })
}

func (v *portfolioView) actions(*explorer) []action {
	return []action{
		on("↑ ↓", "choose an asset", v.choose, "up", "down").hinted("↑↓", "asset", 7),
		on("enter", "type its amount", withAssets(v.typeAmount), "enter").hinted("enter", "amount", 8),
		on("x", "put it in or take it out", withAssets(v.toggle), "x").hinted("x", "in/out", 7),
		on("g", "hold all, equally", withAssets(v.holdAll), "g").hinted("g", "all", 6),
		dayKeys(5),
	}
}

func (v *portfolioView) panels(e *explorer) []panel {
	r := e.result
	s, day := r.Subject, e.cursorDay(r.Lo, r.Hi)
	assets := len(assetNames(s))
	if s.Holdings == nil {
		return []panel{{title: "Choose holdings", width: 70, height: 10, draw: func(c canvas.Canvas) { v.drawChoice(c, s) }}}
	}
	exposed := func(draw func(canvas.Canvas, *study.Exposure)) func(canvas.Canvas) {
		return v.exposure.drawer(e, resultDay{r, day}, draw)
	}
	held := len(s.Holdings)
	return []panel{
		{title: "Holdings and their VaR on " + s.Day(r.Dates[day]), width: 76, height: min(assets, 12) + 5, draw: func(c canvas.Canvas) {
			x, _ := v.exposure.get(resultDay{r, day})
			v.drawHoldings(c, s, x)
		}},
		{title: "Weights over the tested days", width: 76, height: min(held, 12) + 3, draw: func(c canvas.Canvas) { drawWeights(c, r) }},
		{title: "Correlation in that day's window", width: min(max(6*held+7, 36), 79), height: min(held, 12) + 3, draw: exposed(func(c canvas.Canvas, x *study.Exposure) {
			drawCorrelation(c, s.Holdings, x.Correlation, max(slices.Index(s.Holdings, v.chosen(e)), 0))
		})},
		{title: "Worst days, on that day's holdings", width: 40, height: 7, draw: exposed(func(c canvas.Canvas, x *study.Exposure) { drawScenarios(c, s, x) })},
	}
}

func (v *portfolioView) drawChoice(c canvas.Canvas, s *study.Subject) {
	text := "Put assets in with x, type an amount with enter, or hold them all with g. The portfolio then is the asset in every view."
	if len(s.Assets) == 1 {
		text = "This file holds one asset. Press o and open swiss or stocks, or choose a further file there and add it with ctrl+a."
	}
	v.drawHoldings(c.Below(c.Paragraph(0, theme.Plain, text)+1), s, nil)
}

// drawHoldings lists every asset. x is nil until the breakdown is known.
func (v *portfolioView) drawHoldings(c canvas.Canvas, s *study.Subject, x *study.Exposure) {
	names := assetNames(s)
	selected, room := min(v.selected, len(names)-1), max(c.H-3, 1)
	rows := []canvas.Line{canvas.Row(theme.Muted, "  asset", "first held", "weight", "stand-alone", "component", "share")}
	if s.Holdings == nil {
		rows = nil
	}
	first := scrolled(selected, len(names), room)
	for i := first; i < min(first+room, len(names)); i++ {
		row := canvas.Line{canvas.S(theme.Plain, "  "+clip(names[i], 16)), canvas.S(theme.Muted, "not held"), {}, {}, {}, {}}
		if i == selected {
			row[0] = canvas.S(theme.Key, "▸ "+clip(names[i], 16))
		}
		if at := slices.IndexFunc(s.Holdings, func(h study.Holding) bool { return h.Name == names[i] }); at >= 0 {
			if row[1] = canvas.S(theme.Plain, format.Money(s.Holdings[at].Amount)); x != nil {
				part := x.Parts[at]
				copy(row[2:], canvas.Row(theme.Plain, format.Percent(part.Weight, 1),
					format.MoneyBeside(part.StandAlone, x.VaR), format.MoneyBeside(part.Component, x.VaR), shareOf(part.Component, x.VaR)))
			}
		}
		rows = append(rows, row)
		c.Sub(0, len(rows)-1, c.W, 1).OnClick(func(int) { v.selected = i })
	}
	if x == nil {
		c.Table(0, "lrrrrr", rows)
		return
	}
	alone := 0.0
	for _, part := range x.Parts {
		alone += part.StandAlone
	}
	y := c.Table(0, "lrrrrr", append(rows, canvas.Row(theme.Strong, "  Total", "", "", format.Money(alone), format.Money(x.VaR), shareOf(x.VaR, x.VaR))))
	c.Line(2, y, canvas.S(theme.Plain, "Diversification benefit "), canvas.S(theme.Strong, format.Money(alone-x.VaR)),
		canvas.S(theme.Muted, fmt.Sprintf(" (%s); holdings worth %s", shareOf(alone-x.VaR, alone), format.Money(x.Gross))))
}

func shareOf(part, whole float64) string {
	if whole == 0 {
		return format.None
	}
	return format.Percent(part/whole, 0)
}

// clip shortens a name to so many columns.
func clip(name string, width int) string { return canvas.Clip(name, width, false) }

// drawWeights gives each holding a row of bars, on one scale.
func drawWeights(c canvas.Canvas, r *study.Result) {
	const nameWidth, rangeWidth = 9, 18
	timeline := chart.Timeline{Dates: r.TestedDates(), Dated: r.Subject.Dated, Width: c.W - nameWidth - rangeWidth}
	if timeline.Width < 4 {
		return
	}
	columns, largest := make([][]float64, timeline.Width), 0.0
	for x := range columns {
		_, hi := timeline.Span(x)
		columns[x] = r.Weights(r.Lo + hi - 1)
		largest = max(largest, slices.Max(columns[x]), -slices.Min(columns[x]))
	}
	holdings := r.Subject.Holdings[:min(len(r.Subject.Holdings), max(c.H-1, 0))]
	height := min(max((c.H-1)/max(len(holdings), 1), 1), 4)
	for i, h := range holdings {
		row := c.Sub(0, i*height, c.W, height)
		row.Text(0, height-1, theme.Plain, clip(h.Name, nameWidth-1))
		for x, weights := range columns {
			style := []theme.Style{theme.Band, theme.Third}[i%2]
			if weights[i] < 0 {
				style = theme.Second
			}
			chart.Column(row, nameWidth+x, math.Abs(weights[i])/largest, style)
		}
		row.Right(height-1, canvas.S(theme.Plain, format.Percent(r.Weights(r.Lo)[i], 1)+" → "+format.Percent(r.Weights(r.Hi - 1)[i], 1)))
	}
	free := 0
	for _, tick := range timeline.Ticks() {
		if x := nameWidth + tick.X; x >= free {
			free = c.Text(x, len(holdings)*height, theme.Muted, tick.Label) + 1
		}
	}
}

// drawCorrelation shows as many holdings as fit, around the selected one.
func drawCorrelation(c canvas.Canvas, holdings []study.Holding, correlation [][]float64, selected int) {
	const nameWidth, cellWidth = 6, 6
	shown := max(min(len(holdings), (c.W-nameWidth)/cellWidth, c.H-1), 1)
	first, width := scrolled(selected, len(holdings), shown), min((c.W-nameWidth)/shown, 9)
	for i := range shown {
		c.Text(0, i+1, theme.Plain, clip(holdings[first+i].Name, nameWidth))
		c.Sub(nameWidth+i*width, 0, width, 1).Right(0, canvas.S(theme.Plain, clip(holdings[first+i].Name, max(width-1, 1))))
		for j := range shown {
			c.Sub(nameWidth+j*width, i+1, width, 1).Right(0, chart.Heat(correlation[first+i][first+j], width-1)...)
		}
	}
	if shown < len(holdings) {
		c.Text(0, shown+1, theme.Muted, fmt.Sprintf("%d of %d assets; ↑↓ moves", shown, len(holdings)))
	}
}

func drawScenarios(c canvas.Canvas, s *study.Subject, x *study.Exposure) {
	rows := []canvas.Line{canvas.Row(theme.Muted, "day", "loss", "×VaR", "most from")}
	for _, day := range x.Worst {
		rows = append(rows, canvas.Row(theme.Plain, s.Day(day.Date), format.Money(-day.Gain), timesVaR(-day.Gain, x.VaR), s.Holdings[day.Culprit].Name))
	}
	c.Table(0, "lrrl", rows)
}

func timesVaR(loss, valueAtRisk float64) string {
	if valueAtRisk <= 0 {
		return format.None
	}
	return format.Fixed(loss/valueAtRisk, 2)
}

func (*portfolioView) explain(e *explorer) []section {
	return []section{
		titled("A portfolio",
			"Amounts are money held on the first date that all the assets share. Holdings then drift with prices, unless the rebalance setting resets them daily. "+
				"For each day, the window's asset returns are combined with that day's weights, and the model runs on the result.",
			"The figures are for the day under the cursor, which ← and → move."),
		titled("Where the risk comes from",
			"stand-alone\tthe same model's VaR for one holding by itself.",
			"component\tits part of the portfolio's VaR, in proportion to its covariance with the portfolio. The components add up to the total; a hedge has a negative one.",
			"benefit\tthe stand-alone VaRs' sum less the portfolio's: what is saved because the assets do not all fall at once. With historical VaR it can be negative, since VaR is not subadditive."),
		titled("Correlation and worst days",
			"Darker cells move together more closely; a minus sign means in opposite directions. The worst days are taken from the whole file and applied to the cursor day's holdings: a stress test that needs no model."),
		explainModel(e.result, e.cursorDay(e.result.Lo, e.result.Hi)),
	}
}
