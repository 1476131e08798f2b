package chart

import (
	"math"
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/rich"
)

var returnsPen = figure.Pen{Role: rich.Returns}

// Band draws a figure.Band, with a strip that counts exceptions.
type Band figure.Band

// column is what one column of the plot shows.
type column struct {
	low, high  float64 // of its returns
	day        int     // whose forecasts are drawn: its worst exception, or else its worst day
	exceptions int
}

// Draw draws the plot, and returns its area and timeline, or false if there is no room.
func (b Band) Draw(c canvas.Canvas) (Plot, Timeline, bool) {
	strip := 0
	if c.H >= 8 {
		strip = 1
	}
	lo, hi := b.limits(Timeline{b.Days, max(c.W-minGutter, 1)})
	p, ok := New(c.Above(strip), lo, hi, b.Unit)
	if !ok {
		return p, Timeline{}, false
	}
	timeline := Timeline{b.Days, p.W}
	columns := b.columns(timeline, b.Shown)
	line := func(pen figure.Pen, values []float64, sign float64) {
		heights := make([]float64, len(columns))
		for x, col := range columns {
			heights[x] = sign * values[col.day]
		}
		p.Curve(heights, pen)
	}

	if len(b.Dates) > p.W {
		for x, col := range columns {
			p.Fill(x, col.low, col.high, '░', rich.Returns)
		}
	}
	if b.Sample.VaR != nil {
		line(figure.ReferencePen, b.Sample.VaR, 1)
	}
	if len(b.Dates) <= p.W {
		line(returnsPen, b.Sample.Returns, 1)
	}
	if b.Baseline != nil {
		line(figure.BaselinePen, b.Baseline, -1)
	}
	if b.ShowES && b.Sample.ES != nil {
		line(figure.ESPen, b.Sample.ES, -1)
	}
	if b.Sample.VaR != nil {
		line(figure.VaRPen, b.Sample.VaR, -1)
	}
	b.flagClipped(p, columns)
	for x, col := range columns {
		if col.exceptions > 0 {
			b.mark(p, x, col)
		}
	}
	p.Axis(timeline.Ticks())
	if b.Cursor >= 0 {
		p.Mark(timeline.Column(b.Cursor), rich.Muted)
	}
	if strip > 0 && b.Sample.VaR != nil {
		drawStrip(c.Below(c.H-1), p.X-c.X, columns)
	}
	return p, timeline, true
}

// DayAt returns the day that a column stands for: its worst exception, or else its worst day.
func (b Band) DayAt(timeline Timeline, x int) int { return b.columns(timeline, len(b.Dates))[x].day }

// columns summarises the days before end.
func (b Band) columns(timeline Timeline, end int) (columns []column) {
	returns := b.Sample.Returns
	for x := range timeline.Width {
		lo, hi := timeline.Span(x)
		if lo >= end {
			break
		}
		col := column{low: returns[lo], high: returns[lo], day: lo}
		// A day that spreads over several columns is marked in the middle one.
		marks := b.Sample.VaR != nil && timeline.Column(lo) == x
		for day := lo; day < min(hi, end); day++ {
			col.low, col.high = min(col.low, returns[day]), max(col.high, returns[day])
			exception := marks && b.Sample.IsException(day)
			if exception {
				col.exceptions++
			}
			if worse := returns[day] < returns[col.day]; exception && (col.exceptions == 1 || worse) || col.exceptions == 0 && worse {
				col.day = day
			}
		}
		columns = append(columns, col)
	}
	return columns
}

// limits returns the range to plot, leaving out extremes that would flatten all the rest.
func (b Band) limits(timeline Timeline) (lo, hi float64) {
	var reaches []float64
	for _, col := range b.columns(timeline, len(b.Dates)) {
		low, high := col.low, col.high
		if b.Sample.VaR != nil {
			band := math.Abs(b.Sample.VaR[col.day])
			low, high = min(low, -band), max(high, band)
		}
		if b.ShowES && b.Sample.ES != nil {
			low = min(low, -b.Sample.ES[col.day])
		}
		if b.Baseline != nil && !math.IsNaN(b.Baseline[col.day]) {
			low = min(low, -b.Baseline[col.day])
		}
		lo, hi, reaches = min(lo, low), max(hi, high), append(reaches, max(-low, high))
	}
	slices.Sort(reaches)
	if usual := reaches[len(reaches)*9/10]; usual > 0 && max(-lo, hi) > 2.5*usual {
		return max(lo, -1.75*usual), min(hi, 1.75*usual)
	}
	return lo, hi
}

// mark draws an exception, and erases any of the band's step that would hang beneath it.
func (b Band) mark(p Plot, x int, col column) {
	row := p.Row(b.Sample.Returns[col.day])
	for y := row + 1; y < p.H; y++ {
		if p.At(x, y).Role == figure.VaRPen.Role {
			p.Set(x, y, ' ', rich.Plain)
		}
	}
	p.Set(x, row, '▼', rich.Bad)
}

// flagClipped puts an arrow on each return that runs off the plot, and writes out the largest.
func (b Band) flagClipped(p Plot, columns []column) {
	for _, edge := range []struct {
		row   int
		arrow rune
		value func(column) float64
	}{{0, '↑', func(c column) float64 { return c.high }}, {p.H - 1, '↓', func(c column) float64 { return c.low }}} {
		at, extreme := -1, 0.0
		for x, col := range columns {
			if value := edge.value(col); p.clips(value) && p.Row(value) == edge.row {
				p.Set(x, edge.row, edge.arrow, rich.Warning)
				if math.Abs(value) > math.Abs(extreme) {
					at, extreme = x, value
				}
			}
		}
		if at >= 0 {
			label := b.Show(extreme)
			if edge.row > 0 && columns[at].exceptions > 0 { // the marker takes the arrow's place
				label = string(edge.arrow) + label
			}
			if at -= p.Width(label); at < 0 {
				at += p.Width(label) + 1
			}
			p.Text(at, edge.row, rich.Warning, label)
		}
	}
}

func drawStrip(c canvas.Canvas, left int, columns []column) {
	c.Text(left-6, 0, rich.Muted, "hits")
	for x, col := range columns {
		switch {
		case col.exceptions == 0:
			c.Set(left+x, 0, '·', rich.Faint)
		case col.exceptions < 10:
			c.Set(left+x, 0, rune('0'+col.exceptions), rich.Bad)
		default:
			c.Set(left+x, 0, '+', rich.Bad)
		}
	}
}

// Legend names the marks of a plot that was drawn on this timeline.
func (b Band) Legend(timeline Timeline) []rich.Line {
	returns := Entry(rich.S(rich.Returns, "░"), "returns")
	if len(timeline.Dates) <= timeline.Width {
		returns[0] = sample(returnsPen)
	}
	entries := []rich.Line{returns, Entry(sample(figure.VaRPen), "VaR"), Entry(rich.S(rich.Bad, "▼"), "exception")}
	if b.ShowES && b.Sample.ES != nil {
		entries = append(entries, Entry(sample(figure.ESPen), "ES"))
	}
	entries = append(entries, Entry(sample(figure.ReferencePen), "VaR mirrored"))
	if days := (len(timeline.Dates) + timeline.Width/2) / timeline.Width; days > 1 {
		entries = append(entries, rich.Row(rich.Muted, "a column is about "+format.Count(days, "day")))
	}
	return entries
}
