package mle

import (
	"slices"

	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// logChunk variances can be multiplied before taking a logarithm without leaving numeric.LogSum's range.
const logChunk = 12

// The indices of the gradient and the Hessian. In variables' names, O, A, B and G mark
// derivatives in the same four.
const (
	inOmega = volatility.Omega
	inAlpha = volatility.Alpha
	inBeta  = volatility.Beta
	inGamma = volatility.Gamma
)

// likelihood is ½Σ(ln h + e²/h) over a window, which is minus the Gaussian log-likelihood of a
// volatility.Recursion up to a constant, with its exact derivatives.
//
// The sums take several short passes, not one long one: each then keeps its variables in
// registers, and a point that the line search rejects costs only the first. Updating the
// recursions first in each loop also saves registers.
type likelihood []day

type day struct {
	square float64 // e² over the window's mean square
	fall   float64 // square if the asset fell, and otherwise 0
	h      float64 // the variance at the last point evaluated
	first  float64 // ∂/∂h of ln h + e²/h
	second float64 // ∂²/∂h² of the same
}

// load replaces the window. Only an asymmetric recursion needs the falls.
func (l *likelihood) load(w volatility.Window, asymmetric bool) {
	days := slices.Grow((*l)[:0], len(w.Errors))[:len(w.Errors)]
	scale := 1 / w.MeanSquare
	for i, e := range w.Errors {
		days[i].square = e * e * scale
		days[i].fall = 0
		if asymmetric {
			days[i].fall = days[i].square * w.Falls(i)
		}
	}
	*l = days
}

// evaluate fills p in from its X. It skips the derivatives if the value is above p.Ceiling.
func (l likelihood) evaluate(space *volatility.Space, p *optimize.Point) {
	r := space.Recursion(&p.X)
	p.Value = l.value(r) / 2
	if p.Value > p.Ceiling {
		return
	}
	gradient, hessian := l.backward(r.Beta)
	l.addCurvature(&hessian, r.Beta)
	if space.Asymmetric() {
		l.addGamma(&gradient, &hessian, r.Beta)
	}
	for i := range gradient {
		p.Gradient[i] = gradient[i] / 2
		for j := range gradient {
			p.Hessian[i][j] = hessian[i][j] / 2
		}
	}
	space.Chain(p)
}

// value returns Σ(ln h + e²/h), and stores each day's h, first and second.
func (l likelihood) value(r volatility.Recursion) (sum float64) {
	h := 1.0
	logs := numeric.NewLogSum()
	for len(l) > 0 {
		chunk := l[:min(logChunk, len(l))]
		product := 1.0
		for i := range chunk {
			d := &chunk[i]
			inverse := 1 / h
			u := d.square * inverse
			d.h = h
			d.first = (1 - u) * inverse
			d.second = (u + u - 1) * inverse * inverse
			sum += u
			product *= h
			h = r.Alpha*d.square + r.Gamma*d.fall + r.Omega + r.Beta*h
		}
		l = l[len(chunk):]
		logs = logs.Plus(product)
	}
	return sum + logs.Total()
}

// backward returns the gradient Σfirst·∂h and the Hessian's terms Σfirst·∂²h, in reverse mode.
func (l likelihood) backward(beta float64) (g optimize.Vector, c optimize.Matrix) {
	var adjoint float64  // the derivative in day i's h of the sum from day i on
	var adjointB float64 // ∂adjoint/∂β, with first held constant
	var gO, gA, gB, cO, cA, cB float64
	for i := len(l) - 1; i > 0; i-- {
		d := &l[i-1]
		adjointB = adjoint + beta*adjointB
		adjoint = l[i].first + beta*adjoint
		gO += adjoint
		gA += adjoint * d.square
		gB += adjoint * d.h
		cO += adjointB
		cA += adjointB * d.square
		cB += adjointB * d.h
	}
	c[inOmega][inBeta] = cO
	c[inAlpha][inBeta] = cA
	c[inBeta][inBeta] = 2 * cB
	return optimize.Vector{inOmega: gO, inAlpha: gA, inBeta: gB}, c
}

// addCurvature adds the Hessian's terms Σsecond·∂h·∂h in ω, α and β.
func (l likelihood) addCurvature(c *optimize.Matrix, beta float64) {
	var hO, hA, hB, cOO, cOA, cOB, cAA, cAB, cBB float64
	for i := 1; i < len(l); i++ {
		hO = 1 + beta*hO
		hA = l[i-1].square + beta*hA
		hB = l[i-1].h + beta*hB
		s := l[i].second * hO
		cOO += s * hO
		cOA += s * hA
		cOB += s * hB
		s = l[i].second * hA
		cAA += s * hA
		cAB += s * hB
		cBB += l[i].second * hB * hB
	}
	c[inOmega][inOmega] = cOO
	c[inOmega][inAlpha] = cOA
	c[inAlpha][inAlpha] = cAA
	c[inOmega][inBeta] += cOB
	c[inAlpha][inBeta] += cAB
	c[inBeta][inBeta] += cBB
}

// addGamma adds every term in γ: first Σsecond·∂h·∂h, then Σfirst·∂h and Σfirst·∂²h.
func (l likelihood) addGamma(g *optimize.Vector, c *optimize.Matrix, beta float64) {
	var hO, hA, hB, hG, cO, cA, cB, cG float64
	for i := 1; i < len(l); i++ {
		hO = 1 + beta*hO
		hA = l[i-1].square + beta*hA
		hB = l[i-1].h + beta*hB
		hG = l[i-1].fall + beta*hG
		s := l[i].second * hG
		cO += s * hO
		cA += s * hA
		cB += s * hB
		cG += s * hG
	}
	var hBG, gG float64
	hG = 0
	for i := 1; i < len(l); i++ {
		hBG = hG + beta*hBG
		hG = l[i-1].fall + beta*hG
		gG += l[i].first * hG
		cB += l[i].first * hBG
	}
	g[inGamma] = gG
	c[inOmega][inGamma] = cO
	c[inAlpha][inGamma] = cA
	c[inBeta][inGamma] = cB
	c[inGamma][inGamma] = cG
}
