package describe

import (
	"slices"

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
		weights, pacf, unexplained = append(weights, partial), append(pacf, partial), unexplained*(1-partial*partial)
	}
	return pacf
}

// ljungBox is n(n+2)·Σρₖ²/(n-k).
func ljungBox(xs []float64) Test {
	if len(xs) <= ljungBoxLags {
		return Test{Undefined: "it takes 11 values"}
	}
	acf := ACF(xs, ljungBoxLags)
	if acf == nil {
		return Test{Undefined: noVariation}
	}
	n, sum := float64(len(xs)), 0.0
	for i, rho := range acf {
		sum += rho * rho / (n - float64(i+1))
	}
	return chiSquared(n*(n+2)*sum, ljungBoxLags)
}
