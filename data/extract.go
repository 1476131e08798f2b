package data

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/data/internal/cell"
)

const notANumber = "is not a number; correct it or leave it blank"

// point is one usable value.
type point struct {
	value  float64
	day    Date
	second int32
	row    int32
}

// extraction is a series being read.
type extraction struct {
	*File
	source
	series     *Series
	points     []point
	isForecast bool
	percents   int // values with a percent sign
}

// Series reads one series, or the default one if name is empty. Its kind is detected if kind is empty.
func (f *File) Series(name string, kind Kind) (*Series, error) {
	if !slices.Contains([]Kind{"", Prices, Returns, Percent, PnL, Forecasts}, kind) {
		return nil, fmt.Errorf("kind %q is not prices, returns, percent or pnl", kind)
	}
	found, ok := f.find(name)
	if !ok {
		return nil, fmt.Errorf("%s: there is no column or asset %q; there are %s", f.name, name, cell.List(f.Names()))
	}
	c := found.column
	s := &Series{
		Name: found.name, Asset: found.asset(), Column: c.label(), Number: c.index + 1,
		Kind: kind, Meaning: meaningOf(c.risk), Behaviour: c.Behaviour,
		Dated: c.dates != nil && !f.byRow, Messages: slices.Concat(f.notices, c.doubt),
	}
	if found.group != nil {
		s.Group = found.group.name
	}
	e := &extraction{File: f, source: found, series: s, isForecast: kind == Forecasts || c.forecasts}
	if kind == Forecasts {
		s.Kind = PnL
	}
	e.recordChoices()
	if err := e.collect(); err != nil {
		return nil, err
	}
	e.sort()
	if f.byRow && c.dates != nil {
		e.numberRows()
	}
	slices.Sort(s.Missing)
	s.Meaning.InPercent = (s.Meaning.InPercent || e.percents > 0) && !c.fractions
	if s.Kind == "" {
		s.Kind = e.detectKind()
	}
	if s.Kind == Prices {
		e.dropZeros()
	}
	if err := e.mergeDays(); err != nil {
		return nil, err
	}
	if !e.isForecast {
		e.dropClosedDays()
		e.adjustSplits()
	}
	if len(e.points) == 0 {
		return nil, Say(Fault, "%s: %s has no values; choose another with %s", f.name, c.title(), Try("column", ""))
	}
	s.Dates, s.Values = make([]Date, len(e.points)), make([]float64, len(e.points))
	onAllCores(len(e.points), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			s.Dates[i], s.Values[i] = e.points[i].day, e.points[i].value
		}
	})
	s.Messages = append(s.Messages, distortions(s)...)
	s.Notices = Texts(s.Messages)
	return s, nil
}

func (e *extraction) skip(reason string, rows int) {
	if rows > 0 {
		e.series.Skipped = append(e.series.Skipped, Skipped{reason, rows})
	}
}

func (e *extraction) rows(yield func(int) bool) {
	if e.group == nil {
		e.bodyRows(yield)
		return
	}
	for _, row := range e.group.rows {
		if !yield(int(row)) {
			return
		}
	}
}

// collect reads the values in file order.
func (e *extraction) collect() error {
	c := e.column
	all := e.plainPoints()
	e.points = all[:0]
	missing, undated, notes := 0, 0, 0
	for _, plain := range all {
		if plain.day != noDate {
			e.points = append(e.points, plain)
			continue
		}
		row := int(plain.row)
		text := e.table.Cell(row, c.index)
		p := point{day: Date(len(e.points) + missing + 1), second: cell.NoTime, row: int32(row)}
		if c.dates != nil {
			p.day, p.second = c.dates.days[row-e.first], c.dates.seconds[row-e.first]
		}
		var ok bool
		p.value, ok = cell.Number(text, c.decimal)
		switch {
		case p.day == noDate && ok:
			undated++
		case p.day == noDate:
			notes++
		case ok:
			if err := e.checkUnsplit(row); err != nil {
				return err
			}
			e.points = append(e.points, p)
			if text[len(text)-1] > '9' || text[len(text)-1] < '0' {
				e.percents += strings.Count(text, "%") + strings.Count(text, "％")
			}
		case cell.IsMissing(text):
			missing++
			e.series.Missing = append(e.series.Missing, p.day)
		case cell.IsNumber(text):
			const fault = "is not a number with a decimal %s; correct it, or try %s"
			return e.cellError(row, c, fault, c.decimal.Name(), Try("decimal", c.decimal.Other().Name()))
		case len(e.offered) > 1:
			return e.cellError(row, c, notANumber+", or choose another %s", Try("column", ""))
		default:
			return e.cellError(row, c, notANumber)
		}
	}
	e.skip("missing value", missing)
	e.skip("no date", undated)
	e.skip("text among or below the data", notes+e.table.Rows()-e.end)
	return nil
}

