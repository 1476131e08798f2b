package chart

import (
	"math"
	"slices"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/canvas"
)

// Band draws a figure.Band, over bars that count its exceptions.
type Band figure.Band

// Draw draws the plot, and returns its area, or false if there is no room.
func (b Band) Draw(c canvas.Canvas, pick Pick) (Plot, bool) {
	hits := c.Below(c.H - countRows(c))
	c = c.Above(hits.H)
	columns := b.columns(Timeline{b.Days, max(c.W-minGutter, 1)}, len(b.Dates))
	lo, hi := b.limits(columns, plotRows(c))
	p, ok := New(c, lo, hi, b.Unit)
	if !ok {
		return p, false
	}
	timeline := Timeline{b.Days, p.W}
	if len(columns) != p.W || b.Shown < len(b.Dates) {
		columns = b.columns(timeline, b.Shown)
	}

	for x, col := range columns {
		b.drawStems(p, timeline, x, col)
	}
	if b.VaR != nil {
		b.drawForecasts(p, columns)
		drawCounts(hits, p.gutter(), columns, fullBar(timeline, b.Confidence, hits.H))
	}
	if b.Draft != nil {
		b.drawDraft(p, columns)
	}
	for x, col := range columns {
		for _, day := range col.exceptions {
			p.Set(x, p.Row(b.Returns[day]), '▼', rich.Bad)
		}
	}
	b.flagClipped(p, columns)
	p.drawTime(timeline, pick, func(x int) int { return b.worstDay(timeline, x) })
	if b.Window != nil {
		b.markWindow(p, timeline)
	}
	return p, true
}

// drawDraft draws the band of the columns whose days are all known.
func (b Band) drawDraft(p Plot, columns []column) {
	line := slices.Repeat([]float64{math.NaN()}, len(columns))
	for x, col := range columns {
		if deepest := slices.Max(b.Draft[col.lo:col.hi]); !math.IsNaN(deepest) {
			line[x] = -quantile(sampled(nil, b.Draft[col.lo:col.hi]), 0.5)
			p.tint(x, min(p.Row(0), p.Row(-deepest)), p.Row(-deepest))
		}
	}
	p.level(line, figure.VaRPen)
}

// markWindow underlines the window on the axis, and dims the returns outside it.
func (b Band) markWindow(p Plot, t Timeline) {
	for x := range p.W {
		lo, hi := t.Span(x)
		if hi > b.Window.Lo && lo < b.Window.Hi {
			if under := p.axis().At(x+1, 0); under.Role == rich.Faint {
				p.axis().Set(x+1, 0, '━', rich.Second)
			}
			continue
		}
		for y := range p.H {
			if cell := p.At(x, y); cell.Role == rich.Returns || cell.Role == rich.Gains {
				p.Set(x, y, cell.Rune, rich.Faint)
			}
		}
	}
}

// drawStems gives each half of a column's days a column of dots. A lone day's stem is red if it is an exception.
func (b Band) drawStems(p Plot, t Timeline, x int, col column) {
	left := x * canvas.DotsAcross
	if col.hi-col.lo > 1 {
		middle := (col.lo + col.hi) / 2
		halves := [][]float64{b.Returns[col.lo:middle], b.Returns[middle:col.hi]}
		for i, returns := range halves {
			if best := slices.Max(returns); best >= 0 {
				p.stem(left+i, best, rich.Gains)
			}
		}
		for i, returns := range halves {
			if worst := slices.Min(returns); worst < 0 {
				p.stem(left+i, worst, rich.Returns)
			}
		}
		return
	}
	if t.Column(col.lo) != x {
		return // a day that has several columns stands in the middle one
	}
	role, value := rich.Returns, b.Returns[col.lo]
	if col.exceptions != nil {
		role = rich.Breach
	} else if value >= 0 {
		role = rich.Gains
	}
	p.stem(left, value, role)
	if p.W >= 2*len(b.Dates) {
		p.stem(left+1, value, role)
	}
}

// drawForecasts draws the band, which reaches each column's deepest VaR, and the lines through the medians.
func (b Band) drawForecasts(p Plot, columns []column) {
	line := func(value func(column) float64) []float64 {
		values := make([]float64, len(columns))
		for x, col := range columns {
			values[x] = value(col)
		}
		return values
	}
	for x, col := range columns {
		if b.Altered && math.Abs(col.baseline-col.valueAtRisk) < p.step/2 { // or rounding would draw a slight gap as a whole row
			columns[x].baseline = col.valueAtRisk
		}
		edge := p.Row(-col.deepestVaR)
		p.tint(x, min(p.Row(0), edge), edge)
		// Only an exception's stem comes out of the band.
		for y := max(edge, p.Row(0)) + 1; y < p.H; y++ {
			if !p.Blank(x, y) {
				p.Set(x, y, p.At(x, y).Rune, rich.Breach)
			}
		}
	}
	if b.Mirror {
		p.level(line(func(c column) float64 { return c.valueAtRisk }), figure.ReferencePen)
	}
	if b.Baseline != nil {
		p.level(line(func(c column) float64 { return -c.baseline }), figure.BaselinePen)
	}
	// Where the two lines share a row, their colours take turns.
	p.steps(line(func(c column) float64 { return -c.valueAtRisk }), figure.VaRPen.Stroke, func(x int) rich.Role {
		col := columns[x]
		if x%2 == 1 && !math.IsNaN(col.baseline) && p.Row(-col.baseline) == p.Row(-col.valueAtRisk) {
			return figure.BaselinePen.Role
		}
		return figure.VaRPen.Role
	})
	if b.ES != nil {
		drawShortfall(p, columns)
	}
	for x, col := range columns {
		p.shade(x, p.Row(-col.valueAtRisk)+1, p.Row(-col.deepestVaR))
	}
}

