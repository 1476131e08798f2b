package data

import (
	"math"
	"slices"
	"strings"
	"time"
)

// weekday is quicker than going by way of a time. 1970-01-01 was a Thursday.
func (d Date) weekday() time.Weekday { return time.Weekday((int(d)%7 + 7 + 4) % 7) }

// dropClosedDays leaves out the days of the week on which a file has rows, but next to nothing ever happens.
// Such rows would dilute the volatility, and Basel's year of 250 days.
func (e *extraction) dropClosedDays() {
	if !e.series.Dated || len(e.points) < enoughRows {
		return
	}
	ofPrices := e.series.Kind == Prices
	least := e.stillBelow(ofPrices)
	isStill := func(i int) bool { return e.move(i, ofPrices) <= least }
	var rows, still, missing [7]int
	for i := range e.points {
		day := e.points[i].day.weekday()
		rows[day]++
		still[day] += count(isStill(i))
	}
	for _, day := range e.series.Missing {
		missing[day.weekday()]++
	}
	var closed [7]bool
	var names []string
	open := 0
	for day := range closed {
		all := rows[day] + missing[day]
		closed[day] = all >= 4 && 20*(still[day]+missing[day]) >= 19*all
		open += count(rows[day] > 0 && 4*still[day] < 3*rows[day])
	}
	isShut := func(day int) bool { return closed[day%7] || rows[day%7] == 0 }
	for i := range closed {
		day := (i + 1) % 7 // from Monday
		// A weekend is two days, though the file may have no rows for one of them.
		closed[day] = closed[day] && (isShut(day+1) || isShut(day+6))
		if closed[day] && rows[day] > 0 {
			names = append(names, time.Weekday(day).String()+"s")
		}
	}
	if open < 4 || !slices.Contains(closed[:], true) || e.options.Weekends == "keep" {
		return
	}
	kept := make([]point, 0, len(e.points))
	for i, p := range e.points {
		if closed[p.day.weekday()] && isStill(i) {
			e.series.Closed = append(e.series.Closed, p.day)
		} else {
			kept = append(kept, p)
		}
	}
	dropped := len(e.series.Closed)
	for _, day := range e.series.Missing {
		if closed[day.weekday()] {
			e.series.Closed = append(e.series.Closed, day)
		}
	}
	slices.Sort(e.series.Closed)
	e.points = kept
	e.skip("the market was shut", dropped)
	e.decide(OfCalendar, "no trading at weekends", Try("weekends", "keep"), dropped == 0)
	if dropped > 0 {
		const text = "nothing moves on %s, so those %d rows are left out as weekends; to keep them, use %s"
		e.notify(Guess, text, strings.Join(names, " and "), dropped, Try("weekends", "keep"))
	}
}

// stillBelow is a fiftieth of the mean move. A day's interest moves a price by no more.
func (e *extraction) stillBelow(ofPrices bool) float64 {
	mean := 0.0
	for i := range e.points {
		mean += e.move(i, ofPrices) / float64(len(e.points))
	}
	return mean / 50
}

func (e *extraction) move(i int, ofPrices bool) float64 {
	if ofPrices {
		return math.Abs(e.points[i].value - e.points[max(i-1, 0)].value)
	}
	return math.Abs(e.points[i].value)
}
