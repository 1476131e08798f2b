package table

import "varscope/data/internal/decode"

// Builder makes a table of cells that come row by row, and from left to right.
type Builder struct {
	table         *Table
	line, columns int // of the row being built
	err           error
}

// NewBuilder starts an empty sheet.
func NewBuilder(sheet string) *Builder {
	b := &Builder{table: newTable(nil, 0)}
	b.table.Sheet, b.table.Fractions = sheet, map[int]int{}
	return b
}

// Set adds a cell. Lines count from 1, and columns from 0. It returns the first error that there has been.
func (b *Builder) Set(line, column int, content string) error {
	if b.err != nil || content == "" {
		return b.err
	}
	if line != b.line {
		b.err = b.table.endRow(b.line)
		b.line, b.columns = line, 0
	}
	for ; b.err == nil && b.columns < min(column, MaxColumns); b.columns++ {
		b.err = b.table.add(nil, line)
	}
	if b.err == nil {
		b.err = b.table.add([]byte(content), line)
		b.columns++
	}
	if len(b.table.text) > decode.MaxBytes { // one shared string can fill any number of cells
		b.err = decode.ErrTooLarge
	}
	return b.err
}

// CountFraction notes that a column has a fraction that is shown in percent.
func (b *Builder) CountFraction(column int) { b.table.Fractions[column]++ }

// Table ends the last row.
func (b *Builder) Table() (*Table, error) {
	if b.err == nil {
		b.err = b.table.endRow(b.line)
	}
	return b.table, b.err
}
