// Package basel is the view that follows the traffic light, and the capital that it would have required, through time.
package basel

import (
	"context"
	"fmt"
	"math"

	"varscope/model/backtest"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/present"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct{ history view.Loaded[history] }

type history struct {
	result *session.Result
	days   []backtest.BaselDay
}

// Title implements view.View.
func (*View) Title() string { return "Basel" }

// Actions implements view.View.
func (*View) Actions(view.Context) []view.Action { return nil }

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	r := c.Result
	return v.history.Need(r, func(context.Context) (history, error) { return history{r, r.BaselHistory()}, nil })
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	r := c.Result
	if r.Days < backtest.BaselDays {
		return []panel.Panel{tooFewDays(r)}
	}
	rows := func(height int) panel.Size { return panel.Size{Width: panel.FullWidth, Height: height} }
	counts := panel.Panel{
		Name: "basel-count", Title: "Exceptions in the last 250 days", Size: rows(17),
		About: "The light follows this count, so a crisis stays in it for a year.",
		Body:  v.history.Body(c, r, history.counts),
	}
	if r.Basel.Multiplier == 0 {
		return []panel.Panel{counts, {
			Name: "basel-multiplier", Title: "Multiplier and capital", Size: rows(2),
			Body: panel.Because("Basel defines these only for a 99% VaR; c changes the confidence."),
		}}
	}
	return []panel.Panel{counts, {
		Name: "basel-multiplier", Title: "Multiplier", Size: rows(8),
		About: "More exceptions raise the multiplier from 3 to 4.",
		Body:  v.history.Body(c, r, history.multiplier),
	}, {
		Name: "basel-capital", Title: "Capital against the loss over the next 10 days", Size: rows(12),
		About: "The capital should stay above every loss.",
		Body:  v.history.Body(c, r, history.capital),
	}}
}

func tooFewDays(r *session.Result) panel.Panel {
	const text = "The rolling count takes %d tested days, and there are %d; zoom out with - or 0. " +
		"On these days alone the light is %s, with %s."
	reason := fmt.Sprintf(text, backtest.BaselDays, r.Days, r.Basel.Zone, format.Count(r.Basel.Exceptions, "exception"))
	return panel.Panel{Name: "basel-count", Title: "Basel over time", Size: panel.Size{Width: 1, Height: 1}, Body: panel.Because(reason)}
}

func (h history) lines(unit figure.Unit, include []float64, lines ...figure.Line) figure.Lines {
	days := present.Days(h.result)
	days.Dates = days.Dates[backtest.BaselDays-1:]
	return figure.Lines{Days: days, Unit: unit, Include: include, Lines: lines}
}

func (h history) counts() panel.Body {
	light := h.result.Basel
	f := h.lines(figure.Counts, []float64{0, float64(light.RedFrom)},
		figure.Line{Peaks: true, Value: func(day int) float64 { return float64(h.days[day].Exceptions) }})
	f.Zone = func(count float64) backtest.Zone { return light.ZoneOf(int(count)) }
	f.Guides = []figure.Guide{
		{Value: float64(light.RedFrom), Role: rich.Bad},
		{Value: float64(light.YellowFrom), Role: rich.Warning},
	}
	shares := map[backtest.Zone]float64{}
	for _, day := range h.days {
		shares[day.Zone] += 1 / float64(len(h.days))
	}
	timeIn := func(zone backtest.Zone, from int) rich.Line {
		mark := figure.ZoneMark(zone)
		return rich.Line{
			rich.S(mark.Role, mark.Text+" "+string(zone)),
			rich.S(rich.Muted, fmt.Sprintf(" (from %d) ", from)),
			rich.S(rich.Strong, format.Percent(shares[zone], 0)),
		}
	}
	return panel.Body{Content: f, Intro: []panel.Note{{Items: []rich.Line{
		rich.Row(rich.Plain, "Time in"),
		timeIn(backtest.Green, 0),
		timeIn(backtest.Yellow, light.YellowFrom),
		timeIn(backtest.Red, light.RedFrom),
	}}}}
}

func (h history) multiplier() panel.Body {
	line := figure.Line{Pen: figure.VaRPen, Peaks: true, Value: func(day int) float64 { return h.days[day].Multiplier }}
	return panel.Body{Content: h.lines(figure.Numbers, []float64{3, 4}, line)}
}

func (h history) capital() panel.Body {
	loss := figure.Line{
		Name: "10-day loss", Pen: figure.Pen{Role: rich.Bad, Stroke: figure.Dashed}, Peaks: true,
		Value: func(day int) float64 { return max(h.days[day].Loss, 0) },
	}
	capital := figure.Line{Name: "capital", Pen: figure.VaRPen, Value: func(day int) float64 { return h.days[day].Capital }}
	return panel.Body{Content: h.lines(present.Unit(h.result), []float64{0}, loss, capital), Notes: []panel.Note{h.shortfalls()}}
}

// shortfalls says how often a loss exceeded the capital, and which came closest.
func (h history) shortfalls() panel.Note {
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
		return panel.Remark("No 10-day loss is known yet.")
	}
	finding := rich.S(rich.Good, "No loss exceeded the capital.")
	if breaches > 0 {
		finding = rich.S(rich.Bad, fmt.Sprintf("Capital fell short %s.", format.Count(breaches, "time")))
	}
	r, day := h.result, h.days[closest]
	worst := fmt.Sprintf(" Worst: %s against %s, from %s.",
		r.Subject.Show(day.Loss), r.Subject.Show(day.Capital), r.Day(closest+backtest.BaselDays-1))
	return panel.Line(finding, rich.S(rich.Plain, worst))
}

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	return []rich.Section{
		rich.Titled("The light over time",
			"Each day, the regulator counts the exceptions of the last 250. A crisis therefore stays in the count for a year "+
				"and then drops out at once. A column shows the worst of its days; the dotted lines are where yellow and red begin."),
		present.ExplainBasel(c.Result),
		rich.Titled("Capital",
			" capital = max(today's 10-day VaR, multiplier × its 60-day mean)",
			"The 10-day VaR is √10 times the one-day VaR. Capital is set against the sum of the next ten returns. "+
				"Those periods overlap, so one crash can show as several shortfalls."),
	}
}
