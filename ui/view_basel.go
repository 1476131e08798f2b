package ui

import (
	"context"
	"fmt"
	"math"

	"varscope/model/backtest"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// baselView follows the traffic light, and the capital that it would have required, through time.
type baselView struct{ history loaded[baselHistory] }

type baselHistory struct {
	result *study.Result
	days   []backtest.BaselDay
}

func (*baselView) title() string              { return "Basel" }
func (*baselView) actions(*explorer) []action { return nil }

func (v *baselView) missing(e *explorer) (any, work) {
	r := e.result
	return v.history.need(r, func(context.Context) (baselHistory, error) { return baselHistory{r, r.BaselHistory()}, nil })
}

func (v *baselView) panels(e *explorer) []panel {
	r := e.result
	if r.Days < backtest.BaselDays {
		return []panel{{title: "Basel over time", width: 1, height: 1, draw: func(c canvas.Canvas) {
			note(c, fmt.Sprintf("The rolling count takes %d tested days, and there are %d; zoom out with - or 0. On these days alone the light is %s, with %s.",
				backtest.BaselDays, r.Days, r.Basel.Zone, format.Count(r.Basel.Exceptions, "exception")))
		}}}
	}
	part := func(title string, height int, draw func(baselHistory, canvas.Canvas)) panel {
		return panel{title: title, width: fullWidth, height: height, draw: v.history.drawer(e, r, func(c canvas.Canvas, h baselHistory) { draw(h, c) })}
	}
	counts := part("Exceptions in the last 250 days", 17, baselHistory.drawCounts)
	if r.Basel.Multiplier == 0 {
		return []panel{counts, {title: "Multiplier and capital", width: fullWidth, height: 2, draw: func(c canvas.Canvas) {
			note(c, "Basel defines these only for a 99% VaR; c changes the confidence.")
		}}}
	}
	return []panel{counts, part("Multiplier", 8, baselHistory.drawMultiplier), part("Capital against the loss over the next 10 days", 12, baselHistory.drawCapital)}
}

func (h baselHistory) lines(unit chart.Unit, include []float64, lines ...chart.Line) chart.Lines {
	return chart.Lines{Dates: h.result.TestedDates()[backtest.BaselDays-1:], Dated: h.result.Subject.Dated, Unit: unit, Include: include, Lines: lines}
}

func (h baselHistory) drawCounts(c canvas.Canvas) {
	light := h.result.Basel
	counts := chart.Peak(func(day int) float64 { return float64(h.days[day].Exceptions) })
	shares := map[backtest.Zone]float64{}
	for _, day := range h.days {
		shares[day.Zone] += 1 / float64(len(h.days))
	}
	items := []canvas.Line{{canvas.S(theme.Plain, "Time in")}}
	for _, zone := range []backtest.Zone{backtest.Green, backtest.Yellow, backtest.Red} {
		from := map[backtest.Zone]int{backtest.Yellow: light.YellowFrom, backtest.Red: light.RedFrom}[zone]
		items = append(items, canvas.Line{canvas.S(zoneStyles[zone], fmt.Sprintf("%c %s", zoneGlyphs[zone], zone)),
			canvas.S(theme.Muted, fmt.Sprintf(" (from %d) ", from)), canvas.S(theme.Strong, format.Percent(shares[zone], 0))})
	}
	c.Items(0, 0, 2, items...)

	p, timeline, ok := h.lines(chart.Counts, []float64{0, float64(light.RedFrom)}, chart.Line{Pen: chart.Pen{Style: theme.Plain}, Value: counts}).Draw(c.Below(1).Above(1))
	if !ok {
		return
	}
	c.Text(1, c.H-1, theme.Muted, "zone")
	for x, count := range timeline.Each(counts) {
		zone := light.ZoneOf(int(count))
		c.Set(p.X-c.X+x, c.H-1, zoneGlyphs[zone], zoneStyles[zone])
	}
	p.Guide(float64(light.RedFrom), '·', theme.Bad)
	p.Guide(float64(light.YellowFrom), '·', theme.Warning)
}

func (h baselHistory) drawMultiplier(c canvas.Canvas) {
	h.lines(chart.Numbers, []float64{3, 4}, chart.Line{Pen: chart.VaRPen, Value: chart.Peak(func(day int) float64 { return h.days[day].Multiplier })}).Draw(c)
}

func (h baselHistory) drawCapital(c canvas.Canvas) {
	r := h.result
	h.lines(unitOf(r), []float64{0},
		chart.Line{Name: "10-day loss", Pen: chart.Pen{Style: theme.Bad, Stroke: chart.Dashed}, Value: chart.Peak(func(day int) float64 { return max(h.days[day].Loss, 0) })},
		chart.Line{Name: "capital", Pen: chart.VaRPen, Value: chart.Last(func(day int) float64 { return h.days[day].Capital })},
	).Draw(c.Above(1))

	breaches, closest, nearest := 0, -1, math.Inf(-1)
	for i, day := range h.days {
		if day.Loss > day.Capital {
			breaches++
		}
		if share := day.Loss / max(day.Capital, 1e-100); share > nearest {
			closest, nearest = i, share
		}
	}
	if closest < 0 {
		c.Text(0, c.H-1, theme.Muted, "No 10-day loss is known yet.")
		return
	}
	finding, day := canvas.S(theme.Good, "No loss exceeded the capital."), h.days[closest]
	if breaches > 0 {
		finding = canvas.S(theme.Bad, fmt.Sprintf("Capital fell short %s.", format.Count(breaches, "time")))
	}
	c.Line(0, c.H-1, finding, canvas.S(theme.Plain, fmt.Sprintf(" Worst: %s against %s, from %s.", r.Subject.Show(day.Loss), r.Subject.Show(day.Capital), r.Day(closest+backtest.BaselDays-1))))
}

func (*baselView) explain(e *explorer) []section {
	return []section{
		titled("The light over time", "Each day, the regulator counts the exceptions of the last 250. A crisis therefore stays in the count for a year and then drops out at once. A column shows the worst of its days; the dotted lines are where yellow and red begin."),
		explainBasel(e.result),
		titled("Capital",
			" capital = max(today's 10-day VaR, multiplier × its 60-day mean)",
			"The 10-day VaR is √10 times the one-day VaR. Capital is set against the sum of the next ten returns. Those periods overlap, so one crash can show as several shortfalls."),
	}
}
