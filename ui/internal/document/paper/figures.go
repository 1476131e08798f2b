package paper

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/chart"
)

func (s *sheet) describe(f figure.Figure) {
	switch f := f.(type) {
	case figure.Band:
		s.lines(bandLines(f))
	case figure.Lines:
		s.lines(f)
	case figure.Weights:
		s.weights(f)
	case figure.Histogram:
		s.histogram(f)
	case figure.QQ:
		s.qq(f)
	case figure.Curves:
		s.scale(&s.X, valueName(f.Unit), f.Unit, f.Range.Lo, f.Range.Hi)
		s.scale(&s.Y, "share of returns", figure.Shares, 0, 1)
		for _, curve := range f.Curves {
			s.line(curve.Name, styleOf(curve.Pen), sampled(f.Range, curve.At)...)
		}
	case figure.Graph:
		s.graph(f)
	case figure.Correlogram:
		s.correlogram(f)
	case figure.Outlook:
		s.outlook(f)
	case figure.Sweep:
		s.sweep(f)
	case figure.Ratios:
		s.ratios(f)
	case figure.Strips:
		s.strips(f)
	case figure.Tallies:
		s.tallies(f)
	case figure.Chance:
		s.chance(f)
	case figure.Calendar:
		s.calendar(f)
	case figure.Heatmap:
		s.heatmap(f)
	case figure.Bars:
		s.groupedBars(f)
	case figure.Gallery:
		s.gallery(f)
	default:
		panic(fmt.Sprintf("%T has no printed form", f))
	}
}

func sampled(over figure.Interval, f func(float64) float64) (points []point) {
	const steps = 400
	for i := range steps + 1 {
		x := over.Lo + (over.Hi-over.Lo)*float64(i)/steps
		points = append(points, point{x, f(x)})
	}
	return points
}

// bars draws a bar for each column of a range, darker where it begins beyond a threshold.
func (s *sheet) bars(bins chart.Range, heights []float64, floor, threshold float64, name, thresholdName string) {
	var body, tail [][]point
	for bin, height := range heights {
		left := bins.Lo + float64(bin)*bins.Step()
		right := left + 0.9*bins.Step()
		if height > floor && right > threshold {
			body = append(body, box(max(left, threshold), right, floor, height))
		}
		if height > floor && left < threshold {
			tail = append(tail, box(left, min(right, threshold), floor, height))
		}
	}
	s.fill(name, rgb(0xc4c4c4), body...)
	s.fill("", inkOf(rich.Bad), tail...)
	s.line(thresholdName, styleOf(figure.Pen{Role: rich.Bad, Stroke: figure.Dotted}), point{threshold, floor}, point{threshold, s.Y.Max})
}

func (s *sheet) histogram(f figure.Histogram) {
	mostBins := min(s.share(135), 90)
	bins := chart.Range{Lo: f.Range.Lo, Hi: f.Range.Hi, Width: min(max(2*int(math.Sqrt(float64(len(f.Values)))), 12), mostBins)}
	counts := make([]float64, bins.Width)
	for _, value := range f.Values {
		counts[bins.Column(value)]++
	}
	perDensity, floor := float64(len(f.Values))*bins.Step(), 0.0
	tallest := max(slices.Max(counts), f.Peak*perDensity)
	height := func(count float64) float64 { return count }
	name := valueName(f.Unit)
	if f.Values[0] < f.Range.Lo || f.Values[len(f.Values)-1] > f.Range.Hi {
		name += "; the end bars hold all that lies beyond them"
	}
	s.scale(&s.X, name, f.Unit, f.Range.Lo, f.Range.Hi)
	s.scale(&s.Y, "count", figure.Counts, 0, tallest)
	if f.LogCounts {
		var ticks plot.ConstantTicks
		for power := 0; math.Pow10(power) <= tallest; power++ {
			ticks = append(ticks, plot.Tick{Value: float64(power), Label: format.Plain(math.Pow10(power))})
		}
		height, floor = func(count float64) float64 { return math.Log10(max(count, 1e-9)) }, -0.5
		s.Y.Max, s.Y.Tick.Marker, s.Y.Label.Text = height(tallest)+0.1, ticks, "count, on a log scale"
	}
	s.Y.Min = floor
	for bin, count := range counts {
		counts[bin] = height(count)
	}
	s.bars(bins, counts, floor, f.Threshold, "seen", f.ThresholdName)
	for _, curve := range f.Densities {
		s.line(curve.Name, styleOf(curve.Pen), sampled(f.Range, func(x float64) float64 { return height(perDensity * curve.At(x)) })...)
	}
}

