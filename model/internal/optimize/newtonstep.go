package optimize

import "math"

// chooseStep is box.step for Newton's few variables, written out because a GARCH window takes it some 70 times.
// It overwrites the Hessian.
func (n *Newton) chooseStep() (convex bool) {
	x, h, step := &n.here.X, &n.here.Hessian, &n.step
	*step = Vector{}
	var downhill Vector
	for i := range x[:n.N] {
		if g := n.here.Gradient[i]; isHeld(x[i], g, n.Lower[i], n.Upper[i]) {
			h.hold(i)
		} else {
			downhill[i] = -g
		}
	}
	for i := n.N; i < 3; i++ {
		h.hold(i)
	}
	var direction Vector
	hasFourth := n.N == 4
	convex = h.solve(&direction, &downhill, hasFourth)
	if !convex && !(h.damp(hasFourth) && h.solve(&direction, &downhill, hasFourth)) {
		return false
	}
	for {
		share, blocked := 1.0, -1
		for i := range x[:n.N] {
			from := x[i] + step[i]
			if to := from + share*direction[i]; to < n.Lower[i] && direction[i] < 0 {
				share, blocked = (n.Lower[i]-from)/direction[i], i
			} else if to > n.Upper[i] && direction[i] > 0 {
				share, blocked = (n.Upper[i]-from)/direction[i], i
			}
		}
		if share < 0 {
			share = 0
		}
		for i := range step {
			step[i] += share * direction[i]
			downhill[i] *= 1 - share
		}
		if blocked < 0 {
			return convex
		}
		h.hold(blocked)
		downhill[blocked] = 0
		if !h.solve(&direction, &downhill, hasFourth) {
			return convex
		}
	}
}

// hold gives a variable the identity's row and column, so that solve leaves it alone.
func (h *Matrix) hold(i int) {
	i &= 3
	h[i][0], h[i][1], h[i][2], h[i][3] = 0, 0, 0, 0
	h[0][i], h[1][i], h[2][i], h[3][i] = 0, 0, 0, 0
	h[i][i] = 1
}

// damp raises the diagonal by the least damping that makes h positive definite, if there is one.
func (h *Matrix) damp(hasFourth bool) bool {
	w0, w1, w2, w3 := dampingUnit(h[0][0]), dampingUnit(h[1][1]), dampingUnit(h[2][2]), dampingUnit(h[3][3])
	b, c, e, f, m, n := h[0][1], h[0][2], h[0][3], h[1][2], h[1][3], h[2][3]
	for damping := leastDamping; damping <= mostDamping; damping *= dampingFactor {
		p0, p1, p2, p3 := h[0][0]+damping*w0, h[1][1]+damping*w1, h[2][2]+damping*w2, h[3][3]+damping*w3
		q1, qf := p0*p1-b*b, p0*f-b*c
		r2 := q1*(p0*p2-c*c) - qf*qf
		signs := math.Float64bits(p0-leastPivot) | math.Float64bits(q1-leastPivot*p0) | math.Float64bits(r2-leastPivot*p0*q1)
		if hasFourth {
			qm := p0*m - b*e
			rn := q1*(p0*n-c*e) - qf*qm
			signs |= math.Float64bits(r2*(q1*(p0*p3-e*e)-qm*qm) - rn*rn - leastPivot*p0*q1*r2)
		}
		if int64(signs) >= 0 { // one branch for all the pivots, since none can be predicted
			h[0][0], h[1][1], h[2][2], h[3][3] = p0, p1, p2, p3
			return true
		}
	}
	return false
}

// solve sets d so that h·d = y, if h is positive definite. Each round of elimination multiplies by its pivot and does
// not divide, so no division waits for another. The pivots are p0, q1/p0, r2/(p0·q1) and s3/(p0·q1·r2).
func (h *Matrix) solve(d, y *Vector, hasFourth bool) bool {
	p0, b, c := h[0][0], h[0][1], h[0][2]
	q1, qf := p0*h[1][1]-b*b, p0*h[1][2]-b*c
	r2 := q1*(p0*h[2][2]-c*c) - qf*qf
	if !(p0 > leastPivot && q1 > leastPivot*p0 && r2 > leastPivot*p0*q1) {
		return false
	}
	y0, y1 := y[0], p0*y[1]-b*y[0]
	y2 := q1*(p0*y[2]-c*y0) - qf*y1
	if hasFourth {
		e := h[0][3]
		qm := p0*h[1][3] - b*e
		rn := q1*(p0*h[2][3]-c*e) - qf*qm
		s3 := r2*(q1*(p0*h[3][3]-e*e)-qm*qm) - rn*rn
		if !(s3 > leastPivot*p0*q1*r2) {
			return false
		}
		d3 := (r2*(q1*(p0*y[3]-e*y0)-qm*y1) - rn*y2) * (1 / s3)
		d[3], y2, y1, y0 = d3, y2-rn*d3, y1-qm*d3, y0-e*d3
	}
	d2 := y2 * (1 / r2)
	d1 := (y1 - qf*d2) * (1 / q1)
	d[0], d[1], d[2] = (y0-b*d1-c*d2)*(1/p0), d1, d2
	return true
}
