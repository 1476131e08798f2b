package chart

import (
	"math"
)

// scale maps values to rows. Each row stands for a multiple of step.
type scale struct {
	step     float64
	top      float64 // the first row's multiple
	rows     int
	labelled int // every so many multiples is a round number
}

// fit returns the finest scale with round labels on which lo and hi both have a row.
func fit(lo, hi float64, rows int) scale {
	if size := max(math.Abs(lo), math.Abs(hi)); hi-lo <= size*1e-9+1e-100 {
		if size < 1e-90 {
			size = 0.01
		}
		lo, hi = lo-size/2, hi+size/2
	}
	const roundest = 9 // of the labels below; the others must give a clearly finer scale
	best := scale{step: math.Inf(1), rows: rows, labelled: 1}
	finest := math.Pow(10, math.Floor(math.Log10((hi-lo)/float64(rows))))
	for i, round := range []float64{1, 2, 5, 10, 20, 50, 100, 200, 500, 4, 40, 2.5, 25, 3, 30} {
		for labelled := 1 + min(rows/7, 1) + rows/40; labelled <= min(max(rows/3, 1), 6+rows/20); labelled++ {
			step := round * finest / float64(labelled)
			top, bottom := math.Round(hi/step+lastBit), math.Round(lo/step+lastBit)
			spare := float64(rows-1) - (top - bottom)
			if spare < 0 || step >= best.step*(1-1e-9) || i >= roundest && step > 0.87*best.step {
				continue
			}
			if bottom != 0 || lo < 0 { // otherwise zero stays on the axis
				spare = math.Floor(spare / 2)
			}
			best = scale{step, top + spare, rows, labelled}
		}
	}
	return best
}

// exact returns the row of a value, which may lie off the plot.
func (s scale) exact(value float64) float64 { return s.top - math.Round(value/s.step+lastBit) }

// Row returns the row of a value, or the nearest edge.
func (s scale) Row(value float64) int { return int(min(max(s.exact(value), 0), float64(s.rows-1))) }

// clips reports whether a value lies off the plot.
func (s scale) clips(value float64) bool { return s.exact(value) != float64(s.Row(value)) }
