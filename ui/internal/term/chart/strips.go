package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/canvas"
)

// strips is the columns that all the rows of a figure share.
type strips struct {
	figure.Strips
	timeline Timeline
	left     int
	widths   []int // of the cells
	// crowded is the count at which a column stands out. If full is set, digits would say too little, and it fills a bar.
	crowded, full int
}

// DrawStrips draws as many rows as fit around the chosen one. pick answers a click on a row, and may be nil.
func DrawStrips(c canvas.Canvas, f figure.Strips, pick func(row int) any) (end int) {
	s, ok := stripsOn(c, f)
	if !ok {
		return c.Paragraph(0, rich.Muted, "There is no room for the strips.")
	}
	if f.Headings != nil {
		s.drawCells(c, rich.Row(rich.Muted, f.Headings...))
		end++
	}
	room, pitch := c.H-end-2, 1
	if f.Total != nil {
		room--
	}
	if f.Spaced && room >= 2*len(f.Rows) || room >= 2*len(f.Rows)+4 {
		pitch = 2
	}
	shown := min(len(f.Rows), max(room, 1))
	top := canvas.Scrolled(f.Chosen, len(f.Rows), shown)
	for row := top; row < top+shown; row++ {
		area := c.Sub(0, end, c.W, pitch)
		if s.drawRow(area, f.Rows[row], row == f.Chosen); pick != nil {
			area.OnClick(func(int) any { return pick(row) })
		}
		end += pitch
	}
	if f.Total != nil {
		s.drawTotal(c.Sub(0, end, c.W, 1), *f.Total)
		end++
	}
	drawTicks(c.Sub(s.left-1, end, s.timeline.Width+1, 1), s.timeline.Ticks(), false)
	if shown < len(f.Rows) {
		c.Right(end, rich.S(rich.Key, "↑↓ "), rich.S(rich.Muted, fmt.Sprintf("%d to %d of %d", top+1, top+shown, len(f.Rows))))
	}
	c.Items(1, end+1, 2, s.legend()...)
	return end + 2
}

func stripsOn(c canvas.Canvas, f figure.Strips) (s strips, ok bool) {
	s = strips{Strips: f, widths: make([]int, len(f.Headings))}
	if f.Total != nil {
		s.left = c.Width(f.Total.Name.Text)
	}
	for _, row := range f.Rows {
		s.left = max(s.left, min(c.Width(row.Name.Text), c.W/5))
		for i, cell := range row.Cells {
			s.widths[i] = max(s.widths[i], c.Width(cell.Text))
		}
	}
	s.left += 2
	width := c.W - s.left
	for i, heading := range f.Headings {
		s.widths[i] = max(s.widths[i], c.Width(heading))
		width -= s.widths[i] + 1
	}
	if width < 6 || len(f.Dates) == 0 {
		return s, false
	}
	s.timeline = Timeline{f.Days, width}
	var sizes []int
	for _, row := range f.Rows {
		sizes = append(sizes, len(row.Exceptions))
	}
	slices.Sort(sizes)
	usual := float64(sizes[len(sizes)/2]) / float64(min(width, len(f.Dates))) // the median, so that one bad row does not set the scale
	if s.crowded = 3 + int(2*usual); usual > 3 {
		s.full = int(3 * usual)
	}
	return s, true
}

func (s strips) counts(row figure.StripRow) []int {
	counts := make([]int, s.timeline.Width)
	for _, day := range row.Exceptions {
		counts[s.timeline.Column(day)]++
	}
	return counts
}

