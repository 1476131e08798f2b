package chart

import (
	"math"
	"slices"
	"strconv"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/rich"
)

func across(interval figure.Interval, width int) Range {
	return Range{Lo: interval.Lo, Hi: interval.Hi, Width: max(width, 1)}
}

func curveEntries(curves []figure.Curve) (entries []rich.Line) {
	for _, curve := range curves {
		entries = append(entries, Entry(sample(curve.Pen), curve.Name))
	}
	return entries
}

func drawHistogram(c canvas.Canvas, f figure.Histogram) {
	legend := append([]rich.Line{Entry(rich.S(rich.Returns, "█"), "days")}, curveEntries(f.Densities)...)
	c.Items(0, 0, 2, append(legend, Entry(rich.S(rich.Bad, "▲"), f.ThresholdName))...)
	// Few values get wide bins.
	columnsEach := max((c.W-minGutter)/int(4*math.Sqrt(float64(len(f.Values)))), 1)
	bins := across(f.Range, (c.W-minGutter)/columnsEach)
	counts := make([]float64, bins.Width)
	for _, x := range f.Values {
		counts[bins.Column(x)]++
	}
	perDensity, tallest := float64(len(f.Values))*bins.Step(), slices.Max(counts)
	plot, ok := New(c.Below(1), 0, min(max(tallest, perDensity*f.Peak), 1.5*tallest), figure.Counts)
	if !ok {
		return
	}
	columns := across(f.Range, bins.Width*columnsEach)
	for x := range columns.Width {
		role := rich.Returns
		if x <= columns.Column(f.Threshold) {
			role = rich.Bad
		}
		plot.Stand(x, counts[x/columnsEach], role)
	}
	for _, density := range slices.Backward(f.Densities) {
		// Flat along the axis, a curve would hide the few days in the tails, which matter most.
		plot.Curve(columns.Each(func(x float64) float64 {
			height := perDensity * density.At(x)
			if plot.Row(height) == plot.H-1 {
				return math.NaN()
			}
			return height
		}), density.Pen)
	}
	plot.Axis(columns.Ticks(f.Unit))
	plot.Mark(columns.Column(f.Threshold), rich.Bad)
}

func drawQQ(c canvas.Canvas, f figure.QQ) {
	c.Items(0, 0, 2, Entry(rich.S(rich.Strong, "•"), "returns"), Entry(sample(f.Pen), "if the law were right"))
	expected := figure.Interval{Lo: f.Expected[0], Hi: f.Expected[len(f.Expected)-1]}
	plot, ok := New(c.Below(1), min(f.Range.Lo, expected.Lo), max(f.Range.Hi, expected.Hi), f.Unit)
	if !ok {
		return
	}
	columns := across(expected, plot.W)
	plot.Curve(columns.Each(func(x float64) float64 { return x }), f.Pen)
	for i, x := range f.Expected {
		plot.Set(columns.Column(x), plot.Row(f.Observed[i]), '•', rich.Strong)
	}
	plot.Axis(columns.Ticks(f.Unit))
}

func drawCurves(c canvas.Canvas, f figure.Curves) {
	c.Items(0, 0, 2, curveEntries(f.Curves)...)
	plot, ok := New(c.Below(1), 0, 1, figure.Shares)
	if !ok {
		return
	}
	columns := across(f.Range, plot.W)
	for _, curve := range slices.Backward(f.Curves) {
		plot.Curve(columns.Each(curve.At), curve.Pen)
	}
	plot.Axis(columns.Ticks(f.Unit))
}

func drawCorrelogram(c canvas.Canvas, f figure.Correlogram) {
	lo, hi := Extent(f.Values)
	plot, ok := New(c, min(lo, -f.Chance), max(hi, f.Chance), figure.Numbers)
	if !ok {
		return
	}
	apart := max(plot.W/f.Lags, 1)
	ticks := []Tick{{X: 0, Label: "lag 1"}}
	for i, correlation := range f.Values {
		if math.Abs(correlation) > f.Chance {
			plot.Fill(i*apart, 0, correlation, '█', rich.Band)
		} else {
			plot.Fill(i*apart, 0, correlation, '│', rich.Returns)
		}
		if i%10 == 9 {
			ticks = append(ticks, Tick{X: i * apart, Label: strconv.Itoa(i + 1)})
		}
	}
	plot.Guide(f.Chance, '·', rich.Faint)
	plot.Guide(-f.Chance, '·', rich.Faint)
	plot.Axis(ticks)
}
