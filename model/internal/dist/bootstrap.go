package dist

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"varscope/model/internal/method"
	"varscope/model/internal/order"
)

var bootstrap = Definition{
	Info: method.Info{
		Name:  "bootstrap",
		Title: "Bootstrap",
		Brief: "empirical, averaged over resamples",
		Assumes: "The empirical quantile rests on two days. Averaged over every resample of the window, " +
			"it draws on their neighbours too, and is steadier.",
		Formula: "q = the mean, over all resamples of z, of their p-quantile; m likewise",
		Options: []string{"quantile", "es"},
	},
	New:       func(Options) (Distribution, Estimator) { return nil, nil },
	Empirical: func(float64) bool { return true },
	Smoothed:  resampled,
}

// resampled needs no random numbers. A resample's k-th lowest of n is at most the sample's i-th with the
// probability I(i/n; k, n-k+1), and the quantile and the tail's mean are linear in the k-th lowest.
func resampled(n int, _ float64, at order.Quantile) Reader {
	inQuantile, inMean := make([]float64, n), make([]float64, n)
	for k := 1; k <= at.Needs(); k++ {
		toQuantile, toMean := at.Weights(k - 1)
		reach, before := int(10*math.Sqrt(float64(k)))+40, 0.0
		for i := max(k-reach, 1); i <= min(k+reach, n); i++ {
			atMost := mathext.RegIncBeta(float64(k), float64(n-k+1), float64(i)/float64(n))
			inQuantile[i-1] += toQuantile * (atMost - before)
			inMean[i-1] += toMean * (atMost - before)
			before = atMost
		}
	}
	return func(sorted []float64) (quantile, mean float64) {
		return floats.Dot(inQuantile, sorted), floats.Dot(inMean, sorted)
	}
}
