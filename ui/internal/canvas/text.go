package canvas

import (
	"strings"

	"varscope/ui/internal/rich"
)

// Line draws spans one after another, and returns the column after them.
func (c Canvas) Line(x, y int, spans ...rich.Span) int {
	for _, span := range spans {
		x = c.Text(x, y, span.Role, span.Text)
	}
	return x
}

// LineWidth returns the columns that Line would use.
func (c Canvas) LineWidth(spans ...rich.Span) (width int) {
	for _, span := range spans {
		width += c.Width(span.Text)
	}
	return width
}

// Right draws spans against the right edge.
func (c Canvas) Right(y int, spans ...rich.Span) {
	c.Line(max(c.W-c.LineWidth(spans...), 0), y, spans...)
}

// Items draws as many whole items as fit on a row, gap apart, and returns the column after them.
func (c Canvas) Items(x, y, gap int, items ...rich.Line) int {
	for i, item := range items {
		start := x
		if i > 0 {
			start += gap
			if start+c.LineWidth(item...) > c.W {
				break
			}
		}
		x = c.Line(start, y, item...)
	}
	return x
}

// Rule draws a horizontal line from x to the right edge.
func (c Canvas) Rule(x, y int) {
	for ; x < c.W; x++ {
		c.Set(x, y, '─', rich.Faint)
	}
}

// Wrap breaks s into lines that fit the canvas, between words where it can.
func (c Canvas) Wrap(s string) (lines []string) {
	line, used := "", 0
	breakLine := func() {
		lines = append(lines, line)
		line, used = "", 0
	}
	for word := range strings.FieldsSeq(c.spell(s)) {
		if used > 0 && used+1+c.Width(word) > c.W {
			breakLine()
		} else if used > 0 {
			line += " "
			used++
		}
		for _, r := range word {
			if used > 0 && used+runeWidth(r) > c.W {
				breakLine()
			}
			line += string(r)
			used += runeWidth(r)
		}
	}
	return append(lines, line)
}

// Paragraph draws s wrapped from row y, and returns the row after it.
func (c Canvas) Paragraph(y int, role rich.Role, s string) int {
	for _, line := range c.Wrap(s) {
		c.Text(0, y, role, line)
		y++
	}
	return y
}

// Table draws rows of cells in columns from row y, and returns the row after them.
// align has an l or an r for each column. A row's last cell may overflow if the row is short.
func (c Canvas) Table(y int, align string, rows []rich.Line) int {
	widths, total := c.columnWidths(align, rows)
	gap := min(max((c.W-total)/max(len(align)-1, 1), 1), 3)
	for _, row := range rows {
		x := 0
		for i, cell := range row {
			indent := 0
			if align[i] == 'r' && (len(row) == len(align) || i < len(row)-1) {
				indent = max(widths[i]-c.Width(cell.Text), 0)
			}
			c.Text(x+indent, y, cell.Role, cell.Text)
			x += widths[i] + gap
		}
		y++
	}
	return y
}

func (c Canvas) columnWidths(align string, rows []rich.Line) (widths []int, total int) {
	widths = make([]int, len(align))
	for _, row := range rows {
		for i, cell := range row {
			if len(row) == len(align) || i < len(row)-1 {
				widths[i] = max(widths[i], c.Width(cell.Text))
			}
		}
	}
	for _, width := range widths {
		total += width
	}
	return widths, total
}

// TableWidth returns the columns that Table would use for its cells, without the gaps.
func (c Canvas) TableWidth(align string, rows []rich.Line) int {
	_, total := c.columnWidths(align, rows)
	return total
}

// Clip returns text as a row of this width would show it.
func Clip(text string, width int, ascii bool) string {
	c := New(width, 1, Style{ASCII: ascii})
	c.Text(0, 0, rich.Plain, text)
	return c.String()
}

// Scrolled returns the first item to show of a list that has room for some, so that the chosen one is in sight.
func Scrolled(chosen, count, room int) int { return max(min(chosen-room/2, count-room), 0) }

// Flowed breaks items into rows that fit, gap apart.
func (c Canvas) Flowed(gap int, items []rich.Line) (rows [][]rich.Line) {
	for len(items) > 0 {
		fitting, width := 1, c.LineWidth(items[0]...)
		for fitting < len(items) && width+gap+c.LineWidth(items[fitting]...) <= c.W {
			width += gap + c.LineWidth(items[fitting]...)
			fitting++
		}
		rows, items = append(rows, items[:fitting:fitting]), items[fitting:]
	}
	return rows
}

// Flow draws whole items from row y, gap apart, on at most so many rows, and returns the row after them.
func (c Canvas) Flow(y, gap, rows int, items ...rich.Line) int {
	flowed := c.Flowed(gap, items)
	for _, row := range flowed[:min(rows, len(flowed))] {
		c.Items(0, y, gap, row...)
		y++
	}
	return y
}

// Fitting returns the first of some lines that fits on a row, or else the last.
func (c Canvas) Fitting(lines ...rich.Line) (line rich.Line) {
	for _, line = range lines {
		if c.LineWidth(line...) <= c.W {
			break
		}
	}
	return line
}
