package paper

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/term/chart"
)

// barShades are dark and light in turn, so that neighbours differ in grey. The yardstick's bar is hollow.
var barShades = []uint32{0x0b2f6b, 0xe8a33d, 0x1d7a5f, 0xb9c9e4, 0x7a1018, 0x9a9a9a, 0x5b2d82, 0xbfe3c9}

func barValues(f figure.Bars) (values []float64) {
	for _, series := range f.Series {
		values = append(values, series.Values...)
	}
	return slices.DeleteFunc(values, func(value float64) bool { return !finite(value) })
}

// needsRoots reports whether the small bars would vanish on an even scale. A scale of square roots, unlike a log scale, has a zero.
func needsRoots(f figure.Bars) bool {
	lo, hi := chart.Extent(slices.DeleteFunc(barValues(f), func(value float64) bool { return value == 0 }))
	return lo > 0 && hi > 20*lo
}

func barLabel(value float64, unit figure.Unit) string {
	size := math.Abs(value)
	switch {
	case unit == figure.Percents || unit == figure.Shares:
		return barLabel(100*value, figure.Numbers) + "%"
	case unit == figure.Multiples:
		return barLabel(value, figure.Numbers) + "×"
	case size >= 1000 || size == math.Round(size):
		return withMinus(figure.Numbers.Label(math.Round(value)))
	case size < 0.1:
		decimals := math.Pow(10, 1-math.Floor(math.Log10(size)))
		return withMinus(figure.Numbers.Label(math.Round(value*decimals) / decimals))
	case size < 10 && unit != figure.Counts:
		return withMinus(format.Fixed(value, 2))
	}
	return withMinus(format.Fixed(value, 1))
}

func (s *sheet) groupedBars(f figure.Bars) {
	s.height, s.gridless = 6*vg.Centimeter, true
	s.categories(&s.X, f.Labels, 24)
	s.X.Label.Text = s.spell(f.Across)
	values, height := barValues(f), func(value float64) float64 { return value }
	lo, hi := chart.Extent(append(values, 0))
	if hi == lo {
		hi = 1
	}
	s.scale(&s.Y, f.Label, f.Unit, lo, hi)
	if s.rooted || needsRoots(f) {
		height = func(value float64) float64 { return math.Copysign(math.Sqrt(math.Abs(value)), value) }
		s.Y.Tick.Marker, s.Y.Label.Text = rootTicks(hi, f.Unit), strings.TrimPrefix(s.Y.Label.Text+", square-root scale", ", ")
	}
	// The values are written upright where they are wider than their bars. Either way the scale leaves them room.
	width, style := 0.86/float64(len(f.Series)), lettering(tickType, draw.XCenter, draw.YBottom)
	var widest vg.Length
	for _, value := range values {
		widest = max(widest, style.Width(barLabel(value, f.Unit)))
	}
	headroom, plotHeight := tickType+3, vg.Length(110)
	if s.small {
		plotHeight = 64
	}
	barWidth := (pageWidth/vg.Length(s.across) - 36) * vg.Length(width) / vg.Length(len(f.Labels))
	offset := vg.Point{Y: 1.5}
	if widest > barWidth || s.small && barWidth < 20 { // a gallery's members write theirs alike
		style.Rotation, style.XAlign, style.YAlign, headroom = math.Pi/2, draw.XLeft, draw.YCenter, min(widest+3, plotHeight/2)
		offset.X = 0.7 // digits have no descenders, so their middle is above the line's
	}
	s.Y.Min, s.Y.Max = height(lo), height(lo)+(height(hi)-height(lo))/float64(1-headroom/plotHeight)
	shaded := 0
	for i, series := range f.Series {
		ink := color.Color(color.White)
		if !series.Expected {
			ink = rgb(barShades[shaded%len(barShades)])
			shaded++
		}
		sample := func(c draw.Canvas) { drawBar(c, draw.Crop(c, 2, -2, 2, -2).Rectangle, ink) }
		s.add(series.Name, sample, func(c draw.Canvas, place func(point) vg.Point) {
			for group, value := range series.Values {
				if left := float64(group) - 0.43 + float64(i)*width; finite(value) {
					drawBar(c, vg.Rectangle{Min: place(point{left, 0}), Max: place(point{left + width, height(value)})}, ink)
					c.FillText(style, place(point{left + width/2, max(height(value), 0)}).Add(offset), barLabel(value, f.Unit))
				}
			}
		})
	}
}

func drawBar(c draw.Canvas, bar vg.Rectangle, ink color.Color) {
	c.SetColor(ink)
	c.Fill(bar.Path())
	c.SetLineStyle(draw.LineStyle{Color: color.Black, Width: 0.4})
	c.Stroke(bar.Path())
}

// rootTicks returns round values that lie well apart on a square-root scale up to some value.
func rootTicks(top float64, unit figure.Unit) plot.ConstantTicks {
	ticks := plot.ConstantTicks{{Label: unit.Label(0)}}
	for power := math.Floor(math.Log10(top)) - 2; power <= math.Log10(top); power++ {
		for _, round := range []float64{1, 2, 5} {
			value := round * math.Pow(10, power)
			apart := math.Sqrt(value) - ticks[len(ticks)-1].Value
			if value <= top && apart > math.Sqrt(top)/4.5 && unit.Label(value) != "" {
				ticks = append(ticks, plot.Tick{Value: math.Sqrt(value), Label: unit.Label(value)})
			}
		}
	}
	return ticks
}
