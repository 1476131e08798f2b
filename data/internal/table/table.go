// Package table is the second stage of reading: text to rows of cells.
package table

import (
	"bytes"
	"fmt"
	"unsafe"
)

// The limits keep memory bounded, far above real use.
const (
	MaxRows    = 10_000_000
	MaxColumns = 5_000
	maxCells   = 128_000_000
	// spareRows lets a file of MaxRows have its titles and header as well.
	spareRows = 100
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
}

func newTable(buffer []byte, rows int) *Table {
	return &Table{text: buffer[:0], ends: make([]uint32, 1, 2*rows+1), rows: make([]uint32, 1, rows+1), lines: make([]uint32, 0, rows)}
}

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

// add appends a cell to the row being built. The cell may lie in the table's own
// buffer, at or after the point that writing has reached.
func (t *Table) add(content []byte, line int) error {
	content = bytes.TrimSpace(content)
	if len(t.ends)-1-int(t.rows[len(t.rows)-1]) >= MaxColumns {
		if len(content) == 0 {
			return nil
		}
		return fmt.Errorf("line %d has more than %d columns; keep only the assets you need", line, MaxColumns)
	}
	t.text = append(t.text, content...)
	t.ends = append(t.ends, uint32(len(t.text)))
	return nil
}

func (t *Table) endRow(line int) error {
	first, last := int(t.rows[len(t.rows)-1]), len(t.ends)-1
	for last > first && t.ends[last] == t.ends[last-1] {
		last--
	}
	t.ends = t.ends[:last+1]
	if last > first {
		t.rows = append(t.rows, uint32(last))
		t.lines = append(t.lines, uint32(line))
		t.width = max(t.width, last-first)
	}
	switch {
	case len(t.lines) > MaxRows+spareRows:
		return errTooManyRows
	case last > maxCells:
		return fmt.Errorf("it has more than %d cells; keep only the assets or years you need", maxCells)
	}
	return nil
}
