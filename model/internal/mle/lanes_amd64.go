package mle

import (
	"slices"

	"golang.org/x/sys/cpu"

	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// hasLanes is false under GODEBUG=cpu.avx2=off, which is how CI tests the portable path.
var hasLanes = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// laneChunk variances can be multiplied without leaving a float's range. It is a power of two.
//
//lint:ignore U1000 only the assembly reads it
const laneChunk = 16

type quad = [laneCount]float64

// lanes is what sumLanes reads and writes, for each of four recursions.
type lanes struct {
	omega, alpha, beta, gamma quad

	//lint:ignore U1000 only the assembly uses it
	exponent [laneCount]int64 // of Πh, while it is being multiplied
	value    quad             // Σ(ln h + e²/h)
	gradient [4]quad
	hessian  [10]quad // the upper triangle, column by column
}

// quadsADay is the most that the kernel keeps of a day between its passes: first, second, and four derivatives of h.
const quadsADay = 6

//go:noescape
func sumLanes(days *day, scratch *quad, n int, asymmetric bool, l *lanes)

// evaluator evaluates several points of one likelihood at once.
type evaluator struct {
	scratch []quad
	lanes   lanes
}

func (e *evaluator) evaluate(l likelihood, space *volatility.Space, points *[laneCount]*optimize.Point) {
	if !hasLanes {
		l.evaluateEach(space, points)
		return
	}
	v := &e.lanes
	for i, p := range points {
		r := volatility.Recursion{Omega: 1} // an idle lane must not meet a slow, denormal number
		if p != nil {
			r = space.Recursion(&p.X)
		}
		v.omega[i], v.alpha[i], v.beta[i], v.gamma[i] = r.Omega, r.Alpha, r.Beta, r.Gamma
	}
	e.scratch = slices.Grow(e.scratch[:0], quadsADay*len(l))[:quadsADay*len(l)]
	sumLanes(&l[0], &e.scratch[0], len(l), space.Asymmetric(), v)
	for i, p := range points {
		if p == nil {
			continue
		}
		p.Value = v.value[i] / 2
		if p.Value <= p.Ceiling {
			v.derivatives(i, p)
			space.Chain(p)
		}
	}
}

func (v *lanes) derivatives(lane int, p *optimize.Point) {
	lane &= laneCount - 1
	half := func(q *quad) float64 { return q[lane] / 2 }
	g, h, to := &v.gradient, &v.hessian, &p.Hessian
	p.Gradient[0], p.Gradient[1], p.Gradient[2], p.Gradient[3] = half(&g[0]), half(&g[1]), half(&g[2]), half(&g[3])
	to[0][0] = half(&h[0])
	to[0][1], to[1][1] = half(&h[1]), half(&h[2])
	to[0][2], to[1][2], to[2][2] = half(&h[3]), half(&h[4]), half(&h[5])
	to[0][3], to[1][3], to[2][3], to[3][3] = half(&h[6]), half(&h[7]), half(&h[8]), half(&h[9])
}
