package basel

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
)

// lines returns an empty figure over the days that have a light.
func (h history) lines(cursor int) figure.Lines {
	r := h.result
	days := r.Subject.Axis(r.Dates[r.Hi-len(h.days):r.Hi], 0)
	days.Cursor = max(cursor-r.Hi+len(h.days), figure.NoCursor)
	return figure.Lines{Days: days}
}

// caption names the days that have a light, which may be fewer than those tested.
func (h history) caption(title string, texts ...string) string {
	r := h.result
	period := r.Subject.Day(r.Dates[r.Hi-len(h.days)]) + " to " + r.Subject.Day(r.Dates[r.Hi-1])
	return format.Sentences(append([]string{title, results.Title(r) + "; " + period}, texts...)...)
}

func (h history) counts(cursor int) panel.Body {
	light, f := h.days[0].Basel, h.lines(cursor)
	zoneOf := func(count float64) backtest.Zone { return light.ZoneOf(int(count)) }
	f.Unit, f.Label = figure.Counts, "exceptions"
	f.Include = []float64{0, float64(light.RedFrom)}
	f.Show = func(count float64) string { return fmt.Sprintf("%.0f, %s", count, light.Rules.Name(zoneOf(count))) }
	f.Lines = []figure.Line{{
		Name: "count", Shape: figure.Steps,
		Value: func(day int) float64 { return float64(h.days[day].Exceptions) },
		Role:  func(count float64) rich.Role { return results.ZoneRole(zoneOf(count)) },
	}}
	if len(h.each) > 1 {
		f.Lines[0].Name = "the greater"
		for i, stroke := range []figure.Stroke{figure.Dashed, figure.Dotted} {
			f.Lines = slices.Insert(f.Lines, 0, figure.Line{
				Name: h.result.Subject.Pairing.Kinds[i], Shape: figure.Steps, Pen: figure.Pen{Role: rich.Muted, Stroke: stroke},
				Value: func(day int) float64 { return float64(h.each[i][day].Exceptions) },
			})
		}
	}
	yellow := light.Rules.Name(backtest.Yellow)
	f.Guides = []figure.Guide{
		{Name: fmt.Sprintf("%s from %d", yellow, light.YellowFrom), Value: float64(light.YellowFrom), Role: rich.Warning},
		{Name: fmt.Sprintf("red from %d", light.RedFrom), Value: float64(light.RedFrom), Role: rich.Bad},
	}
	days := map[backtest.Zone]int{}
	for _, day := range h.days {
		days[day.Zone]++
	}
	shares := panel.Note{Items: []rich.Line{rich.Row(rich.Muted, "Share of the time")}}
	var times []string
	for _, zone := range []backtest.Zone{backtest.Green, backtest.Yellow, backtest.Red} {
		share := format.Percent(float64(days[zone])/float64(len(h.days)), 0)
		name := rich.S(results.ZoneRole(zone), light.Rules.Name(zone))
		shares.Items = append(shares.Items, rich.Line{name, rich.S(rich.Plain, " "+share)})
		times = append(times, name.Text+" "+share)
	}
	legend := "The level lines are where Basel's " + yellow + " and red zones begin"
	if len(h.each) > 1 {
		legend += ". Each P&L has its own count, and the light follows the greater"
	}
	caption := h.caption("The exceptions in the last "+h.result.Count(backtest.BaselDays), legend,
		"The share of the time in each zone: "+strings.Join(times, ", "))
	return panel.Body{Content: f, Notes: []panel.Note{shares}, Caption: caption}
}

func (h history) multiplier(cursor int) panel.Body {
	f := h.lines(cursor)
	multipliers := slices.Compact(h.result.Settings.Rules.Multipliers())
	f.Include, f.Levels = multipliers, multipliers
	f.Show = func(multiplier float64) string { return format.Fixed(multiplier, 2) }
	f.Lines = []figure.Line{{
		Name: "multiplier", Pen: figure.VaRPen, Shape: figure.Steps, Value: func(day int) float64 { return h.days[day].Multiplier },
	}}
	title := "Basel's multiplier, which follows the exceptions in the last " + h.result.Count(backtest.BaselDays)
	return panel.Body{Content: f, Caption: h.caption(title)}
}

func (h history) capital(cursor int) panel.Body {
	f := h.lines(cursor)
	f.Unit, f.Show, f.Include = results.Unit(h.result), h.result.Subject.Show, []float64{0}
	f.Label = "capital and loss"
	f.Lines = []figure.Line{{
		Name: "loss over the next 10 days", Pen: figure.Pen{Role: rich.Returns}, Shape: figure.Stems,
		Value: func(day int) float64 { return max(h.days[day].Loss, 0) },
	}, {
		Name: "capital", Pen: figure.VaRPen, Value: func(day int) float64 { return h.days[day].Capital },
	}}
	legend := "The capital is the greater of the 10-day VaR, taken as √10 one-day VaRs, and the multiplier times its 60-day mean"
	if h.result.Settings.Rules == backtest.Rules2009 {
		legend += "; the rules of 2009 add the same of the stressed VaR"
		f.Lines = slices.Insert(f.Lines, 1, figure.Line{
			Name: "that of 1996", Pen: figure.BaselinePen,
			Value: func(day int) float64 { return h.days[day].Capital - h.days[day].StressedCapital },
		})
	}
	shortfalls, findings := h.shortfalls(), ""
	for _, span := range shortfalls.Items[0] {
		findings += span.Text
	}
	caption := h.caption("Basel's capital against the loss over the next 10 days", legend,
		"The stems are the losses, whose periods overlap; gains are not drawn", findings)
	return panel.Body{Content: f, Notes: []panel.Note{shortfalls}, Caption: caption}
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
		r.Subject.Show(day.Loss), r.Subject.Show(day.Capital), r.Day(r.Days-len(h.days)+closest))
	return panel.Line(finding, rich.S(rich.Plain, worst))
}
