package data

import (
	"fmt"
	"regexp"
	"slices"

	"varscope/data/internal/cell"
	"varscope/data/internal/heading"
)

// sampleRows picks rows from [first, end) to judge columns by: the first ones, and more spread over the rest.
func sampleRows(first, end int) (rows []int) {
	const each = 200
	for row := first; row < end; row++ {
		rows = append(rows, row)
		if row >= first+each {
			row += (end - first) / each
		}
	}
	return rows
}

func (f *File) bodyRows(yield func(int) bool) {
	for row := f.first; row < f.end && yield(row); row++ {
	}
}

// tally counts what a column's cells are.
type tally struct{ numbers, dates, times, texts int }

func (t tally) isNumeric() bool { return t.numbers > 0 && t.numbers >= t.texts+t.dates+t.times }

func (t *tally) add(s string) {
	if cell.IsMissing(s) {
		return
	}
	if _, isDate := cell.ParseDate(s); isDate {
		t.dates++
	} else if cell.IsNumber(s) || s == cell.Uncalculated {
		t.numbers++
	} else if _, isTime := cell.ParseTime(s); isTime {
		t.times++
	} else {
		t.texts++
	}
}

func (f *File) tallyRow(row int) (t tally) {
	for column := range f.table.Width(row) {
		t.add(f.table.Cell(row, column))
	}
	return t
}

func (f *File) tallyColumns(first, end int) {
	rows := sampleRows(first, end)
	for _, c := range f.columns {
		c.tally = tally{}
		for _, row := range rows {
			c.tally.add(f.table.Cell(row, c.index))
		}
		// A short-lived asset in a wide file may fall between the sampled rows.
		for row := first; row < end && len(rows) < end-first && c.tally == (tally{}); row++ {
			c.tally.add(f.table.Cell(row, c.index))
		}
	}
}

// findBody finds the date column, the rows of data and the header above them.
func (f *File) findBody() error {
	for index := range f.table.Columns() {
		f.columns = append(f.columns, &column{index: index})
	}
	// The lower rows are past any titles, whose text would outweigh the numbers of a short table.
	f.tallyColumns(f.firstLikelyRow(), f.table.Rows())
	f.dateColumn = f.textDateColumn()
	if !f.delimitBody() {
		return f.whyNoBody()
	}
	f.readHeader()
	chosen, err := f.chooseDateColumn()
	if err != nil {
		return err
	}
	if chosen != f.dateColumn {
		f.dateColumn = chosen
		if !f.delimitBody() {
			return f.whyNoBody()
		}
		f.readHeader()
	}
	f.tallyColumns(f.first, f.end)
	for _, c := range f.columns {
		c.understand()
	}
	if f.dateColumn < 0 && f.first > 0 {
		return f.refuseDatesAcross(f.first - 1)
	}
	return nil
}

// firstLikelyRow is the first row with a number or a date.
func (f *File) firstLikelyRow() int {
	for row := range min(f.table.Rows(), 1000) {
		if t := f.tallyRow(row); t.numbers+t.dates > 0 && (t.numbers > 0 || f.table.Width(row) > 1) {
			return row
		}
	}
	return 0
}

// textDateColumn returns the first column of dates that varies about as much as any does.
// The Gregorian calendar wins over another.
func (f *File) textDateColumn() int {
	mostNumbers, rows := 0, sampleRows(0, f.table.Rows())
	for _, c := range f.columns {
		mostNumbers = max(mostNumbers, c.tally.numbers)
	}
	best, bestDistinct, gregorian := -1, 0, false
	for _, c := range f.columns {
		if c.tally.dates == 0 || 2*c.tally.dates < mostNumbers && (c.tally.numbers > 0 || c.tally.dates < 10) {
			continue
		}
		distinct := map[string]bool{}
		for _, row := range rows {
			distinct[f.table.Cell(row, c.index)] = true
		}
		ours := f.isGregorian(c)
		if len(distinct) > 2*bestDistinct && (ours || !gregorian) || ours && !gregorian && 2*len(distinct) >= bestDistinct {
			best, bestDistinct, gregorian = c.index, len(distinct), ours
		}
	}
	if best >= 0 {
		f.columns[best].isDate = true
	}
	return best
}

