package describe

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Rolling returns the mean and standard deviation of the window that ends on each value
// from index first on. They are NaN where the window would start before the data.
func Rolling(xs []float64, window, first int) (means, stds []float64) {
	for end := first + 1; end <= len(xs); end++ {
		mean, std := math.NaN(), math.NaN()
		if end >= window {
			mean, std = stat.MeanStdDev(xs[end-window:end], nil)
		}
		means, stds = append(means, mean), append(stds, std)
	}
	return means, stds
}
