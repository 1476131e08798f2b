package mle

import (
	"math"
	"slices"

	"golang.org/x/sys/cpu"

	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// hasLanes is false under GODEBUG=cpu.avx2=off, which is how CI tests the portable path.
var hasLanes = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// laneChunk variances can be multiplied without leaving a float's range. It is a power of two.
const laneChunk = 16

type quad = [laneCount]float64

// lanes is what sumLanes reads and writes, for each of four recursions.
type lanes struct {
	omega, alpha, beta, gamma, one quad

	sum, mantissa quad // Σe²/h, and Πh without its exponent
	exponent      [laneCount]int64
	gradient      [4]quad
	withBeta      [4]quad  // the terms Σfirst·∂²h of the Hessian's column for β
	curvature     [10]quad // its terms Σsecond·∂h·∂h: the lower triangle, row by row
}

// laneDay is a day's h, first and second, for each lane. Only the kernel reads it.
type laneDay [3]quad

//go:noescape
func sumLanes(days *day, scratch *laneDay, n int, asymmetric bool, l *lanes)

// evaluator evaluates several points of one likelihood at once.
type evaluator struct {
	scratch []laneDay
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
			r = space.Recursion(p.X)
		}
		v.omega[i], v.alpha[i], v.beta[i], v.gamma[i], v.one[i] = r.Omega, r.Alpha, r.Beta, r.Gamma, 1
	}
	e.scratch = slices.Grow(e.scratch[:0], len(l))[:len(l)]
	sumLanes(&l[0], &e.scratch[0], len(l), space.Asymmetric(), v)
	bias := int64(1023 * ((len(l) + laneChunk - 1) / laneChunk))
	for i, p := range points {
		if p == nil {
			continue
		}
		p.Value = (v.sum[i] + math.Log(v.mantissa[i]) + float64(v.exponent[i]-bias)*math.Ln2) / 2
		if p.Value <= p.Ceiling {
			v.derivatives(i, p)
			space.Chain(p)
		}
	}
}

func (v *lanes) derivatives(lane int, p *optimize.Point) {
	lane &= laneCount - 1
	c := func(at int) float64 { return v.curvature[at][lane] / 2 }
	withBeta := func(at, of int) float64 { return (v.curvature[at][lane] + v.withBeta[of][lane]) / 2 }
	omega, alpha, gamma := withBeta(3, inOmega), withBeta(4, inAlpha), withBeta(8, inGamma)
	h := &p.Hessian
	h[0][0], h[0][1], h[0][2], h[0][3] = c(0), c(1), omega, c(6)
	h[1][0], h[1][1], h[1][2], h[1][3] = c(1), c(2), alpha, c(7)
	h[2][0], h[2][1], h[2][2], h[2][3] = omega, alpha, c(5)+v.withBeta[inBeta][lane], gamma
	h[3][0], h[3][1], h[3][2], h[3][3] = c(6), c(7), gamma, c(9)
	for i := range p.Gradient {
		p.Gradient[i] = v.gradient[i][lane] / 2
	}
}
