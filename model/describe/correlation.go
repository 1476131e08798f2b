package describe

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/numeric"
)

// Correlation returns the Pearson correlation of each pair of equally long series.
// It is NaN for a pair in which one does not vary.
func Correlation(series [][]float64) [][]float64 {
	units := make([][]float64, len(series))
	for i, xs := range series {
		units[i] = centred(xs)
		if units[i] != nil {
			floats.Scale(1/floats.Norm(units[i], 2), units[i])
		}
	}
	matrix := make([][]float64, len(series))
	for i := range matrix {
		matrix[i] = make([]float64, len(series))
		for j := range i + 1 {
			r := math.NaN()
			if i == j && units[i] != nil {
				r = 1
			} else if units[i] != nil && units[j] != nil {
				r = min(max(floats.Dot(units[i], units[j]), -1), 1)
			}
			matrix[i][j], matrix[j][i] = r, r
		}
	}
	return matrix
}

// centred returns xs less their mean, or nil if they do not vary by more than rounding would.
func centred(xs []float64) []float64 {
	if len(xs) < 2 {
		return nil
	}
	mean, out := numeric.Mean(xs), append([]float64(nil), xs...)
	floats.AddConst(-mean, out)
	if spread := math.Sqrt(numeric.MeanSquare(out)); !(spread > 1e-12*math.Abs(mean)+1e-70) {
		return nil
	}
	return out
}
