package figure

import (
	"math"

	"varscope/ui/internal/content/rich"
)

// Graph is some functions of a number, with marked points. Later curves are drawn over earlier ones, and one without a name has no legend.
type Graph struct {
	Across, Up Axis
	Curves     []Curve // a value beyond Up's range, or NaN, leaves a gap
	Points     []Point
}

// Axis is a range of numbers with its name.
type Axis struct {
	Range Interval
	Unit  Unit
	Name  string
}

// Point is a marked place.
type Point struct {
	Name string
	X, Y float64
	Role rich.Role
}

// Within returns a curve's function, with gaps where it leaves the graph.
func (g Graph) Within(curve Curve) func(float64) float64 {
	return func(x float64) float64 {
		if y := curve.At(x); y >= g.Up.Range.Lo && y <= g.Up.Range.Hi {
			return y
		}
		return math.NaN()
	}
}