func (f *File) hasDate(row int) bool {
	_, ok := f.columns[f.dateColumn].parseDate(f.table.Cell(row, f.dateColumn))
	return ok
}

// isData reports whether a row has numbers where the table has them, and its date.
func (f *File) isData(row int) bool {
	var t tally
	for _, c := range f.columns {
		if c.index != f.dateColumn && c.tally.isNumeric() {
			t.add(f.table.Cell(row, c.index))
		}
	}
	if f.dateColumn >= 0 {
		return t.numbers > 0 && f.hasDate(row)
	}
	return t.numbers > t.texts && !isTotal(f.table.Cell(row, 0))
}

func isTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "sum", "summe", "gesamt", "average", "mean", "合计"}, heading.Key(label))
}

// delimitBody sets the first and last rows of data, and reports whether there are any.
func (f *File) delimitBody() bool {
	for f.first = 0; f.first < f.table.Rows() && !f.isData(f.first); {
		f.first++
	}
	if f.first == f.table.Rows() {
		return false
	}
	for f.end = f.table.Rows(); !f.isData(f.end - 1); {
		f.end--
	}
	// A first or last row with a fault belongs to the body, where the fault will be counted or reported.
	for f.first > 0 && f.isFaultyData(f.first-1, f.first) {
		f.first--
	}
	for f.end < f.table.Rows() && f.isFaultyData(f.end, f.end-1) {
		f.end++
	}
	return true
}

// spoiltNumber matches a cell that is more likely a faulty value than a heading.
var spoiltNumber = regexp.MustCompile(`(?i)\d[.,]\d\d+$|^[+-]?inf(inity)?$`)

func (f *File) isFaultyData(row, neighbour int) bool {
	label, width := f.table.Cell(row, max(f.dateColumn, 0)), f.table.Width(row)
	if f.dateColumn < 0 {
		isSpoilt := func(c *column) bool { return spoiltNumber.MatchString(f.table.Cell(row, c.index)) }
		return f.table.Columns() == 1 && cell.IsMissing(label) ||
			row > 0 && f.table.Width(row-1) == width && !isTotal(label) && slices.ContainsFunc(f.valueColumns(), isSpoilt)
	}
	if f.hasDate(row) {
		return true
	}
	return label != "" && cell.IsDigits(label[:1]) && width == f.table.Width(neighbour) && cell.IsNumber(f.table.Cell(row, width-1))
}

func (f *File) whyNoBody() error {
	if err := f.refuseDatesAcross(0); err != nil {
		return err
	}
	// Cells that were meant as numbers say more than a general complaint.
	for _, row := range sampleRows(min(1, f.table.Rows()-1), f.table.Rows()) {
		for _, c := range f.columns {
			s := f.table.Cell(row, c.index)
			if f.dateColumn >= 0 && c.tally.dates == 0 && c.tally.times == 0 && cell.HasDigit(s) && f.hasDate(row) {
				return f.cellError(row, c, notANumber)
			}
		}
	}
	return fmt.Errorf("%s: %w: no row has numbers (%s starts with %s)", f.name, errNoSeries, f.place(0), cell.Quote(f.table.Cell(0, 0)))
}

// refuseMonthsAcross refuses a calendar, whose months would be read as assets.
func (f *File) refuseMonthsAcross() error {
	months := 0
	for _, c := range f.columns {
		if cell.IsMonth(c.label()) {
			months++
		}
	}
	if months >= 6 && 2*months > len(f.columns) && f.options.DateColumn == "" && f.dateColumn < 0 {
		return fmt.Errorf("%s: the months run across, as in a calendar; rearrange the table so that each row is one date", f.name)
	}
	return nil
}

// refuseDatesAcross refuses a table on its side, whose columns would be read as assets.
func (f *File) refuseDatesAcross(row int) error {
	if t := f.tallyRow(row); t.dates >= 5 && t.dates > t.texts+t.numbers {
		return fmt.Errorf("%s, %s: the dates run across; transpose the table so that each row is a day", f.name, f.place(row))
	}
	return nil
}
