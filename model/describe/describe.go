// Package describe computes statistics of return series.
//
// A statistic that a series cannot have, such as the skewness of a constant, is NaN.
package describe

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/dist"
	"varscope/model/internal/numeric"
	"varscope/model/internal/order"
)

// Summary describes one series.
type Summary struct {
	Count                    int
	Mean, Median, Min, Max   float64
	Std                      float64 // with n-1
	Skewness, ExcessKurtosis float64 // from plain moments

	JarqueBera, ShapiroWilk  Test // of normality
	ZeroMean                 Test
	LjungBox, LjungBoxSquare Test // of no autocorrelation in the returns, and in their squares
}

// Test is a statistic with its p-value.
type Test struct {
	Statistic, PValue float64
	Undefined         string // why there is neither, if so
}

// ljungBoxLags is how many lags the Ljung-Box tests cover.
const ljungBoxLags = 10

const noVariation = "the values do not vary"

// Summarize describes returns.
func Summarize(returns []float64) Summary {
	nan, none := math.NaN(), Test{Undefined: noVariation}
	s := Summary{len(returns), nan, nan, nan, nan, nan, nan, nan, none, none, none, none, none}
	if s.Count == 0 {
		return s
	}
	n, sorted := float64(s.Count), slices.Sorted(slices.Values(returns))
	s.Mean, s.Min, s.Max = numeric.Mean(returns), sorted[0], sorted[s.Count-1]
	s.Median = (sorted[(s.Count-1)/2] + sorted[s.Count/2]) / 2
	m2, m3, m4 := numeric.CentralMoments(returns)
	s.Std = math.Sqrt(m2 * n / (n - 1))
	if centred(returns) == nil {
		return s
	}
	s.Skewness, s.ExcessKurtosis = m3/m2/math.Sqrt(m2), m4/m2/m2-3
	s.JarqueBera = chiSquared(n/6*(s.Skewness*s.Skewness+s.ExcessKurtosis*s.ExcessKurtosis/4), 2)
	s.ShapiroWilk = shapiroWilk(sorted)
	t := s.Mean / s.Std * math.Sqrt(n)
	s.ZeroMean = Test{Statistic: t, PValue: 2 * distuv.StudentsT{Sigma: 1, Nu: n - 1}.CDF(-math.Abs(t))}
	s.LjungBox, s.LjungBoxSquare = ljungBox(returns, ljungBoxLags), ljungBox(Squares(returns), ljungBoxLags)
	return s
}

func chiSquared(statistic, df float64) Test {
	return Test{Statistic: statistic, PValue: distuv.ChiSquared{K: df}.Survival(statistic)}
}

// Squares returns each value squared.
func Squares(xs []float64) []float64 { return floats.MulTo(make([]float64, len(xs)), xs, xs) }

// StudentDF is the likeliest degrees of freedom, from 2.1 to 200, of a Student t with the
// returns' own mean and variance.
func StudentDF(returns []float64) float64 {
	z := centred(returns)
	if z == nil {
		return math.NaN()
	}
	floats.Scale(1/math.Sqrt(numeric.MeanSquare(z)), z)
	return dist.LikeliestDF(z)
}

// Percentiles returns the quantiles of some values at each of ps, from 0 to 1, interpolated as Excel and NumPy do.
// Without values each is NaN.
func Percentiles(values, ps []float64) []float64 {
	sorted, all := slices.Sorted(slices.Values(values)), slices.Repeat([]float64{math.NaN()}, len(ps))
	for i, p := range ps {
		if len(sorted) > 0 && p >= 0 && p <= 1 {
			all[i], _ = order.Linear.At(len(sorted), p).Of(sorted)
		}
	}
	return all
}
