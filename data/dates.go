package data

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"varscope/data/internal/cell"
	"varscope/data/internal/heading"
)

// dates holds the date and time of each row of the body.
type dates struct {
	days    []Date  // noDate for a row without one
	seconds []int32 // cell.NoTime for a row without one
}

const (
	noDate   Date = math.MinInt32
	notADate      = "is not a date; write dates as 2024-01-31, or choose with %s"
)

// readDates dates every row. Series pasted side by side each use the date column to their left.
func (f *File) readDates() error {
	var current *dates
	var err error
	if f.dateColumn >= 0 {
		current, err = f.readDateColumn(f.columns[f.dateColumn], func(row int) string { return f.table.Cell(row, f.dateColumn) })
	} else if f.options.DateColumn != "" {
		f.notify(Guess, "the rows are taken to run from oldest to newest")
	} else if parts := f.splitDateColumns(); parts != nil {
		current, err = f.readDateColumn(parts[0], func(row int) string { return f.joinedDate(row, parts) })
	} else {
		f.notify(Guess, "there are no dates, so the rows are taken to run from oldest to newest")
		return f.refuseUnreadDates()
	}
	for _, c := range f.columns {
		if err == nil && f.repeatsDateColumn(c) {
			c.isDate, c.count = true, f.columns[f.dateColumn].count
			current, err = f.readDateColumn(c, func(row int) string { return f.table.Cell(row, c.index) })
		}
		c.dates = current
	}
	return err
}

func (f *File) repeatsDateColumn(c *column) bool {
	if f.dateColumn < 0 || c.index <= f.dateColumn+1 || f.options.DateColumn != "" {
		return false
	}
	main := f.columns[f.dateColumn]
	letters := func(c *column) string {
		return strings.TrimRightFunc(heading.Key(strings.Join(c.labels, "")), unicode.IsDigit)
	}
	if main.count != nil {
		return c.isCalledDate() && letters(c) == letters(main)
	}
	return c.tally.dates > c.tally.numbers+c.tally.texts && letters(c) == letters(main) && f.isGregorian(c) == f.isGregorian(main)
}

func (f *File) readDateColumn(c *column, text func(row int) string) (*dates, error) {
	order := cell.Order(f.options.DateOrder)
	timeColumn := slices.IndexFunc(f.columns, func(c *column) bool { return c.tally.times > c.tally.numbers+c.tally.texts })
	d := &dates{make([]Date, f.end-f.first), make([]int32, f.end-f.first)}
	if timeColumn < 0 && f.table.SerialShift == 0 {
		d.readISO(f.first, text)
	}
	for row := f.first; row < f.end; row++ {
		if d.seconds[row-f.first] == cell.NoTime { // readISO has read it
			continue
		}
		s := text(row)
		date, ok := c.parseDate(s)
		if !ok {
			d.days[row-f.first] = noDate
			if (cell.HasDigit(s) || s == cell.Uncalculated) && f.hasValues(row) {
				return nil, f.cellError(row, c, notADate, Try("date-column", ""))
			}
			continue
		}
		if date.Open && order == "" {
			var err error
			order, err = f.chooseOrder(c, row)
			if err != nil {
				return nil, err
			}
		}
		day, ok := date.In(order)
		if !ok && date.Open {
			return nil, f.cellError(row, c, "is not a date in the order %s; correct it, or set %s", order, Try("date-order", ""))
		} else if !ok {
			return nil, f.cellError(row, c, "is not a day of the calendar; correct it")
		}
		if f.table.SerialShift != 0 && c.isSerial(s) {
			day += f.table.SerialShift
		}
		if second, ok := cell.ParseTime(f.table.Cell(row, timeColumn)); ok {
			date.Second = second
		}
		d.days[row-f.first], d.seconds[row-f.first] = Date(day), date.Second
	}
	return d, nil
}

// readISO dates the rows that are written as 2024-01-31, which no other row can change, and leaves the rest at zero.
func (d *dates) readISO(first int, text func(row int) string) {
	onAllCores(len(d.days), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if day, ok := cell.ISODay(text(first + i)); ok {
				d.days[i], d.seconds[i] = Date(day), cell.NoTime
			}
		}
	})
}

func (f *File) hasValues(row int) bool {
	return slices.ContainsFunc(f.columns, func(c *column) bool {
		return !c.isDate && c.tally.isNumeric() && cell.IsNumber(f.table.Cell(row, c.index))
	})
}

// reading is a date column read in one order.
type reading struct {
	order   cell.Order
	days    []int32
	invalid int
}

// chooseOrder decides between day first, month first and year first from the whole column:
// by which gives valid dates, and if several do, by which gives evenly spaced ones.
func (f *File) chooseOrder(c *column, firstOpen int) (cell.Order, error) {
	readings := []*reading{{order: cell.DayFirst}, {order: cell.MonthFirst}, {order: cell.YearFirst}}
	for row := f.first; row < f.end; row++ {
		date, ok := c.parseDate(f.table.Cell(row, c.index))
		for _, r := range readings {
			if day, valid := date.In(r.order); ok && valid {
				r.days = append(r.days, day)
			} else if ok {
				r.invalid++
			}
		}
	}
	fewest := slices.MinFunc(readings, func(a, b *reading) int { return a.invalid - b.invalid }).invalid
	readings = slices.DeleteFunc(readings, func(r *reading) bool { return r.invalid > fewest })
	if len(readings) == 1 || fewest > 0 || slices.Equal(readings[0].days, readings[1].days) {
		return readings[0].order, nil
	}
	unevenness := map[*reading]float64{}
	for _, r := range readings {
		unevenness[r] = r.unevenness()
	}
	slices.SortStableFunc(readings, func(a, b *reading) int { return int(math.Round(math.Log2(unevenness[a] / unevenness[b]))) })
	best, second := readings[0], readings[1]
	if unevenness[second] < 2*unevenness[best] {
		const fault = "and every other date fits two orders; choose with %s or %s"
		return "", f.cellError(firstOpen, c, fault, Try("date-order", best.order), Try("date-order", second.order))
	}
	if second.order != cell.YearFirst {
		f.notify(Guess, "the dates fit two orders, and were read as %s, which spaces them evenly; --date-order overrides", best.order)
	}
	return best.order, nil
}

// unevenness is the mean step from row to row over the median gap between dates: 1.4 for
// trading days in order. The wrong order spaces them unevenly, or jumps back and forth.
func (r *reading) unevenness() float64 {
	days := slices.Compact(slices.Sorted(slices.Values(r.days)))
	penalty := 1.0
	if r.order == cell.YearFirst {
		penalty = 4 // rare with two-digit years, so it must be clearly the best
	}
	if len(days) < 2 {
		return penalty
	}
	median := medianGap(days)
	if median > 100 {
		penalty *= 16 // one row a year is no price history
	}
	travelled := 0.0
	for i := 1; i < len(r.days); i++ {
		travelled += math.Abs(float64(r.days[i] - r.days[i-1]))
	}
	return penalty * max(travelled/float64(len(days)-1)/float64(median), 1)
}

// medianGap is the usual step between sorted, distinct days, of which there are at least two.
func medianGap[T ~int32](days []T) T {
	// Counting is enough: all that matters about a step beyond a year is that it is long.
	var counts [400]int
	for i := 1; i < len(days); i++ {
		counts[min(int(days[i]-days[i-1]), len(counts)-1)]++
	}
	gap := 0
	for seen := 0; 2*seen < len(days)-1; seen += counts[gap] {
		gap++
	}
	return T(gap)
}
