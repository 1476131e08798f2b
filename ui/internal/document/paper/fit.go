package paper

import (
	"cmp"
	"slices"
	"strings"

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

// split shares the columns evenly among as few parts as fit the page. It cuts a group only if that is too wide by itself.
func split(t table.Table, columns []column, all []int) [][]int {
	width := func(some []int) (sum float64) {
		for _, i := range some {
			sum += columns[i].least*tightType + leastGap
		}
		return sum
	}
	if width(all) <= tableWidth {
		return [][]int{all}
	}
	count := min(max(strings.IndexByte(t.Align, 'r'), 1), 2)
	if len(t.Groups) > 0 && t.Groups[0].Title == "" {
		count = min(t.Groups[0].Columns, len(all))
	}
	for width(all[:count]) > 0.7*tableWidth {
		count--
	}
	names, groups := all[:count], groupsOf(t)
	var units [][]int
	for from, to := count, count; from < len(all); from = to {
		for to = from + 1; to < len(all) && groups[to] == groups[from] && groups[to] >= 0; {
			to++
		}
		if width(names)+width(all[from:to]) <= tableWidth {
			units = append(units, all[from:to])
		} else {
			units = slices.AppendSeq(units, slices.Chunk(all[from:to], 1))
		}
	}
	packed := func(room float64) (parts [][]int) {
		for _, unit := range units {
			if last := len(parts) - 1; last >= 0 && width(parts[last])+width(unit) <= room {
				parts[last] = append(parts[last], unit...)
			} else {
				parts = append(parts, slices.Concat(names, unit))
			}
		}
		return parts
	}
	fewest := len(packed(tableWidth))
	for room := tableWidth / 2; ; room += 5 {
		if parts := packed(min(room, tableWidth)); len(parts) == fewest {
			return parts
		}
	}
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
	return part
}

// selected returns some of a table's columns. A cell that runs on over the rest of its row does so in every part.
func selected(t table.Table, some []int) (part table.Table) {
	cut := func(row table.Row) (kept table.Row) {
		for _, i := range some {
			if len(row) > 0 {
				kept = append(kept, row[min(i, len(row)-1)])
			}
			if i >= len(row)-1 {
				break
			}
		}
		return kept
	}
	groups := groupsOf(t)
	for at, i := range some {
		part.Align += t.Align[i : i+1]
		switch {
		case at > 0 && groups[i] == groups[some[at-1]]:
			part.Groups[len(part.Groups)-1].Columns++
		case groups[i] < 0:
			part.Groups = append(part.Groups, table.Group{Columns: 1})
		default:
			part.Groups = append(part.Groups, table.Group{Title: t.Groups[groups[i]].Title, Columns: 1})
		}
	}
	if !slices.ContainsFunc(part.Groups, func(g table.Group) bool { return g.Title != "" }) {
		part.Groups = nil
	}
	part.Header = cut(t.Header)
	for _, row := range t.Rows {
		part.Rows = append(part.Rows, cut(row))
	}
	return part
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
