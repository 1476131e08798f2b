package chart

import (
	"math"

	"varscope/data"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// Line is one line of a plot over time.
type Line struct {
	Name string // for the legend; "" to leave it out
	Pen  Pen
	// Value gives the height of a column from its days [lo, hi), or NaN for a gap.
	Value func(lo, hi int) float64
}

// Last makes each column show its last day.
func Last(value func(day int) float64) func(lo, hi int) float64 {
	return func(_, hi int) float64 { return value(hi - 1) }
}

// Peak makes each column show its highest day, so that no spike is lost.
func Peak(value func(day int) float64) func(lo, hi int) float64 {
	return func(lo, hi int) float64 {
		peak := math.NaN()
		for day := lo; day < hi; day++ {
			if v := value(day); v > peak || math.IsNaN(peak) {
				peak = v
			}
		}
		return peak
	}
}

// Lines is a plot over time under a legend. Later lines are drawn over earlier ones.
type Lines struct {
	Dates   []data.Date
	Dated   bool
	Unit    Unit
	Include []float64 // values that the scale must reach
	Lines   []Line
}

// Draw draws the plot, and returns its area and timeline, or false if there is no room.
func (l Lines) Draw(c canvas.Canvas) (Plot, Timeline, bool) {
	timeline := Timeline{l.Dates, l.Dated, max(c.W-minGutter, 1)}
	values := append([]float64(nil), l.Include...)
	var legend []canvas.Line
	for _, line := range l.Lines {
		if values = append(values, timeline.Each(line.Value)...); line.Name != "" {
			legend = append([]canvas.Line{Entry(line.Pen.Sample(), line.Name)}, legend...)
		}
	}
	if legend != nil {
		c.Items(0, 0, 2, legend...)
		c = c.Below(1)
	}
	lo, hi := Extent(values)
	p, ok := New(c, lo, hi, l.Unit)
	if timeline.Width = p.W; ok {
		for _, line := range l.Lines {
			p.Curve(timeline.Each(line.Value), line.Pen)
		}
		p.Axis(timeline.Ticks())
	}
	return p, timeline, ok
}

// Extent returns the least and greatest of the values that are not NaN, or zeros if there is none.
func Extent(values []float64) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if !math.IsNaN(v) {
			lo, hi = min(lo, v), max(hi, v)
		}
	}
	if lo > hi {
		return 0, 0
	}
	return lo, hi
}

// Range spreads the values from Lo to Hi over columns.
type Range struct {
	Lo, Hi float64
	Width  int
}

// Step returns the width of a column in values.
func (r Range) Step() float64 { return (r.Hi - r.Lo) / float64(r.Width) }

// Column returns the column of a value, or the nearest edge.
func (r Range) Column(value float64) int {
	return int(min(max((value-r.Lo)/r.Step(), 0), float64(r.Width-1)))
}

// Each returns f at the middle of each column.
func (r Range) Each(f func(value float64) float64) []float64 {
	values := make([]float64, r.Width)
	for x := range values {
		values[x] = f(r.Lo + (float64(x)+0.5)*r.Step())
	}
	return values
}

// Ticks returns ticks at round values.
func (r Range) Ticks(unit Unit) (ticks []Tick) {
	least := min(7*r.Step(), (r.Hi-r.Lo)/6)
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, round := range []float64{1, 2, 5, 10} {
		if round*step >= least {
			step *= round
			break
		}
	}
	for multiple := math.Ceil(r.Lo / step); multiple*step <= r.Hi && len(ticks) < r.Width; multiple++ {
		if label := unit.label(multiple * step); label != "" {
			ticks = append(ticks, Tick{r.Column(multiple * step), label, multiple * step})
		}
	}
	return ticks
}

// Stand draws a bar from the bottom of a plot whose scale starts at zero.
func (p Plot) Stand(x int, value float64, style theme.Style) {
	// A row's value lies at its middle, and the bottom row is that of zero.
	if value > 0 {
		Column(p.Canvas, x, min((value/p.step+0.5*min(value/p.step, 1))/float64(p.H), 1), style)
	}
}
