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
	tail  float64 // how many values the mean is of; the last may count in part
}

// At locates the p-quantile of n values.
func (r Rule) At(n int, p float64) Quantile {
	if r == Rank {
		rank := max(math.Ceil(snap(float64(n)*p)), 1)
		return Quantile{index: int(rank) - 1, tail: rank}
	}
	whole, share := math.Modf(snap(float64(n-1) * p))
	return Quantile{int(whole), share, whole + 1}
}

// WithMass returns q with the mean taken over exactly the mass p of n values (Acerbi and Tasche, 2002).
func (q Quantile) WithMass(n int, p float64) Quantile {
	q.tail = snap(float64(n) * p)
	return q
}

// Place returns the index of the sorted value at or below the quantile, and the share of the way on to the next.
func (q Quantile) Place() (index int, share float64) { return q.index, q.share }

// InMean is how many values have a part in the mean.
func (q Quantile) InMean() int { return int(math.Ceil(q.tail)) }

// snap undoes rounding error around whole numbers: 1000·(1-0.95) must be rank 50, not 51.
func snap(rank float64) float64 {
	if whole := math.Round(rank); math.Abs(rank-whole) < 1e-9 {
		return whole
	}
	return rank
}

// Needs is how many of the lowest values determine the quantile and the mean.
func (q Quantile) Needs() int { return max(q.index+1+int(math.Ceil(q.share)), q.InMean()) }

// Of returns the quantile and the mean of the tail. lowest holds, in order, at least Needs of the
// lowest values. Values that tie with the tail's last stay out of it, or they would water it down.
func (q Quantile) Of(lowest []float64) (quantile, mean float64) {
	quantile = lowest[q.index]
	if q.share > 0 {
		quantile += q.share * (lowest[q.index+1] - quantile)
	}
	sum := 0.0
	for i, x := range lowest[:q.InMean()] {
		sum += min(q.tail-float64(i), 1) * x
	}
	return quantile, min(sum/q.tail, quantile)
}

// Weights returns the part that the sorted value at an index has in the quantile, and in the mean.
func (q Quantile) Weights(index int) (inQuantile, inMean float64) {
	return max(1-math.Abs(float64(index-q.index)-q.share), 0), min(max(q.tail-float64(index), 0), 1) / q.tail
}
