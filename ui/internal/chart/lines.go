package chart

import (
	"math"
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/rich"
)

// heights returns a line's value in each column.
func heights(line figure.Line, timeline Timeline) []float64 {
	return timeline.Each(func(lo, hi int) float64 {
		if !line.Peaks {
			return line.Value(hi - 1)
		}
		peak := math.NaN()
		for day := lo; day < hi; day++ {
			value := line.Value(day)
			if value > peak || math.IsNaN(peak) {
				peak = value
			}
		}
		return peak
	})
}

func drawLines(c canvas.Canvas, f figure.Lines) {
	timeline := Timeline{f.Days, max(c.W-minGutter, 1)}
	values := slices.Clone(f.Include)
	var legend []rich.Line
	for _, line := range slices.Backward(f.Lines) {
		values = append(values, heights(line, timeline)...)
		if line.Name != "" {
			legend = append(legend, Entry(sample(line.Pen), line.Name))
		}
	}
	if legend != nil {
		c.Items(0, 0, 2, legend...)
		c = c.Below(1)
	}
	area := c
	if f.Zone != nil {
		area = c.Above(1)
	}
	lo, hi := Extent(values)
	p, ok := New(area, lo, hi, f.Unit)
	if !ok {
		return
	}
	timeline.Width = p.W
	for _, line := range f.Lines {
		p.Curve(heights(line, timeline), line.Pen)
	}
	p.Axis(timeline.Ticks())
	for _, guide := range f.Guides {
		p.Guide(guide.Value, '·', guide.Role)
	}
	if f.Zone == nil {
		return
	}
	c.Text(1, c.H-1, rich.Muted, "zone")
	for x, value := range heights(f.Lines[len(f.Lines)-1], timeline) {
		c.Line(p.X-c.X+x, c.H-1, figure.ZoneMark(f.Zone(value)))
	}
}

// drawWeights gives each holding a row of bars, on one scale.
func drawWeights(c canvas.Canvas, f figure.Weights) {
	const nameWidth, rangeWidth = 9, 18
	timeline := Timeline{f.Days, c.W - nameWidth - rangeWidth}
	if timeline.Width < 4 {
		return
	}
	columns, largest := make([][]float64, timeline.Width), 0.0
	for x := range columns {
		_, hi := timeline.Span(x)
		columns[x] = f.On(hi - 1)
		largest = max(largest, slices.Max(columns[x]), -slices.Min(columns[x]))
	}
	names := f.Names[:min(len(f.Names), max(c.H-1, 0))]
	height := min(max((c.H-1)/max(len(names), 1), 1), 4)
	first, last := f.On(0), f.On(len(f.Dates)-1)
	for i, name := range names {
		row := c.Sub(0, i*height, c.W, height)
		row.Text(0, height-1, rich.Plain, canvas.Clip(name, nameWidth-1, false))
		for x, weights := range columns {
			role := []rich.Role{rich.Band, rich.Third}[i%2]
			if weights[i] < 0 {
				role = rich.Second
			}
			Column(row, nameWidth+x, math.Abs(weights[i])/largest, role)
		}
		row.Right(height-1, rich.S(rich.Plain, format.Percent(first[i], 1)+" → "+format.Percent(last[i], 1)))
	}
	free := 0
	for _, tick := range timeline.Ticks() {
		if x := nameWidth + tick.X; x >= free {
			free = c.Text(x, len(names)*height, rich.Muted, tick.Label) + 1
		}
	}
}
