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

	points      [2]Point
	here, trial *Point // here is nil until the start has been evaluated
	step        Vector
	slope       float64 // of the function along the step
	share       float64 // of the step that leads to the trial
	steps       int
	result      Result
}

// Result is where a search ended. It is not Found if there is no finite value at the start, or the search was given up as Known.
type Result struct {
	X     Vector
	Value float64
	Found bool
}

// Minimize descends from start.
func (n *Newton) Minimize(start Vector) (x Vector, value float64, ok bool) {
	for p := n.Begin(start); p != nil; p = n.Advance() {
		n.Evaluate(p)
	}
	return n.result.X, n.result.Value, n.result.Found
}

// Begin starts a search that the caller drives, so that several can share their evaluations. It returns the point to evaluate.
func (n *Newton) Begin(start Vector) *Point {
	n.here, n.trial, n.steps = nil, &n.points[0], 0
	n.trial.Ceiling = math.Inf(1)
	for i := range start {
		n.trial.X[i] = within(start[i], n.Lower[i], n.Upper[i])
	}
	return n.trial
}

// Advance goes on from the point just evaluated. It returns the next one, or nil once there is a Result.
func (n *Newton) Advance() *Point {
	switch value := n.trial.Value; {
	case n.here == nil && (math.IsNaN(value) || math.IsInf(value, 0)):
		return n.end(Result{X: n.trial.X})
	case n.here == nil:
		n.here, n.trial = n.trial, &n.points[1]
	case value <= n.trial.Ceiling:
		n.here, n.trial = n.trial, n.here
	default:
		return n.try(n.share * min(n.share, 0.5))
	}
	return n.aim()
}

// Result returns where the last search ended.
func (n *Newton) Result() Result { return n.result }

func (n *Newton) end(result Result) *Point {
	n.result = result
	return nil
}

// aim chooses the step from here.
func (n *Newton) aim() *Point {
	const mostSteps = 200
	convex := n.chooseStep()
	step, g := &n.step, &n.here.Gradient
	n.slope = step[0]*g[0] + step[1]*g[1] + step[2]*g[2] + step[3]*g[3]
	n.steps++
	target := n.try(1)
	switch {
	case convex && n.Known != nil && n.Known(&target.X):
		return n.end(Result{X: target.X})
	case convex && n.slope > -1e-5 && isShort(step):
		// Convergence is quadratic by now, so the last step needs no check.
		return n.end(Result{target.X, n.here.Value + n.slope/2, true})
	case !(n.slope < -1e-10) || n.steps > mostSteps:
		return n.end(Result{n.here.X, n.here.Value, true})
	}
	return target
}

// try returns the point a share of the step away, which must lower the function enough.
func (n *Newton) try(share float64) *Point {
	if share <= 1e-9 {
		return n.end(Result{n.here.X, n.here.Value, true})
	}
	n.share = share
	here, trial := n.here, n.trial
	trial.Ceiling = here.Value + 1e-4*share*n.slope
	for i := range trial.X[:n.N] {
		trial.X[i] = within(here.X[i]+share*n.step[i], n.Lower[i], n.Upper[i])
	}
	return trial
}

func isShort(step *Vector) bool {
	return max(math.Abs(step[0]), math.Abs(step[1]), math.Abs(step[2]), math.Abs(step[3])) < 1e-3
}
