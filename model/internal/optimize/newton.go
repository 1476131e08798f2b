package optimize

import "math"

// Vector and Matrix have room for the largest problem here, so nothing is allocated.
type (
	Vector [4]float64
	Matrix [4]Vector
)

// Point is a function's value and derivatives at X.
type Point struct {
	X        Vector
	Ceiling  float64 // a Value above this needs no derivatives
	Value    float64
	Gradient Vector
	Hessian  Matrix
}

// Newton minimises a smooth function of the first N variables within a box.
type Newton struct {
	N            int
	Lower, Upper Vector
	// Evaluate fills in the rest of a point from its X.
	Evaluate func(*Point)
	// Known, if set, reports whether a search is heading for a minimum found before.
	Known func(Vector) bool

	here, trial Point
}

// Minimize descends from start. It reports false if there is no finite value there, or the
// search was given up as Known.
func (n *Newton) Minimize(start Vector) (x Vector, value float64, ok bool) {
	n.here.X, n.here.Ceiling = n.box().along(&start, &Vector{}, 0), math.Inf(1)
	if n.Evaluate(&n.here); math.IsNaN(n.here.Value) || math.IsInf(n.here.Value, 0) {
		return start, 0, false
	}
	for range 200 {
		step, convex := n.box().step(&n.here.X, &n.here.Gradient, &n.here.Hessian)
		slope, length := 0.0, 0.0
		for i := range n.N {
			slope, length = slope+step[i]*n.here.Gradient[i], max(length, math.Abs(step[i]))
		}
		target := n.box().along(&n.here.X, &step, 1)
		switch {
		case convex && n.Known != nil && n.Known(target):
			return target, 0, false
		case convex && slope > -1e-5 && length < 1e-3:
			// Convergence is quadratic by now, so the last step needs no check.
			return target, n.here.Value + slope/2, true
		case !(slope < -1e-10) || !n.descend(step, slope):
			return n.here.X, n.here.Value, true
		}
	}
	return n.here.X, n.here.Value, true
}

// descend shortens the step until it lowers the function, and moves there.
func (n *Newton) descend(step Vector, slope float64) bool {
	for share := 1.0; share > 1e-9; share *= min(share, 0.5) {
		n.trial.X, n.trial.Ceiling = n.box().along(&n.here.X, &step, share), n.here.Value+1e-4*share*slope
		if n.Evaluate(&n.trial); n.trial.Value <= n.trial.Ceiling {
			n.here = n.trial
			return true
		}
	}
	return false
}

func (n *Newton) box() box[Vector, Matrix] { return box[Vector, Matrix]{n.N, &n.Lower, &n.Upper} }