func (s strips) drawRow(c canvas.Canvas, row figure.StripRow, chosen bool) {
	name := rich.S(row.Name.Role, " "+canvas.Clip(row.Name.Text, s.left-2, c.ASCII))
	if chosen {
		name = rich.S(rich.Selected, "▸"+name.Text[1:])
	}
	c.Line(0, 0, name)
	if row.Reason != "" {
		c.Text(s.left, 0, rich.Muted, row.Reason)
		return
	}
	track := c.Sub(s.left, 0, s.timeline.Width, 1)
	for x, count := range s.counts(row) {
		if lo, hi := s.timeline.Span(x); hi > row.Lo && lo < row.Hi {
			track.Set(x, 0, '·', rich.Faint)
		}
		switch {
		case count == 0:
		case s.full > 0:
			Column(track, x, float64(count)/float64(s.full), rich.Breach)
		case count == 1:
			track.Set(x, 0, '▼', rich.Breach)
		case count < s.crowded:
			track.Set(x, 0, digit(count), rich.Bad)
		default:
			track.Set(x, 0, digit(count), rich.BadBanner)
		}
	}
	s.drawCells(c, row.Cells)
	if row.Bracket != nil && s.Spaced {
		s.drawBracket(c.Sub(s.left, 1, s.timeline.Width, 1), *row.Bracket)
	}
}

func digit(count int) rune { return rune("0123456789+"[min(count, 10)]) }

// drawTotal gives each column the most exceptions that one of its days has, so that only the very same day adds up.
func (s strips) drawTotal(c canvas.Canvas, total figure.StripRow) {
	c.Line(1, 0, total.Name)
	byDay, most, highest := make([]int, len(s.Dates)), make([]int, s.timeline.Width), 0
	for _, day := range total.Exceptions {
		byDay[day]++
		x := s.timeline.Column(day)
		most[x], highest = max(most[x], byDay[day]), max(highest, byDay[day])
	}
	track, note := c.Sub(s.left, 0, s.timeline.Width, 1), "most rows at once"
	for x, count := range most {
		switch {
		case highest > 9:
			Column(track, x, float64(count)/float64(highest), rich.Second)
			note = fmt.Sprintf("█ = %d rows at once", highest)
		case count > 1:
			track.Set(x, 0, digit(count), rich.Second)
		default:
			track.Set(x, 0, '·', rich.Faint)
		}
	}
	c.Text(s.left+s.timeline.Width+1, 0, rich.Muted, note)
}

func (s strips) drawCells(c canvas.Canvas, cells []rich.Span) {
	x := s.left + s.timeline.Width + 1
	for i, cell := range cells {
		if area := c.Sub(x, 0, s.widths[i], 1); i == 0 {
			area.Right(0, cell)
		} else {
			area.Line(0, 0, cell)
		}
		x += s.widths[i] + 1
	}
}

// drawBracket puts the label after the bracket, or before it where there is no room.
func (s strips) drawBracket(c canvas.Canvas, b figure.Bracket) {
	first, last := s.timeline.Column(b.First), s.timeline.Column(b.Last)
	bracket := "▲"
	if last > first {
		bracket = "╰" + strings.Repeat("─", last-first-1) + "╯"
	}
	x := c.Text(first, 0, b.Label.Role, bracket) + 1
	if width := c.Width(b.Label.Text); x+width > c.W {
		x = max(first-width-1, 0)
	}
	c.Line(x, 0, b.Label)
}

func (s strips) legend() []rich.Line {
	days := (len(s.Dates) + s.timeline.Width - 1) / s.timeline.Width
	column := "in a column of " + format.Count(days, cmp.Or(s.Noun, "day"))
	if s.full > 0 {
		return []rich.Line{Entry(rich.S(rich.Breach, "█"), fmt.Sprintf("%d or more exceptions %s", s.full, column))}
	}
	one := Entry(rich.S(rich.Breach, "▼"), "an exception")
	if days == 1 {
		return []rich.Line{one}
	}
	entries := []rich.Line{one, Entry(rich.S(rich.Bad, "2"), "two "+column)}
	if slices.ContainsFunc(s.Rows, func(row figure.StripRow) bool { return slices.Max(s.counts(row)) > 9 }) {
		entries = append(entries, Entry(rich.S(rich.BadBanner, "+"), "ten or more"))
	}
	return entries
}
