package optimize

import "math"

type (
	vector           interface{ Vector | Wide }
	matrix[V vector] interface{ ~[4]V | ~[7]V }
)

// box bounds the first n variables.
type box[V vector, M matrix[V]] struct {
	n            int
	lower, upper *V
}

// along returns x + share·step, within the box.
func (b box[V, M]) along(x, step *V, share float64) (to V) {
	for i := range b.n {
		to[i] = (*x)[i] + share*(*step)[i]
		// A step that was cut at a bound must land exactly on it.
		if to[i]-(*b.lower)[i] < 1e-15 {
			to[i] = (*b.lower)[i]
		} else if (*b.upper)[i]-to[i] < 1e-15 {
			to[i] = (*b.upper)[i]
		}
	}
	return to
}

// step minimises the quadratic model within the box: it heads for the model's minimum, and at each bound that it meets
// fixes that variable and goes on with the others. If the free variables have no minimum, it first raises
// the Hessian's diagonal, in place, until they have (Levenberg and Marquardt).
func (b box[V, M]) step(x, gradient *V, hessian *M) (step V, convex bool) {
	var free [7]uint8
	var diagonal, direction V
	count := 0
	for i := range b.n {
		diagonal[i] = (*hessian)[i][i]
		if !((*x)[i] <= (*b.lower)[i] && (*gradient)[i] >= 0 || (*x)[i] >= (*b.upper)[i] && (*gradient)[i] <= 0) {
			free[count] = uint8(i)
			count++
		}
	}
	convex = true
	for damping := 1e-4; !solve(hessian, gradient, free[:count], &direction); damping *= 4 {
		if convex = false; damping > 1e12 {
			return step, false
		}
		for i := range b.n {
			(*hessian)[i][i] = diagonal[i] + damping*(math.Abs(diagonal[i])+1e-3)
		}
	}
	for {
		share, blocked := 1.0, -1
		for k, i := range free[:count] {
			room := (*b.lower)[i] - (*x)[i] - step[i]
			if direction[i] > 0 {
				room = (*b.upper)[i] - (*x)[i] - step[i]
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
				pull[i] += (*hessian)[i][j] * step[j]
			}
		}
		if !solve(hessian, &pull, free[:count], &direction) {
			return step, convex
		}
	}
}

// solve sets d so that h·d = -g in the free variables, if h is positive definite in them.
func solve[V vector, M matrix[V]](h *M, g *V, free []uint8, d *V) bool {
	if small, ok := any(h).(*Matrix); ok {
		return solveSmall(small, any(g).(*Vector), free, any(d).(*Vector))
	}
	var u M // upper triangular, with the inverses of the pivots on the diagonal
	var y V
	for a, i := range free {
		y[a] = -(*g)[i]
		for b := a; b < len(free); b++ {
			u[a][b] = (*h)[i][free[b]]
		}
	}
	for a := range free {
		if !(u[a][a] > 1e-12) {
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
		(*d)[free[a]] = y[a]
	}
	return true
}

// solveSmall is solve written out, since a GARCH fit spends a sixth of its time in the loops. It gives the places
// beyond the free variables a row of the identity.
func solveSmall(h *Matrix, g *Vector, free []uint8, d *Vector) bool {
	const least = 1e-12
	var i, j, k, l uint8
	var b, c, e, f, m, n, y0, y1, y2, y3 float64
	p0, p1, p2, p3 := 1.0, 1.0, 1.0, 1.0 // the pivots; above them, row by row, are b c e, f m, and n
	switch len(free) {
	case 4:
		i, j, k, l = free[0]&3, free[1]&3, free[2]&3, free[3]&3
		e, m, n, p3, y3 = h[i][l], h[j][l], h[k][l], h[l][l], -g[l]
		fallthrough
	case 3:
		i, j, k = free[0]&3, free[1]&3, free[2]&3
		c, f, p2, y2 = h[i][k], h[j][k], h[k][k], -g[k]
		fallthrough
	case 2:
		i, j = free[0]&3, free[1]&3
		b, p1, y1 = h[i][j], h[j][j], -g[j]
		fallthrough
	case 1:
		i = free[0] & 3
		p0, y0 = h[i][i], -g[i]
	}
	r0 := 1 / p0
	p1, f, m, p2, n, p3 = p1-b*b*r0, f-b*c*r0, m-b*e*r0, p2-c*c*r0, n-c*e*r0, p3-e*e*r0
	if !(p0 > least && p1 > least) {
		return false
	}
	r1 := 1 / p1
	p2, n, p3 = p2-f*f*r1, n-f*m*r1, p3-m*m*r1
	r2 := 1 / p2
	if p3 -= n * n * r2; !(p2 > least && p3 > least) {
		return false
	}
	y1 -= b * r0 * y0
	y2 -= c*r0*y0 + f*r1*y1
	y3 = (y3 - e*r0*y0 - m*r1*y1 - n*r2*y2) / p3
	y2 = (y2 - n*y3) * r2
	y1 = (y1 - f*y2 - m*y3) * r1
	solution := Vector{(y0 - b*y1 - c*y2 - e*y3) * r0, y1, y2, y3}
	for place, variable := range free {
		d[variable&3] = solution[place&3]
	}
	return true
}
