package dist

import (
	"math"

	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
)

// The ways to estimate the degrees of freedom, as values of Options.DF.
const (
	DFLikelihood = 0
	DFMoments    = -1
)

// The bounds of an estimated ν.
const (
	minDF = 2.1
	maxDF = 200
)

func studentEstimator(o Options) Estimator {
	estimate := LikeliestDF
	if o.DF == DFMoments {
		estimate = momentsDF
	}
	return func(z []float64) (Distribution, bool) {
		return StudentsT{DF: estimate(z), Raw: o.RawScale}, true
	}
}

// inverseDFs spans the allowed 1/ν, in which the log-likelihood is close to a parabola.
var inverseDFs = []float64{1.0 / maxDF, 0.1, 0.2, 0.33, 1 / minDF}

// LikeliestDF maximises the likelihood of the unit-variance t.
func LikeliestDF(z []float64) float64 {
	// Minus the log-likelihood, less a constant.
	loss := func(inverse float64) float64 {
		df := 1 / inverse
		scale := 1 / (df - 2)
		upper, _ := math.Lgamma((df + 1) / 2)
		lower, _ := math.Lgamma(df / 2)
		return (df+1)/2*numeric.SumLog1pSquares(z, scale) - float64(len(z))*(upper-lower+math.Log(scale)/2)
	}
	return 1 / optimize.Scan(loss, inverseDFs, 1e-6)
}

// momentsDF matches the excess kurtosis, which is 6/(ν-4).
func momentsDF(z []float64) float64 {
	m2, _, m4 := numeric.CentralMoments(z)
	if excess := m4/(m2*m2) - 3; excess > 0 {
		return min(4+6/excess, maxDF)
	}
	return maxDF
}