// plainPoints has a point for each row. One that is more than a date and a bare number has noDate, and is left to collect.
func (e *extraction) plainPoints() []point {
	c, rows := e.column, e.end-e.first
	if e.group != nil {
		rows = len(e.group.rows)
	}
	all := make([]point, rows)
	onAllCores(rows, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := e.first + i
			if e.group != nil {
				row = int(e.group.rows[i])
			}
			day, second := Date(i+1), int32(cell.NoTime)
			if c.dates != nil {
				day, second = c.dates.days[row-e.first], c.dates.seconds[row-e.first]
			}
			value, ok := cell.ShortDecimal(e.table.Cell(row, c.index), c.decimal)
			if !ok || e.overflows(row) {
				day = noDate
			}
			all[i] = point{value, day, second, int32(row)}
		}
	})
	return all
}

func (e *extraction) overflows(row int) bool {
	return e.column.index < e.headerCells && e.table.Width(row) > e.headerCells
}

// checkUnsplit refuses a row in which an unquoted comma has cut a number in two, which
// shows as a cell too many.
func (e *extraction) checkUnsplit(row int) error {
	if e.table.Delimiter != ',' || !e.overflows(row) || !cell.IsNumber(e.table.Cell(row, e.table.Width(row)-1)) {
		return nil
	}
	for _, c := range e.columns[:e.column.index+1] {
		head, tail := strings.TrimLeft(e.table.Cell(row, c.index), "-$"), e.table.Cell(row, c.index+1)
		whole, _, _ := strings.Cut(tail, ".")
		if !c.isDate && c.index > 0 && cell.IsDigits(head) && cell.IsDigits(whole) && (whole == tail || len(whole) == 3) {
			const fault = "and %s look like one number cut at its comma; put it in quotes, or separate with semicolons"
			return e.cellError(row, c, fault, cell.Quote(tail))
		}
	}
	return nil
}

// sort puts the points in order of time. Rows with the same time keep the file's direction.
func (e *extraction) sort() {
	if len(e.points) > 1 && byTime(e.points[0], e.points[len(e.points)-1]) > 0 {
		slices.Reverse(e.points)
	}
	for i := 1; i < len(e.points); i++ {
		if byTime(e.points[i-1], e.points[i]) > 0 {
			slices.SortStableFunc(e.points, byTime)
			return
		}
	}
}

func byTime(a, b point) int {
	if a.day != b.day {
		return int(a.day) - int(b.day)
	}
	return int(a.second - b.second)
}

// dropZeros skips prices of 0 that stand for no price. A zero that the series walks up to,
// as an interest rate may, is real.
func (e *extraction) dropZeros() {
	if !slices.ContainsFunc(e.points, func(p point) bool { return p.value == 0 }) {
		return
	}
	steps := make([]float64, 0, len(e.points))
	for i := 1; i < len(e.points); i++ {
		if before, after := e.points[i-1].value, e.points[i].value; before != 0 && after != 0 && before != after {
			steps = append(steps, math.Abs(after-before))
		}
	}
	slices.Sort(steps)
	reach := 0.0
	if len(steps) > 0 {
		reach = 3 * steps[len(steps)/2]
	}
	for i := 1; i < len(e.points); i++ {
		before, after := e.points[i-1].value, e.points[i].value
		if step := math.Abs(after - before); (before == 0) != (after == 0) && step <= reach {
			return
		}
	}
	all := len(e.points)
	e.points = slices.DeleteFunc(e.points, func(p point) bool { return p.value == 0 })
	e.skip("a price of 0", all-len(e.points))
}
