// Package numeric holds the arithmetic and special functions that fits share.
package numeric

import "math"

// LogSum adds up logarithms by multiplying their arguments, which is several
// times faster. Arguments must lie between 1e-100 and 1e100.
type LogSum struct {
	product, sum float64
}

// NewLogSum returns an empty sum.
func NewLogSum() LogSum { return LogSum{product: 1} }

// Plus returns the sum with ln x added.
func (s LogSum) Plus(x float64) LogSum {
	s.product *= x
	if s.product > 1e200 {
		return LogSum{s.product * 1e-200, s.sum + 200*math.Ln10}
	}
	if s.product < 1e-200 {
		return LogSum{s.product * 1e200, s.sum - 200*math.Ln10}
	}
	return s
}

// Total returns the sum.
func (s LogSum) Total() float64 { return s.sum + math.Log(s.product) }

// SumLog1pSquares returns Σ ln(1 + scale·x²). Four terms are multiplied at a time, so that few wait for the running product.
func SumLog1pSquares(xs []float64, scale float64) float64 {
	logs := NewLogSum()
	term := func(x float64) float64 { return 1 + x*x*scale }
	for ; len(xs) >= 4; xs = xs[4:] {
		four := term(xs[0]) * term(xs[1]) * (term(xs[2]) * term(xs[3]))
		if four > 1e100 {
			break
		}
		logs = logs.Plus(four)
	}
	for _, x := range xs {
		logs = logs.Plus(term(x))
	}
	return logs.Total()
}