func (s *sheet) outlook(f figure.Outlook) {
	bins := chart.Range{Lo: f.Range.Lo, Hi: f.Range.Hi, Width: 60}
	masses := bins.Each(func(x float64) float64 { return f.CDF(x+bins.Step()/2) - f.CDF(x-bins.Step()/2) })
	s.scale(&s.X, valueName(f.Unit), f.Unit, f.Range.Lo, f.Range.Hi)
	s.scale(&s.Y, "probability", figure.Percents, 0, slices.Max(masses))
	s.Y.Min = 0
	s.bars(bins, masses, 0, -f.VaR, "expected", "VaR")
	if finite(f.Return) {
		s.line("the day", styleOf(figure.Pen{}), point{f.Return, 0}, point{f.Return, s.Y.Max})
	}
}

func (s *sheet) qq(f figure.QQ) {
	s.width, s.height = 10*vg.Centimeter, 8.5*vg.Centimeter
	s.scale(&s.X, "quantile of the "+f.Name, f.Unit, f.Expected...)
	s.scale(&s.Y, "quantile of the sample", f.Unit, slices.Concat(f.Observed, f.Expected)...)
	s.line("a perfect fit", styleOf(f.Pen), point{s.X.Min, s.X.Min}, point{s.X.Max, s.X.Max})
	var points []point
	for i, x := range f.Expected {
		points = append(points, point{x, f.Observed[i]})
	}
	s.marks("returns", draw.GlyphStyle{Color: inkOf(rich.Returns), Radius: 1.3, Shape: draw.RingGlyph{}}, points...)
}

func (s *sheet) correlogram(f figure.Correlogram) {
	s.height = 5 * vg.Centimeter
	s.scale(&s.X, "lag", figure.Counts, 1, float64(f.Lags))
	s.scale(&s.Y, "correlation", figure.Numbers, append([]float64{-f.Chance, f.Chance}, f.Values...)...)
	s.fill("what chance explains (95%)", areaInk, box(s.X.Min, s.X.Max, -f.Chance, f.Chance))
	for i, value := range f.Values {
		s.fill("", inkOf(rich.Band), box(float64(i)+0.8, float64(i)+1.2, 0, value))
	}
	s.line("", styleOf(figure.Pen{Role: rich.Muted}), point{s.X.Min, 0}, point{s.X.Max, 0})
}

func (s *sheet) sweep(f figure.Sweep) {
	s.height = 5.5 * vg.Centimeter
	s.categories(&s.X, f.Labels, 12)
	s.X.Label.Text = s.spell(f.Across)
	values := slices.Clone(f.Values)
	var region [][]point
	for i, r := range f.Region {
		if finite(r.Lo) {
			values = append(values, r.Lo, r.Hi)
			region = append(region, box(float64(i)-0.5, float64(i)+0.5, r.Lo, r.Hi))
		}
	}
	if region != nil {
		s.fill("passes Kupiec's test", areaInk, region...)
	}
	s.scale(&s.Y, f.Label, f.Unit, values...)
	var points []point
	for i, value := range f.Values {
		points = append(points, point{float64(i), value})
	}
	s.line("", styleOf(figure.VaRPen), points...)
	s.marks("", draw.GlyphStyle{Color: inkOf(rich.Band), Radius: 2, Shape: draw.CircleGlyph{}}, points...)
	if f.Current >= 0 && f.Current < len(points) {
		s.marks("the value in use", draw.GlyphStyle{Color: color.Black, Radius: 4.5, Shape: draw.RingGlyph{}}, points[f.Current])
	}
}

