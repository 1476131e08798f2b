package paper

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/chart"
)

var typeface = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 8.5}

// The inks differ in lightness as well as hue, so that they survive a grey printer.
var (
	inks = map[rich.Role]color.Color{
		rich.Band: rgb(0x0b2f6b), rich.Second: rgb(0xe08a00), rich.Third: rgb(0x1d8a6b), rich.BandFaint: rgb(0x5b7db8),
		rich.Bad: rgb(0xb3141c), rich.Breach: rgb(0xb3141c), rich.Warning: rgb(0xc28500), rich.Good: rgb(0x1d7a3b),
		rich.Muted: rgb(0x777777), rich.Returns: rgb(0x333333),
	}
	stemInk, areaInk, gridInk = rgb(0xa6a6a6), rgb(0xe1e8f3), rgb(0xe8e8e8)
)

func rgb(code uint32) color.Color {
	return color.RGBA{uint8(code >> 16), uint8(code >> 8), uint8(code), 0xff}
}

func inkOf(role rich.Role) color.Color {
	if ink, ok := inks[role]; ok {
		return ink
	}
	return color.Black
}

func styleOf(pen figure.Pen) draw.LineStyle {
	dashes := map[figure.Stroke][]vg.Length{figure.Dashed: {4, 1.6}, figure.Dotted: {1, 1.4}}
	return draw.LineStyle{Color: inkOf(pen.Role), Width: 0.8, Dashes: dashes[pen.Stroke]}
}

// point is in the data's units. A NaN breaks a line.
type point struct{ x, y float64 }

// sheet is a plot with its layers, and a legend above it.
type sheet struct {
	*plot.Plot
	width, height vg.Length
	spell         func(string) string
	layers        []func(c draw.Canvas, place func(point) vg.Point)
	legend        []entry
	gridless      bool
	overTime      bool
	small         bool       // it is one of a gallery
	across        int        // how many such sheets fill the page's width
	rooted        bool       // its bars are on a square-root scale, whatever their own values
	multiples     *multiples // if set, they stand in place of the plot
}

// share returns the sheet's part of what a figure across the whole page has so many of.
func (s *sheet) share(whole int) int { return whole / s.across }

func newSheet(spell func(string) string) *sheet {
	s := &sheet{Plot: plot.New(), width: pageWidth, height: 6.4 * vg.Centimeter, spell: spell, across: 1}
	s.BackgroundColor = nil // the page is white already
	for _, axis := range []*plot.Axis{&s.X, &s.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = typeface, typeface
		axis.Padding, axis.Label.Padding, axis.Tick.Length = 0, 4, 3
	}
	return s
}

// scale gives an axis its name, a range a little wider than the values, and round ticks.
func (s *sheet) scale(axis *plot.Axis, name string, unit figure.Unit, values ...float64) {
	lo, hi := chart.Extent(values)
	margin := (hi - lo) / 30
	if margin <= 1e-12*math.Abs(hi) {
		margin = max(math.Abs(hi)/10, 1e-4)
	}
	axis.Label.Text, axis.Min, axis.Max = s.spell(name), lo-margin, hi+margin
	var ticks plot.ConstantTicks
	for _, tick := range (chart.Range{Lo: axis.Min, Hi: axis.Max, Width: 70}).Ticks(unit) {
		ticks = append(ticks, plot.Tick{Value: tick.Value, Label: withMinus(tick.Label)})
	}
	axis.Tick.Marker = ticks
}

// categories gives an axis a labelled place for each name, at 0, 1 and so on. Only so many are written.
func (s *sheet) categories(axis *plot.Axis, names []string, most int) {
	var ticks plot.ConstantTicks
	for i := 0; i < len(names); i += (len(names) + most - 1) / most {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: s.spell(names[i])})
	}
	axis.Min, axis.Max, axis.Tick.Marker = -0.5, float64(len(names))-0.5, ticks
}

func (s *sheet) add(name string, sample func(draw.Canvas), layer func(c draw.Canvas, place func(point) vg.Point)) {
	s.layers = append(s.layers, layer)
	if name != "" {
		s.legend = append(s.legend, entry{s.spell(name), sample})
	}
}

