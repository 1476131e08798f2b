package dist

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/stat"

	"varscope/model/internal/order"
)

// At α = 1 the ES is infinite, and at |β| = 1 one tail vanishes and its integral degenerates.
const leastStability, mostSkew = 1.1, 0.999

// stableEstimator is the regression of Kogon and Williams (1998) on the sample's
// characteristic function at t = 0.1, 0.2, ..., 1, after standardising by quantiles.
type stableEstimator struct{ scratch []float64 }

func (e *stableEstimator) fit(z []float64) (Distribution, bool) {
	e.scratch = append(e.scratch[:0], z...)
	at := func(p float64) float64 { return order.Nth(e.scratch, int(math.Round(p*float64(len(z)-1)))) }
	// Fama and Roll: this range is 1.654 scales, almost whatever α is.
	centre, unit := at(0.5), (at(0.72)-at(0.28))/1.654
	if !(unit > 1e-9) {
		return nil, false
	}
	const points = 10
	var sums [points]complex128
	for _, x := range z {
		sin, cos := math.Sincos((x - centre) / unit / points)
		turn := complex(cos, sin)
		for i, power := 0, turn; i < points; i, power = i+1, power*turn {
			sums[i] += power
		}
	}

	// ln(-ln|φ|) = α·ln(scale) + α·ln t
	var t, logT, decay, skewness, phase [points]float64
	for i, sum := range sums {
		t[i] = float64(i+1) / points
		logT[i], decay[i] = math.Log(t[i]), math.Log(-math.Log(cmplx.Abs(sum)/float64(len(z))))
	}
	_, alpha := stat.LinearRegression(logT[:], decay[:], nil, false)
	if alpha = max(alpha, leastStability); alpha > 1.999 {
		alpha = 2
	}
	scale := math.Exp(stat.Mean(decay[:], nil)/alpha - stat.Mean(logT[:], nil))

	// arg φ / t = location + β·tan(πα/2)·((scale·t)^α - scale·t)/t
	for i, sum := range sums {
		skewness[i] = math.Tan(math.Pi*alpha/2) * (math.Pow(scale*t[i], alpha) - scale*t[i]) / t[i]
		phase[i] = cmplx.Phase(sum) / t[i]
	}
	beta := 0.0
	if alpha < 2 {
		_, beta = stat.LinearRegression(skewness[:], phase[:], nil, false)
		beta = min(max(beta, -mostSkew), mostSkew)
	}
	location := stat.Mean(phase[:], nil) - beta*stat.Mean(skewness[:], nil)
	return alphaStable{alpha, beta, scale * unit, centre + location*unit}, !math.IsNaN(alpha + beta + scale + location)
}
