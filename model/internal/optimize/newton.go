package optimize

import "math"

// Vector and Matrix have room for Newton's largest problem, so nothing is allocated.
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
	Hessian  Matrix // only its upper triangle is read
}

// Newton minimises a smooth function of the first N variables within a box.
type Newton struct {
	N            int
	Lower, Upper Vector
	// Evaluate fills in the rest of a point from its X.
	Evaluate func(*Point)
	// Known, if set, reports whether a search is heading for a minimum found before.
	Known func(*Vector) bool

	points [2]Point
	here   *Point
	step   Vector
}

// Minimize descends from start. It is not ok if there is no finite value there, or if the search is given up as Known.
func (n *Newton) Minimize(start Vector) (x Vector, value float64, ok bool) {
	const mostSteps = 200
	here, trial, step := &n.points[0], &n.points[1], &n.step
	here.Ceiling = math.Inf(1)
	for i := range start {
		here.X[i] = within(start[i], n.Lower[i], n.Upper[i])
	}
	n.Evaluate(here)
	if math.IsNaN(here.Value) || math.IsInf(here.Value, 0) {
		return here.X, 0, false
	}
	for steps := 1; ; steps++ {
		n.here = here
		convex, g := n.chooseStep(), &here.Gradient
		slope := step[0]*g[0] + step[1]*g[1] + step[2]*g[2] + step[3]*g[3]
		n.place(trial, 1, slope)
		switch {
		case convex && n.Known != nil && n.Known(&trial.X):
			return trial.X, 0, false
		case convex && slope > -1e-5 && isShort(step):
			// Convergence is quadratic by now, so the last step needs no check.
			return trial.X, here.Value + slope/2, true
		case !(slope < -1e-10) || steps > mostSteps || !n.backtrack(trial, slope):
			return here.X, here.Value, true
		}
		here, trial = trial, here
	}
}

// backtrack shortens the step to the trial until it lowers the function enough, and reports whether it could.
func (n *Newton) backtrack(trial *Point, slope float64) bool {
	for share := 1.0; ; n.place(trial, share, slope) {
		if n.Evaluate(trial); trial.Value <= trial.Ceiling {
			return true
		}
		if share *= min(share, 0.5); share <= 1e-9 {
			return false
		}
	}
}

// place puts the trial a share of the step away, given the function's slope along the step.
func (n *Newton) place(trial *Point, share, slope float64) {
	trial.Ceiling = n.here.Value + 1e-4*share*slope
	for i := range trial.X[:n.N] {
		trial.X[i] = within(n.here.X[i]+share*n.step[i], n.Lower[i], n.Upper[i])
	}
}

func isShort(step *Vector) bool {
	return max(math.Abs(step[0]), math.Abs(step[1]), math.Abs(step[2]), math.Abs(step[3])) < 1e-3
}
