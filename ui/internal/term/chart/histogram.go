package chart

import (
	"math"
	"slices"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/canvas"
)

// histogram is a figure.Histogram in bins, with the heights that stand for counts.
type histogram struct {
	figure.Histogram
	bins        Range
	counts      []float64
	columnsEach int
	height      func(count float64) float64 // on the plot's scale
}

func drawHistogram(c canvas.Canvas, f figure.Histogram) {
	legend := []rich.Line{Entry(rich.S(rich.Bar, "█"), "seen")}
	legend = append(legend, curveEntries(c.Style, f.Densities)...)
	legend = append(legend, Entry(rich.S(rich.TailBar, "█"), "beyond "+f.ThresholdName))
	c = c.Below(c.Flow(0, 2, max(c.H/8, 1), legend...))
	if plotRows(c) < 2 {
		return
	}
	h := binned(f, c.W-minGutter)
	p, ok := onScale(c, h.scale(plotRows(c)))
	if !ok {
		return
	}
	columns := across(f.Range, h.bins.Width*h.columnsEach)
	for x := range columns.Width {
		h.drawBar(p, x, x < columns.Column(f.Threshold))
	}
	// A curve lies over a bar's tint. Where the bar is drawn in blocks, the curve goes behind it.
	hidden := func(x, y int) bool { return p.At(x, y).Role == rich.Bar || p.At(x, y).Role == rich.TailBar }
	perDensity := float64(len(f.Values)) * h.bins.Step()
	for _, density := range slices.Backward(f.Densities) {
		heights := across(f.Range, columns.Width*canvas.DotsAcross).Each(func(x float64) float64 {
			return h.height(max(perDensity*density.At(x), 1e-9))
		})
		p.trace(points(heights), density.Pen, hidden)
	}
	drawTicks(p.axis(), columns.Ticks(f.Unit), true)
	p.Mark(columns.Column(f.Threshold), rich.Breach)
}

func binned(f figure.Histogram, width int) *histogram {
	// Few values get wide bins.
	h := &histogram{Histogram: f, columnsEach: max(width/int(3*math.Sqrt(float64(len(f.Values)))), 1)}
	h.bins = across(f.Range, width/h.columnsEach)
	h.counts = make([]float64, h.bins.Width)
	for _, x := range f.Values {
		h.counts[h.bins.Column(x)]++
	}
	return h
}

// scale chooses the heights. Bars stand on the axis, so a count of zero lies in its row, below the plot.
func (h *histogram) scale(rows int) scale {
	tallest := slices.Max(h.counts)
	tallest = min(max(tallest, float64(len(h.Values))*h.bins.Step()*h.Peak), 1.5*tallest)
	if !h.LogCounts {
		h.height = func(count float64) float64 { return count }
		s := fit(0, tallest, rows+1, figure.Counts)
		s.rows = rows
		return s
	}
	h.height = math.Log10
	perDecade := max(int((float64(rows)-0.5)/math.Log10(max(tallest, 10))), 1)
	label := func(power float64) string { return figure.Counts.Label(math.Pow(10, math.Round(power))) }
	return scale{step: 1 / float64(perDecade), top: float64(rows - 1), rows: rows, labelled: perDecade, label: label}
}

func (h *histogram) drawBar(p Plot, x int, inTail bool) {
	count := h.counts[x/h.columnsEach]
	if count == 0 {
		return
	}
	role, tint := rich.Bar, rich.BarTint
	if inTail {
		role, tint = rich.TailBar, rich.TailTint
	}
	rows := float64(p.rows) - (p.top + 0.5 - h.height(count)/p.step)
	p.solidColumn(x, max(rows, lastBit)/float64(p.rows), role, tint)
}

// solidColumn is Column with its full cells as a tint, where there is one, so that a line can lie over them.
func (p Plot) solidColumn(x int, share float64, role rich.Role, tint rich.Tint) {
	Column(p.Canvas, x, share, role)
	for y := 0; y < p.H && p.Tinted; y++ {
		if p.At(x, y).Rune == p.Spelled('█') && !p.ASCII {
			p.Set(x, y, ' ', rich.Plain)
			p.SetTint(x, y, tint)
		}
	}
}
