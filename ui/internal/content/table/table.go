// Package table describes tables. It knows no cells and no colours: package layout draws
// a table on a terminal, and package paper writes it for a document.
package table

import (
	"math"
	"strconv"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
)

// Table is rows under a header. The last cell of a short row runs on over the rest.
type Table struct {
	Align  string // an l or an r for each column
	Header Row    // nil for a list of labels and values
	Rows   []Row
	Total  Row  // nil for none
	Chosen *int // the row to keep in sight; if nil, the user scrolls
	// Groups stand above the header, on paper, and cover every column. The first, if it has no title, holds the columns that name the rows.
	Groups []Group
}

// Group is a title over some neighbouring columns.
type Group struct {
	Title   string
	Columns int
}

// Row is a table's cells from left to right.
type Row []Cell

// Cell is a text, or a bar.
type Cell struct {
	rich.Span
	IsBar bool
	Share float64 // of a full bar
	Exact string  // the number in full, for programs; "" if the text is all there is
}

// Text makes a cell.
func Text(role rich.Role, text string) Cell { return Cell{Span: rich.S(role, text)} }

// Words makes a plain cell.
func Words(text string) Cell { return Text(rich.Plain, text) }

// Number makes a cell that shows a value as some text. NaN is no value.
func Number(value float64, shown string) Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Words(format.None)
	}
	return Cell{Span: rich.S(rich.Plain, shown), Exact: strconv.FormatFloat(value, 'g', -1, 64)}
}

// Fixed makes a cell that shows a value with some decimals.
func Fixed(value float64, decimals int) Cell { return Number(value, format.Fixed(value, decimals)) }

// Whole makes a cell of a count.
func Whole(count int) Cell { return Words(strconv.Itoa(count)) }

// Percent makes a cell that shows a fraction as a percentage with some decimals.
func Percent(fraction float64, decimals int) Cell {
	return Number(fraction, format.Percent(fraction, decimals))
}

// In returns the cell in another role.
func (c Cell) In(role rich.Role) Cell {
	c.Role = role
	return c
}

// Texts makes a cell of each text, all in one role.
func Texts(role rich.Role, texts ...string) (row Row) {
	for _, text := range texts {
		row = append(row, Text(role, text))
	}
	return row
}

// Headings makes a header.
func Headings(texts ...string) Row { return Texts(rich.Muted, texts...) }

// Bar makes a cell that shows a share.
func Bar(role rich.Role, share float64) Cell {
	return Cell{Span: rich.Span{Role: role}, IsBar: true, Share: share}
}

// Add appends a row of plain texts.
func (t *Table) Add(texts ...string) { t.Rows = append(t.Rows, Texts(rich.Plain, texts...)) }

// Matrix is a cross-table, with a chosen cell that stays in sight.
type Matrix struct {
	Rows, Columns []string
	SubLabel      string   // what Subheadings are
	Subheadings   []string // under each column's heading
	Cell          func(row, column int) rich.Line
	Aside         func(row int) rich.Line // after the cells; nil for none
	AsideHeading  string
	Row, Column   int // of the chosen cell
}

// Card is a short list of findings. Where it does not fit, entries of least priority give way first.
type Card []Entry

// Entry is a row of a Card: a value after any label, a gauge, or a blank.
type Entry struct {
	Priority int
	Labelled bool
	Label    string
	Value    rich.Line
	Remark   rich.Span // after the value, if there is room
	Gauge    *figure.Gauge
	Headline bool // it stands on a filled bar, to be read from across a room
}
