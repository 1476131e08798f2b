package backtest

import (
	"fmt"
	"slices"

	"varscope/model/backtest"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/present"
	"varscope/ui/internal/report"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/table"
)

func labelled(priority int, label string, value ...rich.Span) table.Entry {
	return table.Entry{Priority: priority, Labelled: true, Label: label, Value: value}
}

func headline(label string, value ...rich.Span) table.Entry {
	entry := labelled(10, label, value...)
	entry.Headline = true
	return entry
}

func detail(priority int, text string) table.Entry {
	return table.Entry{Priority: priority, Value: rich.Row(rich.Muted, text)}
}

func blank(priority int) table.Entry { return table.Entry{Priority: priority} }

func plain(text string) rich.Span { return rich.S(rich.Plain, text) }

func countOfDays(r *session.Result) rich.Span {
	return rich.S(rich.Strong, fmt.Sprintf("%d in %d", len(r.Exceptions), r.Days))
}

func card(r *session.Result) table.Card {
	return slices.Concat(countEntries(r), kupiecEntries(r), independenceEntries(r), baselEntries(r.TrailingBasel()), nextEntries(r))
}

func countEntries(r *session.Result) table.Card {
	ratio := labelled(5, "Ratio", plain(format.Fixed(r.ViolationRatio, 2)))
	ratio.Remark = rich.S(rich.Muted, format.Prefixed(" ", report.RatioWord(r.ViolationRatio)))
	return table.Card{
		labelled(10, "Exceptions", countOfDays(r)),
		labelled(9, "Expected", plain(format.Fixed(r.Expected, 1))),
		ratio,
		labelled(3, "Rate", plain(format.Percent(r.FailureRate, 2))),
		detail(1, "interval "+format.Fixed(100*r.RateInterval[0], 2)+" to "+format.Percent(r.RateInterval[1], 2)),
	}
}

func statisticText(test backtest.Test) string {
	if test.Undefined != "" {
		return test.Undefined
	}
	return fmt.Sprintf("LR %s  %s", format.Fixed(test.Statistic, 2), format.P(test.PValue))
}

// kupiecEntries show where the count falls against the region that is not rejected.
func kupiecEntries(r *session.Result) table.Card {
	k, count := r.Kupiec, len(r.Exceptions)
	margin := max((k.Most-k.Least)/3, 1)
	gauge := figure.Gauge{
		Lo:    max(min(k.Least, count)-margin, 0),
		Hi:    max(k.Most, count) + margin,
		Count: count,
		Role:  present.Outcome(k.Test).Role,
		Zone: func(count int) backtest.Zone {
			if count >= k.Least && count <= k.Most {
				return backtest.Green
			}
			return ""
		},
	}
	return table.Card{
		blank(4),
		headline("Kupiec", present.Outcome(k.Test)),
		detail(9, statisticText(k.Test)),
		detail(1, "exact "+format.P(k.ExactPValue)),
		{Priority: 8, Gauge: &gauge},
		{Priority: 8, Value: rich.Line{figure.ZoneMark(backtest.Green), rich.S(rich.Muted, " "+report.Region(k)+" would pass")}},
	}
}

func independenceEntries(r *session.Result) table.Card {
	return table.Card{
		blank(2),
		labelled(7, "Independence", present.Outcome(r.Independence)),
		detail(3, statisticText(r.Independence)),
	}
}

func baselEntries(b backtest.Basel) table.Card {
	light := rich.Line{present.Zone(b.Zone)}
	if b.Multiplier > 0 {
		light = append(light, plain(" ×"+format.Fixed(b.Multiplier, 2)))
	}
	from := func(zone backtest.Zone, count int) rich.Line {
		return rich.Line{figure.ZoneMark(zone), rich.S(rich.Muted, fmt.Sprintf(" %s %d+ ", zone, count))}
	}
	legend := from(backtest.Red, b.RedFrom)
	if b.YellowFrom < b.RedFrom {
		legend = append(from(backtest.Yellow, b.YellowFrom), legend...)
	}
	gauge := figure.Gauge{Hi: max(b.RedFrom*3/2, b.Exceptions+1), Count: b.Exceptions, Role: light[0].Role, Zone: b.ZoneOf}
	return table.Card{
		blank(4),
		headline("Basel", light...),
		detail(9, fmt.Sprintf("%d in the last %s", b.Exceptions, format.Count(b.Days, "day"))),
		{Priority: 6, Gauge: &gauge},
		{Priority: 6, Value: legend},
	}
}

func nextEntries(r *session.Result) table.Card {
	valueAtRisk, shortfall := r.Next()
	if valueAtRisk == nil {
		return nil
	}
	return table.Card{
		blank(4),
		labelled(7, r.NextTitle(), rich.S(rich.Muted, "VaR "), rich.S(rich.Strong, r.ShowLoss(valueAtRisk))),
		labelled(6, "", rich.S(rich.Muted, "ES  "), plain(r.ShowLoss(shortfall))),
	}
}

// summary stands in for the card where there is no room for it.
func summary(r *session.Result) []rich.Line {
	banner := func(label string, word rich.Span) rich.Line {
		return rich.Row(word.Role.Banner(), " "+label+" "+word.Text+" ")
	}
	return []rich.Line{
		{countOfDays(r)},
		banner("Kupiec", present.Outcome(r.Kupiec.Test)),
		banner("Basel", present.Zone(r.TrailingBasel().Zone)),
		rich.Row(rich.Muted, "expected "+format.Fixed(r.Expected, 1)),
	}
}
