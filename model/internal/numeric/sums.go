package numeric

// Mean returns the average of xs; of equal values, exactly that value.
func Mean(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += x - xs[0]
	}
	return xs[0] + sum/float64(len(xs))
}

// MeanSquare returns Σx²/n.
func MeanSquare(xs []float64) float64 {
	// Four partial sums let the additions overlap.
	var a, b, c, d float64
	rest := xs
	for ; len(rest) >= 4; rest = rest[4:] {
		a += rest[0] * rest[0]
		b += rest[1] * rest[1]
		c += rest[2] * rest[2]
		d += rest[3] * rest[3]
	}
	for _, x := range rest {
		a += x * x
	}
	return (a + b + c + d) / float64(len(xs))
}

// CentralMoments returns the plain second, third and fourth moments about the mean.
func CentralMoments(xs []float64) (m2, m3, m4 float64) {
	mean := Mean(xs)
	for _, x := range xs {
		d := x - mean
		m2 += d * d
		m3 += d * d * d
		m4 += d * d * d * d
	}
	n := float64(len(xs))
	return m2 / n, m3 / n, m4 / n
}
