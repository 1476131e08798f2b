package numeric

import "math"

// Root finds where an increasing function crosses zero between lo and hi, by Newton
// steps from start that fall back on bisection. f returns its value and slope.
func Root(f func(float64) (value, slope float64), lo, hi, start float64) float64 {
	x := start
	for range 100 {
		value, slope := f(x)
		if value > 0 {
			hi = x
		} else {
			lo = x
		}
		next := x - value/slope
		if math.Abs(next-x) < 1e-9 {
			return next
		}
		x = next
		if !(x > lo && x < hi) {
			x = (lo + hi) / 2
		}
		if hi-lo < 1e-12 {
			break
		}
	}
	return x
}
