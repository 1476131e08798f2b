package chart

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// column is what one column of a Band shows of its days [lo, hi).
type column struct {
	lo, hi      int
	worst, best float64 // returns
	exceptions  []int   // the days that are marked in this column

	valueAtRisk, shortfall, baseline float64 // medians; NaN for none
	deepestVaR                       float64
}

// columns summarises the days before end.
func (b Band) columns(t Timeline, end int) []column {
	columns := make([]column, 0, t.Width)
	var scratch []float64
	for x := range t.Width {
		lo, hi := t.Span(x)
		if lo >= end {
			break
		}
		hi = min(hi, end)
		median := func(values []float64) float64 {
			if values == nil {
				return math.NaN()
			}
			scratch = sampled(scratch[:0], values[lo:hi])
			return quantile(scratch, 0.5)
		}
		col := column{
			lo: lo, hi: hi, worst: slices.Min(b.Returns[lo:hi]), best: slices.Max(b.Returns[lo:hi]),
			valueAtRisk: median(b.VaR), shortfall: median(b.ES), baseline: median(b.Baseline),
		}
		if b.VaR != nil {
			col.deepestVaR = slices.Max(b.VaR[lo:hi])
		}
		if t.Column(lo) == x {
			col.exceptions = within(b.Exceptions, lo, hi)
		}
		columns = append(columns, col)
	}
	return columns
}

// within returns those of some ordered days that lie in [lo, hi), or nil.
func within(days []int, lo, hi int) []int {
	first, end := sort.SearchInts(days, lo), sort.SearchInts(days, hi)
	if first == end {
		return nil
	}
	return days[first:end]
}

// mostSampled values place a quantile far more finely than a row can show.
const mostSampled = 1000

// sampled appends evenly spaced values, leaving out NaN.
func sampled(to, values []float64) []float64 {
	for i := 0; i < len(values); i += len(values)/mostSampled + 1 {
		if !math.IsNaN(values[i]) {
			to = append(to, values[i])
		}
	}
	return to
}

// quantile sorts the values and returns one of them, or NaN if there is none.
func quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)))]
}

// worstDay returns the day that a column stands for: its worst exception, or else its worst day.
func (b Band) worstDay(t Timeline, x int) int {
	lo, hi := t.Span(x)
	if exceptions := within(b.Exceptions, lo, hi); exceptions != nil {
		return slices.MinFunc(exceptions, func(i, j int) int { return cmp.Compare(b.Returns[i], b.Returns[j]) })
	}
	return lo + slices.Index(b.Returns[lo:hi], slices.Min(b.Returns[lo:hi]))
}

// episodeDays is about two years. A range this short was chosen for what happened in it, so its worst day matters most.
const episodeDays = 520

// limits returns the range to plot in so many rows. It follows the returns, so that it seldom moves when the model does.
// Losses get most of it, and are clipped only where a large day would be left under 3 rows, or in an episode under about one.
func (b Band) limits(columns []column, rows int) (lo, hi float64) {
	var deepest, deepestLine, deepestVaR, best, highestLine float64
	var lines []float64
	for _, col := range columns {
		deepest = max(deepest, -col.worst)
		best = max(best, col.best)
		deepestVaR = max(deepestVaR, col.deepestVaR)
		for _, loss := range []float64{col.valueAtRisk, col.shortfall, col.baseline} {
			if !math.IsNaN(loss) {
				lines = append(lines, loss)
				deepestLine = max(deepestLine, loss)
				highestLine = max(highestLine, -loss)
			}
		}
	}
	sizes := sampled(nil, b.Returns)
	for i, r := range sizes {
		sizes[i] = math.Abs(r)
	}
	largeDay := quantile(sizes, 0.97)
	allowed := largeDay * max(float64(rows)/4, 3)
	if len(b.Dates) <= episodeDays && deepest <= largeDay*float64(rows) {
		allowed = max(allowed, deepest)
	}
	if lines != nil {
		allowed = max(allowed, 1.5*quantile(lines, 0.9))
		deepest = max(deepest, quantile(lines, 0.75))
	}
	if b.Altered {
		allowed = max(3*largeDay, 1.1*deepestLine)
	}
	// Some room beyond the losses lets a leap of the VaR be seen, but no leap may flatten them.
	depth := max(deepest, min(deepestLine, 1.6*deepest), min(deepestVaR, 1.2*deepest))
	if allowed > 0 {
		depth = min(depth, allowed)
	}
	depth = cmp.Or(depth, largeDay)
	const gainsShare = 0.35 // of the depth
	hi = max(min(best, gainsShare*depth), highestLine)
	if b.Mirror && b.VaR != nil {
		hi = max(hi, min(deepestVaR, depth))
	}
	if b.CloseUp {
		return b.closeUp(columns, rows, -depth, hi)
	}
	return -depth, hi
}
