package paper

import (
	"cmp"
	"slices"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
)

// A table's lengths, in points.
const (
	tableWidth           = 450.0 // a little less than the text's, since the measure is not TeX's own
	shortTable           = 300.0 // the height up to which a table never breaks across pages
	roomyType, tightType = 9.0, 8.0
	leastGap, widestGap  = 5.5, 14.0 // between columns
	leading              = 1.22      // times the type's size
)

// In ems: a cell wraps rather than be wider than wideCell on a full page, and a heading rather than be wider than wideHeading.
const wideCell, wideHeading = 11.0, 8.0

// fittedTable is a table, or some of its columns, laid out to the page's width.
type fittedTable struct {
	table.Table
	measure   measure
	size, gap float64
	widths    []float64
}

// column has the widths that one needs and would like, in ems.
type column struct{ least, liked float64 }

// fitted lays a table out in the larger type if it can. One too wide for the smaller is split, and each part repeats the naming columns.
func fitted(t table.Table, m measure) (parts []fittedTable) {
	t = typeset(t)
	columns, all := measured(t, m), make([]int, len(t.Align))
	for i := range all {
		all[i] = i
	}
	roomy := tableWidth
	for _, c := range columns {
		roomy -= min(c.liked, max(c.least, 1.5*wideCell))*roomyType + 1.5*leastGap
	}
	if roomy >= 0 {
		return []fittedTable{laidOut(t, m, columns, all, roomyType)}
	}
	for _, some := range split(t, columns, all) {
		parts = append(parts, laidOut(t, m, columns, some, tightType))
	}
	return parts
}

// typeset returns a table with the signs of print.
func typeset(t table.Table) table.Table {
	t.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Clone(row)
		for j, cell := range row {
			if t.Rows[i][j].Text = withMinus(cell.Text); cell.Text == format.None {
				t.Rows[i][j].Text = "–"
			}
		}
	}
	return t
}

func measured(t table.Table, m measure) []column {
	columns := make([]column, len(t.Align))
	for _, row := range t.Rows {
		for i, cell := range row {
			if len(row) == len(columns) || i < len(row)-1 {
				width := m(cell.Text)
				columns[i] = column{max(columns[i].least, min(width, wideCell)), max(columns[i].liked, width)}
			}
		}
	}
	for i, cell := range t.Header {
		c, width := &columns[i], m(cell.Text)
		c.least = max(c.least, min(max(m.longestWord(cell.Text), width/3), wideCell))
		c.liked = max(c.liked, c.least, min(width, max(wideHeading, 0.6*width)))
	}
	from := 0
	for _, group := range t.Groups { // a title widens the columns that are too narrow for it
		under := columns[min(from, len(columns)):min(from+group.Columns, len(columns))]
		lacking := column{min(m.longestWord(group.Title), wideCell), min(m(group.Title), 1.5*wideCell)}
		for _, c := range under {
			lacking = column{lacking.least - c.least, lacking.liked - c.liked}
		}
		for i := range under {
			under[i].least += max(lacking.least, 0) / float64(len(under))
			under[i].liked = max(under[i].liked+max(lacking.liked, 0)/float64(len(under)), under[i].least)
		}
		from += group.Columns
	}
	return columns
}

// laidOut gives some columns what they need, and shares the rest of the page among their gaps and their wishes.
func laidOut(t table.Table, m measure, columns []column, some []int, size float64) fittedTable {
	part := fittedTable{Table: selected(t, some), measure: m, size: size}
	count, spare, wished := float64(len(some)), tableWidth, 0.0
	for _, i := range some {
		spare, wished = spare-columns[i].least*size, wished+(columns[i].liked-columns[i].least)*size
	}
	part.gap = min(max((spare-wished)/count, min(spare/count, 1.5*leastGap)), widestGap)
	granted := min((spare-part.gap*count)/max(wished, 1e-9), 1)
	if spare-part.gap*count >= wished-1e-6 {
		granted = 1
	}
	for _, i := range some {
		part.widths = append(part.widths, size*(columns[i].least+max(granted, 0)*(columns[i].liked-columns[i].least)))
	}
	part.tighten()
	return part
}

// tighten narrows each column to its widest line, as TeX will, so that a cell that runs on is wrapped to the true width.
func (t fittedTable) tighten() {
	widest := make([]float64, len(t.widths))
	for _, row := range slices.Concat([]table.Row{t.Header}, t.Rows) {
		for i := range row {
			for _, line := range t.lines(row, i) {
				if !t.runsOn(row, i) {
					widest[i] = max(widest[i], t.measure(line)*t.size)
				}
			}
		}
	}
	from := 0
	for _, group := range t.Groups { // a title that needs its columns' room keeps it
		to, under := from+group.Columns, -t.gap
		for _, width := range widest[from:to] {
			under += width + t.gap
		}
		if t.measure(group.Title)*t.size > under {
			copy(widest[from:to], t.widths[from:to])
		}
		from = to
	}
	copy(t.widths, widest)
}

func (t fittedTable) runsOn(row table.Row, i int) bool {
	return i == len(row)-1 && len(row) < len(t.Align)
}

// span returns the width of the columns [from, to), with the gaps between them.
func (t fittedTable) span(from, to int) (width float64) {
	for _, w := range t.widths[from:to] {
		width += w + t.gap
	}
	return width - t.gap
}

// room returns the width that a cell has. One that runs on may widen a narrow table.
func (t fittedTable) room(row table.Row, i int) float64 {
	if all := len(t.widths); t.runsOn(row, i) {
		return t.span(i, all) + max(0.7*tableWidth-t.span(0, all), 0)
	}
	return t.widths[i]
}

func (t fittedTable) wraps(row table.Row, i int) bool {
	return t.measure(row[i].Text)*t.size > t.room(row, i)+0.01
}

// lines returns a cell's text as it is broken.
func (t fittedTable) lines(row table.Row, i int) []string {
	if !t.wraps(row, i) {
		return []string{row[i].Text}
	}
	return t.measure.wrapped(row[i].Text, t.room(row, i)/t.size)
}

func (t fittedTable) rowHeight(row table.Row) float64 {
	lines := 0
	for i := range row {
		lines = max(lines, len(t.lines(row, i)))
	}
	return float64(cmp.Or(lines, 1)) * leading * t.size
}

// height is that of the rows, without the headings.
func (t fittedTable) height() (height float64) {
	for _, row := range t.Rows {
		height += t.rowHeight(row)
	}
	return height
}
