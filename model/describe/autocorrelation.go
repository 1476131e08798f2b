package describe

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
)

// ACF returns the autocorrelations at lags 1 to lags, or as many as the series has. It is
// nil if the series does not vary.
func ACF(xs []float64, lags int) (acf []float64) {
	d := centred(xs)
	total := floats.Dot(d, d)
	for lag := 1; lag <= lags && lag < len(d); lag++ {
		acf = append(acf, floats.Dot(d[lag:], d[:len(d)-lag])/total)
	}
	return acf
}

// PACF turns autocorrelations into partial ones, by the Durbin-Levinson recursion.
func PACF(acf []float64) (pacf []float64) {
	var weights []float64
	unexplained := 1.0
	for k, partial := range acf {
		for j, w := range weights {
			partial -= w * acf[k-1-j]
		}
		partial /= unexplained
		before := slices.Clone(weights)
		for j := range weights {
			weights[j] -= partial * before[k-1-j]
		}
		weights, pacf = append(weights, partial), append(pacf, partial)
		unexplained *= 1 - partial*partial
	}
	return pacf
}

// WithLags returns the summary of some returns with its Ljung-Box tests over so many lags, in place of ten.
func (s Summary) WithLags(returns []float64, lags int) Summary {
	if lags != ljungBoxLags && s.LjungBox.Undefined != noVariation {
		s.LjungBox, s.LjungBoxSquare = ljungBox(returns, lags), ljungBox(Squares(returns), lags)
	}
	return s
}

// ljungBox is n(n+2)·Σρₖ²/(n-k).
func ljungBox(xs []float64, lags int) Test {
	if len(xs) <= lags || lags < 1 {
		return Test{Undefined: "it takes " + strconv.Itoa(max(lags, 1)+1) + " values"}
	}
	acf := ACF(xs, lags)
	if acf == nil {
		return Test{Undefined: noVariation}
	}
	n, sum := float64(len(xs)), 0.0
	for i, rho := range acf {
		sum += rho * rho / (n - float64(i+1))
	}
	return chiSquared(n*(n+2)*sum, float64(lags))
}
