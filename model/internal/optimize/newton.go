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
	n.here.X, n.here.Ceiling = n.along(start, Vector{}, 0), math.Inf(1)
	if n.Evaluate(&n.here); math.IsNaN(n.here.Value) || math.IsInf(n.here.Value, 0) {
		return start, 0, false
	}
	for range 200 {
		step, convex := n.step()
		slope, length := 0.0, 0.0
		for i := range n.N {
			slope, length = slope+step[i]*n.here.Gradient[i], max(length, math.Abs(step[i]))
		}
		target := n.along(n.here.X, step, 1)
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

func (n *Newton) along(x, step Vector, share float64) Vector {
	for i := range n.N {
		x[i] = min(max(x[i]+share*step[i], n.Lower[i]), n.Upper[i])
		// A step that was cut at a bound must land exactly on it.
		if x[i]-n.Lower[i] < 1e-15 {
			x[i] = n.Lower[i]
		} else if n.Upper[i]-x[i] < 1e-15 {
			x[i] = n.Upper[i]
		}
	}
	return x
}

// descend shortens the step until it lowers the function, and moves there.
func (n *Newton) descend(step Vector, slope float64) bool {
	for share := 1.0; share > 1e-9; share *= min(share, 0.5) {
		n.trial.X, n.trial.Ceiling = n.along(n.here.X, step, share), n.here.Value+1e-4*share*slope
		if n.Evaluate(&n.trial); n.trial.Value <= n.trial.Ceiling {
			n.here = n.trial
			return true
		}
	}
	return false
}

// step minimises the quadratic model within the box: it heads for the model's minimum,
// and at each bound that it meets fixes that variable and goes on with the others.
func (n *Newton) step() (step Vector, convex bool) {
	p := &n.here
	var fixed [4]bool
	for i := range n.N {
		fixed[i] = p.X[i] <= n.Lower[i] && p.Gradient[i] >= 0 || p.X[i] >= n.Upper[i] && p.Gradient[i] <= 0
	}
	hessian, convex := n.positiveDefinite(fixed)
	for {
		pull := p.Gradient
		for i := range n.N {
			for j := range n.N {
				pull[i] += hessian[i][j] * step[j]
			}
		}
		direction, _ := solve(hessian, pull, fixed, n.N)
		share, blocked := 1.0, -1
		for i := range n.N {
			bound := n.Lower[i]
			if direction[i] > 0 {
				bound = n.Upper[i]
			}
			if reach := (bound - p.X[i] - step[i]) / direction[i]; direction[i] != 0 && reach < share {
				share, blocked = max(reach, 0), i
			}
		}
		for i := range n.N {
			step[i] += share * direction[i]
		}
		if blocked < 0 {
			return step, convex
		}
		fixed[blocked] = true
	}
}

// positiveDefinite raises the Hessian's diagonal until the free variables have a minimum
// (Levenberg and Marquardt), and reports whether it had one as it was.
func (n *Newton) positiveDefinite(fixed [4]bool) (hessian Matrix, unchanged bool) {
	for damping := 0.0; damping < 1e12; damping = max(4*damping, 1e-4) {
		hessian = n.here.Hessian
		for i := range n.N {
			hessian[i][i] += damping * (math.Abs(hessian[i][i]) + 1e-3)
		}
		if _, ok := solve(hessian, Vector{}, fixed, n.N); ok {
			return hessian, damping == 0
		}
	}
	return hessian, false
}

// solve returns the d with h·d = -g in the free variables, if h is positive definite in them.
func solve(h Matrix, g Vector, fixed [4]bool, n int) (d Vector, ok bool) {
	for i := range n {
		if fixed[i] {
			continue
		}
		if !(h[i][i] > 1e-12) {
			return Vector{}, false
		}
		for j := i + 1; j < n; j++ {
			factor := h[j][i] / h[i][i]
			g[j] -= factor * g[i]
			for k := i + 1; k < n; k++ {
				h[j][k] -= factor * h[i][k]
			}
		}
	}
	for i := n - 1; i >= 0; i-- {
		if fixed[i] {
			continue
		}
		sum := g[i]
		for j := i + 1; j < n; j++ {
			sum += h[i][j] * d[j]
		}
		d[i] = -sum / h[i][i]
	}
	return d, true
}
