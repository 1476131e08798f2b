package data

import (
	"slices"

	"varscope/data/internal/cell"
)

// eachDay yields the points of each date.
func (e *extraction) eachDay(yield func([]point) bool) {
	for rest := e.points; len(rest) > 0; {
		size := 1
		for size < len(rest) && rest[size].day == rest[0].day {
			size++
		}
		if !yield(rest[:size]) {
			return
		}
		rest = rest[size:]
	}
}

func isTimed(day []point) bool {
	first, last := day[0].second, day[len(day)-1].second
	return first != last && (first != cell.NoTime || last > 0)
}

// differing returns the first of a date's points that has another value than the first, or -1.
func differing(day []point) int {
	return slices.IndexFunc(day, func(p point) bool { return p.value != day[0].value })
}

// holdsSeveralAssets reports whether so many dates have several values that they can be no slips.
func (e *extraction) holdsSeveralAssets() bool {
	days, clashes := 0, 0
	for day := range e.eachDay {
		days++
		if !isTimed(day) && differing(day) >= 0 {
			clashes++
		}
	}
	return clashes >= 5 && 5*clashes >= days
}

func (e *extraction) repeatsADate() bool {
	for i := 1; i < len(e.points); i++ {
		if e.points[i].day == e.points[i-1].day {
			return true
		}
	}
	return false
}

// mergeDays leaves one point for each date.
func (e *extraction) mergeDays() error {
	if !e.repeatsADate() {
		return nil
	}
	spliced := e.holdsSeveralAssets()
	kept, repeated, intraday, overruled := e.points[:0], 0, 0, 0
	for day := range e.eachDay {
		last, extra := day[len(day)-1], len(day)-1
		switch clash := differing(day); {
		case isTimed(day):
			intraday += extra
			e.series.Intraday = e.series.Intraday || e.isForecast && clash >= 0
			for i := 0; i < extra && e.series.Kind != Prices && !e.isForecast; i++ {
				last.value += day[i].value
			}
		case clash < 0:
			repeated += extra
		case e.options.Duplicates == "":
			advice := Say(Fault, "remove one, or use %s or %s", Try("duplicates", "first"), Try("duplicates", "last"))
			if spliced {
				advice = Say(Fault, "so have many dates, as if of several assets; name the column that tells them apart with %s",
					Try("asset-column", ""))
			}
			return e.cellError(int(day[clash].row), e.column, "is a second value for %s, which has %s on %s; %v",
				last.day, cell.Quote(e.table.Cell(int(day[0].row), e.column.index)), e.place(int(day[0].row)), advice)
		default:
			byRow := func(a, b point) int { return int(a.row - b.row) }
			overruled += extra
			last = slices.MaxFunc(day, byRow)
			if e.options.Duplicates == "first" {
				last = slices.MinFunc(day, byRow)
			}
		}
		kept = append(kept, last)
	}
	e.points = kept
	e.skip("a repeated date with the same value", repeated)
	e.skip("a repeated date with another value", overruled)
	if spliced {
		e.notify(Guess, "many dates have several values, so --duplicates may be splicing assets; --asset-column tells them apart")
	}
	if intraday > 0 && e.isForecast {
		e.skip("earlier in the same day", intraday)
	} else if intraday > 0 && e.series.Kind == Prices {
		e.skip("earlier in the same day", intraday)
		e.notify(Guess, "some days have several rows with times; each day's last price is used")
	} else if intraday > 0 {
		e.notify(Guess, "some days have several rows with times; each day's values are added up")
	}
	return nil
}

func (e *extraction) notify(kind MessageKind, template string, facts ...any) {
	e.series.Messages = append(e.series.Messages, Say(kind, template, facts...))
}

// numberRows dates each point by its row's place in time, counting the rows without a value too, so that all columns agree.
func (e *extraction) numberRows() {
	var all []point
	for row := range e.rows {
		if day := e.column.dates.days[row-e.first]; day != noDate {
			all = append(all, point{day: day, second: e.column.dates.seconds[row-e.first], row: int32(row)})
		}
	}
	values := e.points
	e.points = all
	e.sort()
	e.points, e.series.Missing = values, nil
	places := map[int32]Date{}
	for i, p := range all {
		places[p.row] = Date(i + 1)
		if cell.IsMissing(e.table.Cell(int(p.row), e.column.index)) {
			e.series.Missing = append(e.series.Missing, Date(i+1))
		}
	}
	for i, p := range values {
		values[i].day, values[i].second = places[p.row], cell.NoTime
	}
	e.sort()
}