func (s *sheet) line(name string, style draw.LineStyle, points ...point) {
	bolder := style
	bolder.Width = 1.1
	sample := func(c draw.Canvas) { c.StrokeLine2(bolder, c.Min.X, c.Center().Y, c.Max.X, c.Center().Y) }
	s.add(name, sample, func(c draw.Canvas, place func(point) vg.Point) {
		runs := [][]vg.Point{nil}
		for _, p := range points {
			if last := len(runs) - 1; finite(p.y) {
				runs[last] = append(runs[last], place(p))
			} else if runs[last] != nil {
				runs = append(runs, nil)
			}
		}
		var path vg.Path
		for _, run := range c.ClipLinesXY(runs...) {
			for i, p := range run {
				if i == 0 {
					path.Move(p)
				} else {
					path.Line(p)
				}
			}
		}
		if path != nil {
			c.SetLineStyle(style)
			c.Stroke(path)
		}
	})
}

func (s *sheet) marks(name string, style draw.GlyphStyle, points ...point) {
	if s.small {
		style.Radius *= 0.8
	}
	s.add(name, func(c draw.Canvas) { c.DrawGlyph(style, c.Center()) }, func(c draw.Canvas, place func(point) vg.Point) {
		var last vg.Point
		for _, p := range points {
			// A mark that lies on the last one adds only bytes.
			if at := place(p); finite(p.y) && math.Hypot(float64(at.X-last.X), float64(at.Y-last.Y)) > float64(style.Radius)/3 {
				c.DrawGlyph(style, at)
				last = at
			}
		}
	})
}

func (s *sheet) fill(name string, ink color.Color, shapes ...[]point) {
	sample := func(c draw.Canvas) {
		c.SetColor(ink)
		c.Fill(draw.Crop(c, 2, -2, 2, -2).Path())
	}
	s.add(name, sample, func(c draw.Canvas, place func(point) vg.Point) {
		for _, shape := range shapes {
			var corners []vg.Point
			for _, p := range shape {
				corners = append(corners, place(p))
			}
			c.FillPolygon(ink, c.ClipPolygonXY(corners))
		}
	})
}

func box(left, right, bottom, top float64) []point {
	return []point{{left, bottom}, {right, bottom}, {right, top}, {left, top}}
}

func (s *sheet) text(text string, ink color.Color, at point) {
	style := s.X.Tick.Label
	style.Color, style.XAlign, style.YAlign, style.Rotation, style.Font.Size = ink, draw.XCenter, draw.YCenter, 0, 7.5
	s.add("", nil, func(c draw.Canvas, place func(point) vg.Point) { c.FillText(style, place(at), s.spell(text)) })
}

// layered lets gonum/plot draw a sheet's grid and layers.
type layered struct{ sheet *sheet }

func (l layered) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		if !l.sheet.gridless {
			c.StrokeLine2(draw.LineStyle{Color: gridInk, Width: 0.4}, c.Min.X, y(tick.Value), c.Max.X, y(tick.Value))
		}
	}
	for _, layer := range l.sheet.layers {
		layer(c, func(at point) vg.Point { return vg.Point{X: x(at.x), Y: y(at.y)} })
	}
}

func (s *sheet) draw(c draw.Canvas) {
	c = s.drawLegend(c)
	if s.multiples != nil {
		s.multiples.draw(c)
		return
	}
	s.Add(layered{s})
	s.Draw(c)
}

// downward is the triangle that marks an exception.
type downward struct{}

func (downward) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	r := style.Radius
	c.FillPolygon(style.Color, []vg.Point{{X: at.X - r, Y: at.Y + r*0.7}, {X: at.X + r, Y: at.Y + r*0.7}, {X: at.X, Y: at.Y - r}})
}

// glyphOf gives each stroke a marker of its own.
func glyphOf(pen figure.Pen) draw.GlyphStyle {
	shapes := map[figure.Stroke]draw.GlyphDrawer{
		figure.Solid: downward{}, figure.Dashed: draw.RingGlyph{}, figure.Dotted: draw.CrossGlyph{},
	}
	return draw.GlyphStyle{Color: inkOf(pen.Role), Radius: 1.9, Shape: shapes[pen.Stroke]}
}
