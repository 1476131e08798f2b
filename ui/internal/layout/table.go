package layout

import (
	"fmt"
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/table"
)

// scrolledRows returns the rows [lo, hi) of a list that show in a height, under a header.
// If they are not all, the last row of the height says where in the list they are.
func scrolledRows(count, height, top int) (lo, hi int) {
	if count < height {
		return 0, count
	}
	rows := max(height-2, 1)
	lo = max(min(top, count-rows), 0)
	return lo, min(lo+rows, count)
}

func shownRows(t table.Table, height, notes, top int) (lo, hi int) {
	switch t.Overflow {
	case table.Trim:
		return 0, min(len(t.Rows), max(height-1-notes, 1))
	case table.Scroll:
		return scrolledRows(len(t.Rows), height, top)
	case table.Follow:
		room := max(height-3, 1) // less a header, a total and a note
		lo = canvas.Scrolled(t.Focus, len(t.Rows), room)
		return lo, min(lo+room, len(t.Rows))
	}
	return 0, len(t.Rows)
}

// drawTable returns the row after the table.
func drawTable(c canvas.Canvas, t table.Table, body panel.Body, top int) int {
	if t.Regroup != nil {
		t.Rows = t.Regroup(c.H - 3)
	}
	var lines []rich.Line
	add := func(row table.Row) {
		if row != nil {
			lines = append(lines, spans(row, min(c.W-t.Bars.Others, t.Bars.Longest)))
		}
	}
	add(t.Header)
	lo, hi := shownRows(t, c.H, len(body.Notes), top)
	for row := lo; row < hi; row++ {
		if body.Pick != nil {
			c.Sub(0, len(lines), c.W, 1).OnClick(func(int) any { return body.Pick(row, 0) })
		}
		add(t.Rows[row])
	}
	add(t.Total)
	end := c.Table(0, t.Align, lines)
	if t.Overflow == table.Scroll && hi-lo < len(t.Rows) {
		place := fmt.Sprintf("%d to %d of %d", lo+1, hi, len(t.Rows))
		c.Line(0, c.H-1, rich.S(rich.Key, "↑↓ "), rich.S(rich.Muted, place))
	}
	return end
}

func spans(row table.Row, barWidth int) (line rich.Line) {
	for _, cell := range row {
		if cell.IsBar {
			cell.Span = chart.Bar(cell.Share, barWidth, cell.Role)
		}
		line = append(line, cell.Span)
	}
	return line
}

// drawMatrix returns the row after the matrix.
func drawMatrix(c canvas.Canvas, m table.Matrix, pick func(row, column int) msg.Msg) int {
	const labelWidth, leastWidth, mostWidth, headings, notes = 23, 9, 14, 2, 4
	width := min(max((c.W-labelWidth)/len(m.Columns), leastWidth), mostWidth)
	columns := min(len(m.Columns), max((c.W-labelWidth)/width, 1))
	rows := min(len(m.Rows), max(c.H-headings-notes, 1))
	left := canvas.Scrolled(m.Column, len(m.Columns), columns)
	top := canvas.Scrolled(m.Row, len(m.Rows), rows)

	c.Text(0, 1, rich.Muted, m.SubLabel)
	for y := range rows {
		c.Text(0, y+headings, rich.Plain, canvas.Clip(m.Rows[top+y], labelWidth, false))
	}
	for x := range columns {
		column := c.Sub(labelWidth+x*width, 0, width, c.H)
		column.Right(0, rich.S(rich.Strong, canvas.Clip(m.Columns[left+x], width-1, false)))
		column.Right(1, rich.S(rich.Muted, m.Subheadings[left+x]))
		for y := range rows {
			column.Right(y+headings, m.Cell(top+y, left+x)...)
			column.Sub(0, y+headings, width, 1).OnClick(func(int) any { return pick(top+y, left+x) })
		}
	}
	if columns < len(m.Columns) {
		c.Text(0, 0, rich.Muted, fmt.Sprintf("%d of %d columns: ←→", columns, len(m.Columns)))
	}
	return rows + headings
}

// drawCard drops whole priorities at a time, so that a gauge is never left without its labels.
func drawCard(c canvas.Canvas, card table.Card) {
	const labelWidth, roomForRemarks, highest = 12, 28, 10
	card = slices.Clone(card)
	for priority := 1; len(card) > c.H && priority < highest; priority++ {
		card = slices.DeleteFunc(card, func(entry table.Entry) bool { return entry.Priority == priority })
	}
	for y, entry := range card {
		line := entry.Value
		if entry.Gauge != nil {
			line = chart.Gauge(*entry.Gauge, c.W)
		}
		if c.W >= roomForRemarks {
			line = append(line, entry.Remark)
		}
		if entry.Labelled {
			// Values line up, unless that would cut one short.
			column := max(min(labelWidth, c.W-1-canvas.Canvas{}.LineWidth(line...)), 0)
			line = slices.Insert(line, 0, rich.S(rich.Plain, fmt.Sprintf("%-*s ", column, entry.Label)))
		}
		c.Line(0, y, line...)
	}
}