func (s *sheet) ratios(f figure.Ratios) {
	s.height = 5.5 * vg.Centimeter
	s.categories(&s.X, f.Edges, 12)
	s.X.Label.Text = s.spell(f.Across)
	s.scale(&s.Y, f.Label, figure.Multiples, 0, max(slices.Max(f.Values), 1.5))
	s.Y.Min = 0
	var usual, rejected [][]point
	for i, value := range f.Values {
		bar := box(float64(i)+0.05, float64(i)+0.95, 0, value)
		if f.Roles[i] == rich.Bad {
			rejected = append(rejected, bar)
		} else {
			usual = append(usual, bar)
		}
	}
	if usual != nil {
		s.fill("within chance", rgb(0xc4c4c4), usual...)
	}
	if rejected != nil {
		s.fill("beyond chance", inkOf(rich.Bad), rejected...)
	}
	s.line(f.Level, styleOf(figure.VaRPen), point{s.X.Min, 1}, point{s.X.Max, 1})
}

// cell shades a square of a grid by a strength from 0 to 1, and writes in it.
func (s *sheet) cell(x, y int, ink color.Color, strength float64, text string) {
	r, g, b, _ := ink.RGBA()
	mix := func(full uint32) uint8 { return uint8(247 - strength*(247-float64(full>>8))) }
	at := point{float64(x), float64(y)}
	s.fill("", color.RGBA{mix(r), mix(g), mix(b), 0xff}, box(at.x-0.47, at.x+0.47, at.y-0.46, at.y+0.46))
	if text != "" && strength > 0.55 {
		s.text(text, color.White, at)
	} else if text != "" {
		s.text(text, color.Black, at)
	}
}

func (s *sheet) calendar(f figure.Calendar) {
	var years, months []string
	for year := f.First / 12; year <= f.Last/12; year++ {
		years = append(years, strconv.Itoa(year))
	}
	for month := time.December; month >= time.January; month-- {
		months = append(months, month.String()[:3])
	}
	s.gridless = true
	s.categories(&s.X, years, 16)
	s.categories(&s.Y, months, 12)
	s.X.Label.Text = fmt.Sprintf("exceptions in each month; %d or more is rare by chance", f.Rare)
	for month := f.First; month <= f.Last; month++ {
		text := ""
		if f.Counts[month] > 0 && len(years) <= 60 {
			text = strconv.Itoa(f.Counts[month])
		}
		strength := min(float64(f.Counts[month])/float64(f.Rare), 1)
		s.cell(month/12-f.First/12, 11-month%12, inkOf(rich.Bad), strength*strength, text)
	}
}

func (s *sheet) heatmap(f figure.Heatmap) {
	n := len(f.Names)
	side := vg.Length(min(max(n+4, 8), 16)) * vg.Centimeter
	s.width, s.height, s.gridless = side, min(side*0.8, (vg.Length(n)/2+3.5)*vg.Centimeter), true
	var names []string
	for _, name := range f.Names {
		names = append(names, format.Shortened(name, 12)+" ")
	}
	s.categories(&s.X, names, 40)
	s.X.Tick.Label.Rotation, s.X.Tick.Label.XAlign, s.X.Tick.Label.YAlign = math.Pi/2, draw.XRight, draw.YCenter
	slices.Reverse(names)
	s.categories(&s.Y, names, 40)
	for row, values := range f.Values {
		for column, value := range values {
			if !finite(value) {
				continue
			}
			role, text := rich.Band, format.Fixed(value, 2)
			if value < 0 {
				role = rich.Bad
			}
			if n > 18 {
				text = ""
			}
			s.cell(column, n-1-row, inkOf(role), min(math.Abs(value), 1), text)
		}
	}
}
