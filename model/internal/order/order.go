// Package order finds the low quantiles of samples without sorting them whole.
package order

import "math"

// Rule says how a quantile is read from sorted values.
type Rule int

const (
	// Linear interpolates at rank 1+(n-1)p, as Excel, R and NumPy do.
	Linear Rule = iota
	// Rank takes the ⌈np⌉-th lowest value.
	Rank
)

// Quantile locates the p-quantile among n sorted values.
type Quantile struct {
	index int     // of the value at or just below the quantile
	share float64 // of the way on to the next value
}

// At locates the p-quantile of n values.
func (r Rule) At(n int, p float64) Quantile {
	if r == Rank {
		return Quantile{index: max(int(math.Ceil(snap(float64(n)*p)))-1, 0)}
	}
	whole, share := math.Modf(snap(float64(n-1) * p))
	return Quantile{int(whole), share}
}

// snap undoes rounding error around whole numbers: 1000·(1-0.95) must be rank 50, not 51.
func snap(rank float64) float64 {
	if whole := math.Round(rank); math.Abs(rank-whole) < 1e-9 {
		return whole
	}
	return rank
}

// Needs is how many of the lowest values determine the quantile.
func (q Quantile) Needs() int {
	if q.share > 0 {
		return q.index + 2
	}
	return q.index + 1
}

// Of returns the quantile and the mean of the values at or below it. lowest
// holds, in order, at least Needs of the lowest values and all their ties.
func (q Quantile) Of(lowest []float64) (quantile, mean float64) {
	quantile = lowest[q.index]
	if q.share > 0 {
		quantile += q.share * (lowest[q.index+1] - quantile)
	}
	count := q.index + 1
	for count < len(lowest) && lowest[count] <= quantile {
		count++
	}
	sum := 0.0
	for _, x := range lowest[:count] {
		sum += x
	}
	return quantile, min(sum/float64(count), quantile)
}
