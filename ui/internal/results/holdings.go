package results

import (
	"fmt"
	"math"
	"slices"

	"varscope/ui/internal/session"
)

// FittedCorrelation returns the holdings' correlations as the model has them on one of a result's days.
// It is nil unless they are among its parameters, as under the Harris covariance.
func FittedCorrelation(r *session.Result, day int) [][]float64 {
	values, found := make([][]float64, len(r.Subject.Holdings)), false
	for i := range values {
		values[i] = slices.Repeat([]float64{math.NaN()}, len(values))
		values[i][i] = 1
	}
	for _, param := range r.Params(day) {
		var i, j int
		if _, err := fmt.Sscanf(param.Name, "ρ%d,%d", &i, &j); err == nil {
			values[i-1][j-1], values[j-1][i-1], found = param.Value, param.Value, true
		}
	}
	if !found {
		return nil
	}
	return values
}
