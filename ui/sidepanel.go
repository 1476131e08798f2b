package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// sideRow is a row of the Kupiec and Basel panel. Those of least priority give way first.
type sideRow struct {
	priority int
	line     canvas.Line
}

var zoneStyles = map[backtest.Zone]theme.Style{backtest.Green: theme.Good, backtest.Yellow: theme.Warning, backtest.Red: theme.Bad}

var zoneGlyphs = map[backtest.Zone]rune{backtest.Green: '━', backtest.Yellow: '═', backtest.Red: '▪'}

func zoneSpan(zone backtest.Zone) canvas.Span {
	return canvas.S(zoneStyles[zone], strings.ToUpper(string(zone)))
}

func outcomeSpan(test backtest.Test) canvas.Span {
	style := theme.Good
	if test.Undefined != "" {
		style = theme.Muted
	} else if report.Outcome(test) == report.Split {
		style = theme.Warning
	} else if test.Reject {
		style = theme.Bad
	}
	return canvas.S(style, report.Outcome(test))
}

// labelledRow lines its value up with the others, unless that would cut it short.
func labelledRow(width, priority int, label string, value ...canvas.Span) sideRow {
	column := min(len("Independence"), width-1-canvas.Canvas{}.LineWidth(value...))
	return sideRow{priority, append(canvas.Line{canvas.S(theme.Plain, fmt.Sprintf("%-*s ", max(column, 0), label))}, value...)}
}

func detailRow(priority int, text string) sideRow {
	return sideRow{priority, canvas.Line{canvas.S(theme.Muted, text)}}
}

func sideRows(r *study.Result, width int) []sideRow {
	plain := func(text string) canvas.Span { return canvas.S(theme.Plain, text) }
	basel := []canvas.Span{zoneSpan(r.Basel.Zone)}
	if r.Basel.Multiplier > 0 {
		basel = append(basel, plain(" ×"+format.Fixed(r.Basel.Multiplier, 2)))
	}
	clustering := r.Independence.Undefined
	if clustering == "" {
		clustering = statisticText(r.Independence)
	}
	var ratioWord canvas.Span
	if word := report.RatioWord(r.ViolationRatio); word != "" && width >= 28 {
		ratioWord = canvas.S(theme.Muted, " "+word)
	}
	regionTrack, regionLabels := kupiecGauge(r, width)
	zoneTrack, zoneLabels := baselGauge(r.Basel, width)
	rows := []sideRow{
		labelledRow(width, 10, "Exceptions", canvas.S(theme.Strong, fmt.Sprintf("%d in %d", len(r.Exceptions), r.Days))),
		labelledRow(width, 9, "Expected", plain(format.Fixed(r.Expected, 1))),
		labelledRow(width, 5, "Ratio", plain(format.Fixed(r.ViolationRatio, 2)), ratioWord),
		labelledRow(width, 3, "Rate", plain(format.Percent(r.FailureRate, 2))),
		detailRow(1, fmt.Sprintf("interval %s to %s", format.Fixed(100*r.RateInterval[0], 2), format.Percent(r.RateInterval[1], 2))),
		{priority: 4},
		labelledRow(width, 10, "Kupiec", outcomeSpan(r.Kupiec.Test)),
		detailRow(9, statisticText(r.Kupiec.Test)),
		detailRow(1, "exact "+format.P(r.Kupiec.ExactPValue)),
		{8, regionTrack},
		{8, regionLabels},
		{priority: 2},
		labelledRow(width, 7, "Independence", outcomeSpan(r.Independence)),
		detailRow(3, clustering),
		{priority: 4},
		labelledRow(width, 10, "Basel", basel...),
		detailRow(9, fmt.Sprintf("%d in the last %s", r.Basel.Exceptions, format.Count(r.Basel.Days, "day"))),
		{6, zoneTrack},
		{6, zoneLabels},
	}
	if valueAtRisk, shortfall := r.Next(); valueAtRisk != nil {
		rows = append(rows, sideRow{priority: 4},
			labelledRow(width, 7, r.NextTitle(), canvas.S(theme.Muted, "VaR "), canvas.S(theme.Strong, r.ShowLoss(valueAtRisk))),
			labelledRow(width, 6, "", canvas.S(theme.Muted, "ES  "), plain(r.ShowLoss(shortfall))))
	}
	return rows
}

