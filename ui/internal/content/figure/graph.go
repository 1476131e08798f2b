package figure

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"varscope/ui/internal/content/rich"
)

// Graph is some functions of a number, with marked points. Later curves are drawn over earlier ones, and one without a name has no legend.
type Graph struct {
	Across, Up Axis
	Curves     []Curve // a value beyond Up's range, or NaN, leaves a gap
	Points     []Point
	// Likely, if set, is a distribution function of the number, whose bars stand on the floor behind the curves.
	Likely func(float64) float64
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

// Heights returns those of so many bars of Likely, each as a share of the tallest. It is nil if there are none.
func (g Graph) Heights(bars int) (heights []float64) {
	if g.Likely == nil {
		return nil
	}
	over := g.Across.Range
	for bar := range bars {
		from, width := over.Lo+(over.Hi-over.Lo)*float64(bar)/float64(bars), (over.Hi-over.Lo)/float64(bars)
		heights = append(heights, g.Likely(from+width)-g.Likely(from))
	}
	floats.Scale(1/max(floats.Max(heights), 1e-9), heights)
	return heights
}
