// Package chart draws plots on a canvas.
//
// asciigraph draws the value axis and every line. It is only ever given one whole row
// number for each column, so it neither samples days away nor changes the height.
package chart

import (
	"math"
	"strings"

	"github.com/guptarohit/asciigraph"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/rich"
)

// Plot is the area inside a pair of axes.
type Plot struct {
	canvas.Canvas
	scale
	axis canvas.Canvas // the two rows below, from the value axis on
}

// minGutter keeps the plot from shifting sideways as labels change.
const minGutter = 7

// New draws a value axis from lo to hi, and keeps the last two rows for the other axis.
// It reports false if there is no room for a plot.
func New(c canvas.Canvas, lo, hi float64, unit figure.Unit) (Plot, bool) {
	rows := c.H - 2
	if rows < 2 {
		return Plot{}, false
	}
	s := fit(lo, hi, rows)
	axis := graph([]float64{math.NaN()}, rows, asciigraph.YAxisValueFormatter(func(fromBottom float64) string {
		if multiple := s.top - float64(rows-1) + math.Round(fromBottom); math.Mod(multiple, float64(s.labelled)) == 0 {
			return unit.Label(multiple * s.step)
		}
		return ""
	}))
	label, _, _ := strings.Cut(axis[0], "┤")
	gutter := max(len(label)+1, minGutter)
	if c.W-gutter < 4 {
		return Plot{}, false
	}
	for y, line := range axis {
		label, _, _ := strings.Cut(line, "┤")
		c.Text(gutter-1-len(label), y, rich.Muted, label)
		c.Set(gutter-1, y, '┤', rich.Faint)
	}
	return Plot{c.Sub(gutter, 0, c.W, rows), s, c.Sub(gutter-1, rows, c.W, 2)}, true
}

// graph plots heights, counted in rows from the bottom, on exactly so many rows.
func graph(heights []float64, rows int, options ...asciigraph.Option) []string {
	options = append(options, asciigraph.Height(rows-1), asciigraph.LowerBound(0), asciigraph.UpperBound(float64(rows-1)))
	return strings.Split(asciigraph.Plot(heights, options...), "\n")
}

// Curve draws a line through one value for each column; NaN leaves a gap. A column
// holds the step from the value before it to its own.
func (p Plot) Curve(values []float64, pen figure.Pen) {
	if len(values) == 0 {
		return
	}
	heights := make([]float64, len(values)+1)
	for x, value := range values {
		if heights[x+1] = value; !math.IsNaN(value) {
			heights[x+1] = float64(p.rows - 1 - p.Row(value))
		}
	}
	heights[0] = heights[1]
	unlabelled := asciigraph.YAxisValueFormatter(func(float64) string { return "" })
	for y, line := range graph(heights, p.rows, unlabelled, asciigraph.SeriesChars(strokes[pen.Stroke])) {
		x := -2 // the first glyph is the axis
		for _, glyph := range strings.TrimLeft(line, " ") {
			if x++; x >= 0 && glyph != ' ' {
				p.Set(x, y, glyph, pen.Role)
			}
		}
	}
}

// Fill shades a column between two values.
func (p Plot) Fill(x int, from, to float64, glyph rune, role rich.Role) {
	for y := p.Row(max(from, to)); y <= p.Row(min(from, to)); y++ {
		p.Set(x, y, glyph, role)
	}
}

// Guide draws a level across the plot, behind what is already there.
func (p Plot) Guide(value float64, glyph rune, role rich.Role) {
	for x, y := 0, p.Row(value); x < p.W && !p.clips(value); x++ {
		if p.At(x, y).Rune == ' ' {
			p.Set(x, y, glyph, role)
		}
	}
}

// Mark draws a line down a column, behind what is already there, and points to it from the axis.
func (p Plot) Mark(x int, role rich.Role) {
	for y := range p.H {
		if p.At(x, y).Rune == ' ' {
			p.Set(x, y, '┊', role)
		}
	}
	p.axis.Set(x+1, 0, '▲', role)
}

// Tick is a labelled column.
type Tick struct {
	X     int
	Label string
	Value float64 // exactly where it belongs: a value, or on a timeline a day
}

// Axis draws the horizontal axis, leaving out labels that would collide.
func (p Plot) Axis(ticks []Tick) {
	p.axis.Rule(0, 0)
	p.axis.Set(0, 0, '└', rich.Faint)
	free := 0
	for _, tick := range ticks {
		if x := tick.X + 1; x >= free && x+p.Width(tick.Label) <= p.axis.W {
			p.axis.Set(x, 0, '┬', rich.Faint)
			free = p.axis.Text(x, 1, rich.Muted, tick.Label) + 1
		}
	}
}

// Entry is one item of a legend.
func Entry(mark rich.Span, label string) rich.Line {
	return rich.Line{mark, rich.S(rich.Muted, " "+label)}
}
