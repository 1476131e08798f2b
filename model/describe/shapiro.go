package describe

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// shapiroWilk uses Royston's (1992, 1995) approximations to the weights and to the law of W,
// which hold up to 5000 values.
func shapiroWilk(sorted []float64) Test {
	count, n := len(sorted), float64(len(sorted))
	if count < 12 || count > 5000 {
		return Test{Undefined: "it takes 12 to 5000 values"}
	}
	weights := make([]float64, count)
	for i := range weights {
		weights[i] = distuv.UnitNormal.Quantile((float64(i) + 0.625) / (n + 0.25))
	}
	floats.Scale(1/floats.Norm(weights, 2), weights)
	// The two outermost weights at each end are corrected, and the rest rescaled to keep unit length.
	last, second, u := weights[count-1], weights[count-2], 1/math.Sqrt(n)
	newLast := polynomial(u, last, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056)
	newSecond := polynomial(u, second, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633)
	floats.Scale(math.Sqrt((1-2*newLast*newLast-2*newSecond*newSecond)/(1-2*last*last-2*second*second)), weights)
	weights[0], weights[1], weights[count-2], weights[count-1] = -newLast, -newSecond, newSecond, newLast

	w := min(math.Pow(stat.Correlation(weights, sorted, nil), 2), 1)
	mean := polynomial(math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915)
	spread := math.Exp(polynomial(math.Log(n), -0.4803, -0.082676, 0.0030302))
	return Test{Statistic: w, PValue: distuv.UnitNormal.CDF((mean - math.Log1p(-w)) / spread)}
}

// polynomial takes its coefficients from the constant up.
func polynomial(x float64, coefficients ...float64) (y float64) {
	for i := len(coefficients) - 1; i >= 0; i-- {
		y = y*x + coefficients[i]
	}
	return y
}
