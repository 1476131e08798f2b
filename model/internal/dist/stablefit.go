package dist

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/stat"

	"varscope/model/internal/order"
)

const (
	minStability = 1.1   // of α: at 1 the ES is infinite
	maxSkew      = 0.999 // of |β|: at 1 one tail vanishes and its integral degenerates
	frequencies  = 10    // the regressions use t = 0.1, 0.2, ..., 1
)

// stableEstimator is the regression of Kogon and Williams (1998) on the sample's
// characteristic function φ, after standardising by quantiles.
type stableEstimator struct{ scratch []float64 }

func (e *stableEstimator) fit(z []float64) (Distribution, bool) {
	e.scratch = append(e.scratch[:0], z...)
	centre := e.quantile(0.5)
	// Fama and Roll: this range is 1.654 scales, almost whatever α is.
	unit := (e.quantile(0.72) - e.quantile(0.28)) / 1.654
	if !(unit > 1e-9) {
		return nil, false
	}
	sums := characteristicSums(z, centre, unit)

	// ln(-ln|φ|) = α·ln(scale) + α·ln t
	var t, logT, decay [frequencies]float64
	for i, sum := range sums {
		t[i] = float64(i+1) / frequencies
		logT[i] = math.Log(t[i])
		decay[i] = math.Log(-math.Log(cmplx.Abs(sum) / float64(len(z))))
	}
	_, alpha := stat.LinearRegression(logT[:], decay[:], nil, false)
	alpha = max(alpha, minStability)
	if alpha > 1.999 {
		alpha = 2
	}
	scale := math.Exp(stat.Mean(decay[:], nil)/alpha - stat.Mean(logT[:], nil))

	// arg φ / t = location + β·tan(πα/2)·((scale·t)^α - scale·t)/t
	var skewness, phase [frequencies]float64
	for i, sum := range sums {
		skewness[i] = math.Tan(math.Pi*alpha/2) * (math.Pow(scale*t[i], alpha) - scale*t[i]) / t[i]
		phase[i] = cmplx.Phase(sum) / t[i]
	}
	beta := 0.0
	if alpha < 2 {
		_, beta = stat.LinearRegression(skewness[:], phase[:], nil, false)
		beta = min(max(beta, -maxSkew), maxSkew)
	}
	location := stat.Mean(phase[:], nil) - beta*stat.Mean(skewness[:], nil)
	if math.IsNaN(alpha + beta + scale + location) {
		return nil, false
	}
	return alphaStable{alpha: alpha, beta: beta, scale: scale * unit, location: centre + location*unit}, true
}

// quantile returns the residual whose rank is nearest the p-quantile.
func (e *stableEstimator) quantile(p float64) float64 {
	return order.Nth(e.scratch, int(math.Round(p*float64(len(e.scratch)-1))))
}

// characteristicSums returns Σexp(it·(z - centre)/unit) at each t, as powers of the terms at the first.
func characteristicSums(z []float64, centre, unit float64) (sums [frequencies]complex128) {
	for _, x := range z {
		sin, cos := math.Sincos((x - centre) / unit / frequencies)
		first := complex(cos, sin)
		power := first
		for i := range sums {
			sums[i] += power
			power *= first
		}
	}
	return sums
}
