package paper

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/chart"
)

// mostColumns is finer than print. A longer series is bucketed, keeping each bucket's extremes.
const mostColumns = 1300

// columns is how many buckets the sheet's days get. A small multiple has two to the point.
func (s *sheet) columns() int {
	if s.small {
		return s.share(mostColumns * 3 / 5)
	}
	return mostColumns
}

// timeAxis spreads some days over the horizontal axis.
func (s *sheet) timeAxis(f figure.Days) {
	var ticks plot.ConstantTicks
	for _, tick := range (chart.Timeline{Days: f, Width: 4 + s.share(76)}).Ticks() {
		ticks = append(ticks, plot.Tick{Value: tick.Value, Label: tick.Label})
	}
	days := float64(len(f.Dates))
	s.X.Min, s.X.Max, s.X.Tick.Marker = -0.5-days/200, days*1.005-0.5, ticks
	s.overTime = true
	if !f.Dated {
		s.X.Label.Text = cmp.Or(f.Unit, "row")
	}
}

func (s *sheet) lines(f figure.Lines) {
	s.timeAxis(f.Days)
	days := len(f.Dates)
	timeline := chart.Timeline{Days: f.Days}
	timeline.Width = min(days, s.columns())
	values := slices.Clone(f.Include)
	if f.Area != nil {
		var lower, upper []point
		for column := range timeline.Width {
			day, _ := timeline.Span(column)
			bounds := f.Area.Bounds(day)
			lower = append(lower, point{float64(day), bounds.Lo})
			upper = append(upper, point{float64(day), bounds.Hi})
			values = append(values, bounds.Lo, bounds.Hi)
		}
		slices.Reverse(upper)
		s.fill(f.Area.Name, areaInk, append(lower, upper...))
	}
	for _, line := range f.Lines {
		if len(f.Lines)+len(f.Guides) == 1 && f.Area == nil {
			f.Label, line.Name = cmp.Or(f.Label, line.Name), ""
		}
		for _, p := range s.series(line, timeline) {
			values = append(values, p.y)
		}
	}
	for i, guide := range f.Guides {
		style := styleOf(figure.Pen{Role: guide.Role, Stroke: figure.Dotted - figure.Stroke(i%2)}) // dotted and dashed in turn
		s.line(guide.Name, style, point{s.X.Min, guide.Value}, point{s.X.Max, guide.Value})
		values = append(values, guide.Value)
	}
	s.scale(&s.Y, f.Label, f.Unit, values...)
}

// series draws one line, and returns its points.
func (s *sheet) series(line figure.Line, timeline chart.Timeline) (points []point) {
	if line.Shape == figure.Marks {
		for day := range timeline.Dates {
			points = append(points, point{float64(day), line.Value(day)})
		}
		s.marks(line.Name, glyphOf(line.Pen), points...)
		return points
	}
	for column := range timeline.Width {
		from, to := timeline.Span(column)
		least, most := extremes(line.Value, from, to)
		if line.Shape == figure.Stems {
			points = append(points, point{least.x, min(least.y, 0)}, point{least.x, max(most.y, 0)}, point{0, math.NaN()})
			continue
		}
		if most.x < least.x {
			least, most = most, least
		}
		for _, p := range slices.Compact([]point{least, most}) {
			if line.Shape == figure.Steps && points != nil {
				points = append(points, point{p.x - 0.5, points[len(points)-1].y}, point{p.x - 0.5, p.y})
			}
			points = append(points, p)
		}
	}
	style := styleOf(line.Pen)
	if len(timeline.Dates) > s.columns() {
		style.Width = 0.6
	}
	if line.Shape == figure.Stems {
		style = draw.LineStyle{Color: stemInk, Width: min(max(vg.Length(s.share(260))/vg.Length(timeline.Width), 0.35), 4)}
	}
	s.line(line.Name, style, points...)
	return points
}

// extremes finds the least and the greatest value of days [from, to), which are NaN if all are.
func extremes(value func(day int) float64, from, to int) (least, most point) {
	least = point{float64(from), math.NaN()}
	most = least
	for day := from; day < to; day++ {
		p := point{float64(day), value(day)}
		if finite(p.y) && !(p.y >= least.y) {
			least = p
		}
		if finite(p.y) && !(p.y <= most.y) {
			most = p
		}
	}
	return least, most
}

// bandLines describes a band as lines.
func bandLines(b figure.Band) figure.Lines {
	f := figure.Lines{Days: b.Days, Unit: b.Unit, Label: valueName(b.Unit)}
	add := func(name string, pen figure.Pen, shape figure.Shape, values []float64, sign float64) {
		if values == nil {
			return
		}
		f.Lines = append(f.Lines, figure.Line{Name: name, Pen: pen, Shape: shape, Value: func(day int) float64 {
			if day >= b.Shown {
				return math.NaN()
			}
			return sign * values[day]
		}})
	}
	beyond := slices.Repeat([]float64{math.NaN()}, len(b.Dates))
	for _, day := range b.Exceptions {
		beyond[day] = b.Returns[day]
	}
	add(f.Label, figure.Pen{}, figure.Stems, b.Returns, 1)
	if w := b.Window; w != nil {
		inside := slices.Repeat([]float64{math.NaN()}, len(b.Dates))
		clear(inside[max(w.Lo, 0):max(w.Hi, 0)])
		add("the window", figure.Pen{Role: rich.Second}, figure.Trace, inside, 1)
	}
	add(cmp.Or(b.BaselineName, "baseline"), figure.BaselinePen, figure.Trace, b.Baseline, -1)
	add("ES", figure.ESPen, figure.Trace, b.ES, -1)
	add(format.Level(b.Confidence)+" VaR, as a loss", figure.VaRPen, figure.Trace, b.VaR, -1)
	if b.Mirror {
		add("", figure.ReferencePen, figure.Trace, b.VaR, 1)
	}
	add("exception", figure.Pen{Role: rich.Bad}, figure.Marks, beyond, 1)
	return f
}

func valueName(unit figure.Unit) string {
	switch unit {
	case figure.Percents:
		return "return"
	case figure.Multiples:
		return "return ÷ VaR"
	}
	return "gain or loss"
}

// weights stacks the holdings' sizes, which sum to 100%.
func (s *sheet) weights(w figure.Weights) {
	s.lines(figure.Lines{Days: w.Days, Unit: figure.Shares, Label: "share of the gross exposure", Include: []float64{0, 1}})
	timeline := chart.Timeline{Days: w.Days, Width: min(len(w.Dates), mostColumns/4)}
	edges := make([][]point, len(w.Names)+1)
	for column := range timeline.Width {
		day, _ := timeline.Span(column)
		sum := 0.0
		for i, weight := range append([]float64{0}, w.On(day)...) {
			sum += math.Abs(weight)
			edges[i] = append(edges[i], point{float64(day), sum})
		}
	}
	shades := []uint32{
		0x0b2f6b, 0xf3c878, 0x1d8a6b, 0xd5deee, 0xb3141c, 0xa6a6a6, 0x5b2d82, 0xbfe3c9, 0x8a5a00, 0x8fb0e0, 0x333333, 0xf2b8bb,
	}
	for i, name := range w.Names {
		if w.On(0)[i] < 0 {
			name += " (short)"
		}
		if i >= len(shades) {
			name = ""
		}
		upper := slices.Clone(edges[i+1])
		slices.Reverse(upper)
		s.fill(format.Shortened(name, 24), rgb(shades[i%len(shades)]), append(upper, edges[i]...))
	}
}