// drawShortfall traces the ES in dots. It is never nearer than the VaR, so where the VaR's line
// has its cell it runs along the top of the next, and stays in sight.
func drawShortfall(p Plot, columns []column) {
	var values []float64
	for _, col := range columns {
		underLine := (p.top - float64(p.Row(-col.valueAtRisk)) - 0.5 - 0.5/canvas.DotsDown) * p.step
		value := min(-col.shortfall, underLine)
		values = append(values, value, value)
	}
	p.trace(points(values), figure.Pen{Role: figure.ESPen.Role}, func(x, y int) bool {
		return !p.Blank(x, y) && p.At(x, y).Role != figure.ESPen.Role
	})
}

// isLevel reports whether a cell holds a line or a marker, which nothing may cover.
func isLevel(cell canvas.Cell) bool {
	switch cell.Role {
	case figure.VaRPen.Role, figure.ESPen.Role, figure.BaselinePen.Role, figure.ReferencePen.Role, rich.Bad:
		return true
	}
	return false
}

// flagClipped puts an arrow on what runs off the plot, and writes out the largest gain, loss and VaR that do.
func (b Band) flagClipped(p Plot, columns []column) {
	flag := func(arrow rune, role rich.Role, rows []int, prefix string, value func(column) float64, off func(float64) bool) {
		at := -1
		for x, col := range columns {
			if !off(value(col)) {
				continue
			}
			if !isLevel(p.At(x, rows[0])) {
				p.Set(x, rows[0], arrow, role)
			}
			if at < 0 || math.Abs(value(col)) > math.Abs(value(columns[at])) {
				at = x
			}
		}
		if at < 0 {
			return
		}
		label := rich.S(rich.Muted, prefix+b.Show(value(columns[at]))+string(arrow))
		p.annotate(at, rows, label, func(cell canvas.Cell) bool {
			if b.CloseUp && (cell.Role == stemRole(p.Style, rich.Returns) || cell.Role == rich.Breach) && cell.Rune != p.Spelled(arrow) {
				return true // stems fill a close-up, and would push the label far from its day
			}
			return cell.Rune == ' ' || cell.Role == rich.Faint || cell.Role == stemRole(p.Style, rich.Gains) && cell.Rune != p.Spelled(arrow)
		})
	}
	bottom := []int{p.H - 1, p.H - 2, p.H - 3}
	flag('↑', rich.Gains, []int{0}, "", func(c column) float64 { return c.best }, p.above)
	if b.VaR != nil && !b.CloseUp { // there the loss needs the room, and the VaR in question is on the plot
		belowAsLoss := func(loss float64) bool { return p.below(-loss) }
		flag('↓', rich.Muted, bottom, "VaR ", func(c column) float64 { return c.deepestVaR }, belowAsLoss)
	}
	flag('↓', rich.Returns, bottom, "", func(c column) float64 { return c.worst }, p.below)
}

// Legend names the marks of the plot that Draw made of a canvas.
func (b Band) Legend(c canvas.Canvas, p Plot) []rich.Line {
	timeline := Timeline{b.Days, p.W}
	entries := []rich.Line{Entry(levelSample(figure.VaRPen), "VaR")}
	if len(b.Dates) > p.W && b.Unit != figure.Multiples {
		entries = []rich.Line{Entry(levelSample(figure.VaRPen), "VaR"), Entry(areaSample, "its range")}
	}
	if b.BaselineName != "" {
		entries = slices.Insert(entries, 1, Entry(levelSample(figure.BaselinePen), b.BaselineName))
	}
	if b.ES != nil {
		entries = append(entries, Entry(traceSample(c.Style, figure.Pen{Role: figure.ESPen.Role}), "ES"))
	}
	entries = append(entries, Entry(rich.S(rich.Bad, "▼"), "exception"))
	if len(b.Dates) > p.W && countRows(c) > 0 {
		entries = append(entries, countsEntry(fullBar(timeline, b.Confidence, countRows(c))))
	}
	returns := "returns"
	if b.Unit == figure.Multiples {
		returns = "return ÷ its VaR"
	}
	entries = slices.Insert(entries, 0, Entry(stemSample(c.Style, rich.Returns), returns))
	if b.Window != nil {
		entries = slices.Insert(entries, 0, Entry(rich.S(rich.Second, "━━"), "the window"))
	}
	if b.Mirror {
		entries = append(entries, Entry(levelSample(figure.ReferencePen), "VaR mirrored"))
	}
	return entries
}