func statisticText(test backtest.Test) string {
	return fmt.Sprintf("LR %s  %s", format.Fixed(test.Statistic, 2), format.P(test.PValue))
}

func drawSide(c canvas.Canvas, rows []sideRow) {
	// Rows of one priority go together, so that a gauge is never left without its labels.
	for priority := 1; len(rows) > c.H && priority < 10; priority++ {
		rows = slices.DeleteFunc(rows, func(row sideRow) bool { return row.priority == priority })
	}
	for y, row := range rows {
		c.Line(0, y, row.line...)
	}
}

// summaryItems stands in for the panel where there is no room for it.
func summaryItems(r *study.Result) []canvas.Line {
	return []canvas.Line{
		{canvas.S(theme.Strong, fmt.Sprintf("%d in %d", len(r.Exceptions), r.Days))},
		{canvas.S(theme.Plain, "Kupiec "), outcomeSpan(r.Kupiec.Test)},
		{canvas.S(theme.Plain, "Basel "), zoneSpan(r.Basel.Zone)},
		{canvas.S(theme.Muted, "expected "+format.Fixed(r.Expected, 1))},
	}
}

// kupiecGauge shows where the count falls against the region that is not rejected.
func kupiecGauge(r *study.Result, width int) (track, labels canvas.Line) {
	k, count := r.Kupiec, len(r.Exceptions)
	margin := max((k.Most-k.Least)/3, 1)
	lo, hi := max(min(k.Least, count)-margin, 0), max(k.Most, count)+margin
	track = gauge(width, lo, hi, count, outcomeSpan(k.Test).Style, func(count int) (rune, theme.Style) {
		if count >= k.Least && count <= k.Most {
			return '━', theme.Good
		}
		return '·', theme.Faint
	})
	return track, canvas.Line{canvas.S(theme.Good, "━"), canvas.S(theme.Muted, " "+report.Region(k)+" would pass")}
}

func baselGauge(b backtest.Basel, width int) (track, labels canvas.Line) {
	track = gauge(width, 0, max(b.RedFrom*3/2, b.Exceptions+1), b.Exceptions, zoneStyles[b.Zone], func(count int) (rune, theme.Style) {
		zone := b.ZoneOf(count)
		return zoneGlyphs[zone], zoneStyles[zone]
	})
	from := func(zone backtest.Zone, count int) canvas.Line {
		return canvas.Line{canvas.S(zoneStyles[zone], string(zoneGlyphs[zone])), canvas.S(theme.Muted, fmt.Sprintf(" %s %d+ ", zone, count))}
	}
	if b.YellowFrom == b.RedFrom {
		return track, from(backtest.Red, b.RedFrom)
	}
	return track, append(from(backtest.Yellow, b.YellowFrom), from(backtest.Red, b.RedFrom)...)
}

// gauge draws the counts from lo to hi, and inserts a marker at one of them.
func gauge(width, lo, hi, count int, style theme.Style, look func(count int) (rune, theme.Style)) (line canvas.Line) {
	marker := canvas.S(style, "▲"+strconv.Itoa(count))
	cells := max(width-len(strconv.Itoa(count))-1, 1)
	at := (2*(count-lo) + 1) * cells / (2 * (hi - lo + 1))
	for x := range cells {
		if x == at {
			line = append(line, marker)
		}
		glyph, style := look(lo + (2*x+1)*(hi-lo+1)/(2*cells))
		line = append(line, canvas.S(style, string(glyph)))
	}
	return line
}
