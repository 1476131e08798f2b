// Package table is the second stage of reading: text to rows of cells.
package table

import (
	"bytes"
	"cmp"
	"fmt"
	"unsafe"

	"varscope/data/internal/budget"
)

// The limits are far above real use.
const (
	MaxRows    = 10_000_000
	MaxColumns = 5_000
	// spareRows lets a file of MaxRows have its titles and header as well.
	spareRows = 100
)

// What a table costs, here and in the stages that find its dates and series, which have no budget of their own.
const (
	stepsPerRow, stepsPerCell, stepsPerGap = 250, 100, 20
	bytesPerRow, bytesPerGap               = 40, 2
	stepsPerColumn, bytesPerColumn         = 100_000, 1000
	// Each step down a column of a wide table misses the processor's cache.
	wideTable, stepsPerFarCell = 100, 120
)

var errTooManyRows = fmt.Errorf("it has more than %d rows; keep only the assets or years you need", MaxRows)

// JSON is the Sheet of a table that was found in a JSON document. No workbook's sheet can have this name.
const JSON = "[JSON]"

// Table is the rows that are not blank, with cells trimmed and without trailing empty ones.
type Table struct {
	Delimiter Delimiter // of a text file
	Sheet     string    // of a workbook
	// SerialShift is added to Excel serial dates, in a workbook that counts from 1904.
	SerialShift int32
	// Fractions counts, by column, the cells that a workbook shows in percent but stores as fractions.
	Fractions map[int]int
	// LongQuote is the line of a quoted cell that runs over so many lines that it may have swallowed rows, or 0.
	LongQuote int

	// All cells share one buffer, which takes a sixth of the memory of a string for each.
	text  []byte
	ends  []uint32 // of each cell in text, after a leading 0
	rows  []uint32 // the first cell of each row, and of the one being built
	lines []uint32
	width int

	budget *budget.Budget // of the reading that made it
}

// newTable has room for so many rows and cells, and writes over buffer.
func newTable(buffer []byte, rows, cells int, b *budget.Budget) (*Table, error) {
	if err := b.Hold(4 * (int64(cells) + 2*int64(rows))); err != nil {
		return nil, err
	}
	return &Table{
		text: buffer[:0], ends: make([]uint32, 1, cells+1), rows: make([]uint32, 1, rows+1), lines: make([]uint32, 0, rows), budget: b,
	}, nil
}

// Budget returns that of the reading which made the table.
func (t *Table) Budget() *budget.Budget { return t.budget }

// Rows returns the number of rows.
func (t *Table) Rows() int { return len(t.lines) }

// Columns returns the number of cells in the widest row.
func (t *Table) Columns() int { return t.width }

// Width returns the number of cells in a row.
func (t *Table) Width(row int) int { return int(t.rows[row+1] - t.rows[row]) }

// Line returns a row's line in the file, or its row in the sheet, counted from 1.
func (t *Table) Line(row int) int { return int(t.lines[row]) }

// Slice returns rows [lo, hi) as a table of their own, which shares t's memory.
func (t *Table) Slice(lo, hi int) *Table {
	part := *t
	part.rows, part.lines, part.width = t.rows[lo:hi+1], t.lines[lo:hi], 0
	for row := range part.Rows() {
		part.width = max(part.width, part.Width(row))
	}
	return &part
}

// Size returns roughly the bytes of memory held.
func (t *Table) Size() int { return cap(t.text) + 4*(cap(t.ends)+cap(t.rows)+cap(t.lines)) }

// Cell returns a cell, or "" outside its row.
func (t *Table) Cell(row, column int) string {
	if column < 0 || column >= t.Width(row) {
		return ""
	}
	i := int(t.rows[row]) + column
	content := t.text[t.ends[i]:t.ends[i+1]]
	return unsafe.String(unsafe.SliceData(content), len(content)) // text never changes once the table is built
}

// CheckRows refuses more than MaxRows.
func CheckRows(rows int) error {
	if rows > MaxRows+spareRows {
		return errTooManyRows
	}
	return nil
}

// TooWide refuses what has more than MaxColumns.
func TooWide(what string) error {
	return fmt.Errorf("%s has more than %d columns; keep only the assets you need", what, MaxColumns)
}

// add appends a cell to the row being built. The cell may lie in the table's own
// buffer, at or after the point that writing has reached.
func (t *Table) add(content []byte, line int) error {
	content = bytes.TrimSpace(content)
	if len(t.ends)-1-int(t.rows[len(t.rows)-1]) >= MaxColumns {
		if len(content) == 0 {
			return nil
		}
		return TooWide(fmt.Sprint("line ", line))
	}
	if len(t.ends) == cap(t.ends) || len(t.text)+len(content) > cap(t.text) {
		t.ends, _ = budget.Grow(t.budget, t.ends, 1)
		t.text, _ = budget.Grow(t.budget, t.text, len(content))
		if err := t.budget.Err(); err != nil {
			return err
		}
	}
	t.text = append(t.text, content...)
	t.ends = append(t.ends, uint32(len(t.text)))
	return nil
}

func (t *Table) endRow(line int) error {
	first, last := int(t.rows[len(t.rows)-1]), len(t.ends)-1
	added := int64(last - first)
	for last > first && t.ends[last] == t.ends[last-1] {
		last--
	}
	t.ends = t.ends[:last+1]
	if last == first {
		return t.budget.Work(stepsPerGap * added)
	}
	if err := CheckRows(len(t.lines) + 1); err != nil {
		return err
	}
	if len(t.rows) == cap(t.rows) || len(t.lines) == cap(t.lines) {
		t.rows, _ = budget.Grow(t.budget, t.rows, 1)
		t.lines, _ = budget.Grow(t.budget, t.lines, 1)
		if err := t.budget.Err(); err != nil {
			return err
		}
	}
	t.rows = append(t.rows, uint32(last))
	t.lines = append(t.lines, uint32(line))
	t.width = max(t.width, last-first)
	cells := int64(last - first)
	_ = t.budget.Reserve(bytesPerRow) // the next draw reports it
	return t.budget.Work(stepsPerRow + stepsPerCell*cells + stepsPerGap*(added-cells))
}

// finish draws for the columns, and for the gaps beside short rows: they are not stored, but a walk down a column visits them.
func (t *Table) finish() error {
	columns := int64(t.width)
	gaps := int64(t.Rows())*columns - int64(len(t.ends)-1)
	steps := stepsPerGap*gaps + stepsPerColumn*columns
	if columns > wideTable {
		steps += stepsPerFarCell * int64(len(t.ends))
	}
	return cmp.Or(t.budget.Work(steps), t.budget.Reserve(bytesPerGap*gaps+bytesPerColumn*columns))
}
