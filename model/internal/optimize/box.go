package optimize

import "math"

// A Hessian is positive definite if each pivot is above leastPivot. If it is not, its diagonal is raised by a damping
// that grows until it is (Levenberg and Marquardt).
const (
	leastPivot    = 1e-12
	leastDamping  = 1e-4
	mostDamping   = 1e12
	dampingFactor = 4
)

// dampingUnit is what a damping of 1 adds to an entry of the diagonal.
func dampingUnit(entry float64) float64 { return math.Abs(entry) + 1e-3 }

// isHeld reports whether a variable is at a bound that its gradient presses it against.
func isHeld(x, gradient, lower, upper float64) bool {
	return x <= lower && gradient >= 0 || x >= upper && gradient <= 0
}

// within moves x between its bounds. A step that was cut at one must land exactly on it.
func within(x, lower, upper float64) float64 {
	switch {
	case x-lower < 1e-15:
		return lower
	case upper-x < 1e-15:
		return upper
	}
	return x
}

// box bounds the first n variables.
type box struct {
	n            int
	lower, upper *Wide
}

// along returns x + share·step, within the box.
func (b box) along(x, step *Wide, share float64) (to Wide) {
	for i := range b.n {
		to[i] = within(x[i]+share*step[i], b.lower[i], b.upper[i])
	}
	return to
}

// step minimises the quadratic model within the box: it heads for the model's minimum, and at each bound that it meets
// fixes that variable and goes on with the others. If the free variables have no minimum, it first damps
// the Hessian, in place.
func (b box) step(x, gradient *Wide, hessian *[7]Wide) (step Wide, convex bool) {
	var free [7]uint8
	var diagonal, direction Wide
	count := 0
	for i := range b.n {
		diagonal[i] = hessian[i][i]
		if !isHeld(x[i], gradient[i], b.lower[i], b.upper[i]) {
			free[count] = uint8(i)
			count++
		}
	}
	convex = true
	for damping := leastDamping; !solve(hessian, gradient, free[:count], &direction); damping *= dampingFactor {
		convex = false
		if damping > mostDamping {
			return step, false
		}
		for i := range b.n {
			hessian[i][i] = diagonal[i] + damping*dampingUnit(diagonal[i])
		}
	}
	for {
		share, blocked := 1.0, -1
		for k, i := range free[:count] {
			room := b.lower[i] - x[i] - step[i]
			if direction[i] > 0 {
				room = b.upper[i] - x[i] - step[i]
			}
			if room*direction[i] < share*direction[i]*direction[i] {
				share, blocked = max(room/direction[i], 0), k
			}
		}
		for _, i := range free[:count] {
			step[i] += share * direction[i]
		}
		if blocked < 0 {
			return step, convex
		}
		copy(free[blocked:], free[blocked+1:count])
		count--
		pull := *gradient
		for _, i := range free[:count] {
			for j := range b.n {
				pull[i] += hessian[i][j] * step[j]
			}
		}
		if !solve(hessian, &pull, free[:count], &direction) {
			return step, convex
		}
	}
}

// solve sets d so that h·d = -g in the free variables, if h is positive definite in them.
func solve(h *[7]Wide, g *Wide, free []uint8, d *Wide) bool {
	var u [7]Wide // upper triangular, with the inverses of the pivots on the diagonal
	var y Wide
	for a, i := range free {
		y[a] = -g[i]
		for b := a; b < len(free); b++ {
			u[a][b] = h[i][free[b]]
		}
	}
	for a := range free {
		if !(u[a][a] > leastPivot) {
			return false
		}
		u[a][a] = 1 / u[a][a]
		for b := a + 1; b < len(free); b++ {
			factor := u[a][b] * u[a][a]
			y[b] -= factor * y[a]
			for c := b; c < len(free); c++ {
				u[b][c] -= factor * u[a][c]
			}
		}
	}
	for a := len(free) - 1; a >= 0; a-- {
		for b := a + 1; b < len(free); b++ {
			y[a] -= u[a][b] * y[b]
		}
		y[a] *= u[a][a]
		d[free[a]] = y[a]
	}
	return true
}
