package numeric

import "math"

// Complement is 1 - confidence without the rounding error, so that 0.99 gives 0.01.
func Complement(confidence float64) float64 { return math.Round((1-confidence)*1e14) / 1e14 }
