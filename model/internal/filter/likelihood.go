package filter

import (
	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
)

// logChunk variances can be multiplied before taking a logarithm without leaving numeric.LogSum's range.
const logChunk = 12

// likelihood is ½Σ(ln h + e²/h) over a window, with its exact derivatives.
//
// The sums take several short passes, not one long one: each then keeps its variables
// in registers, and a point that is no good costs only the first. For the same reason
// the recursions come first in each loop.
type likelihood []day

type day struct {
	square float64 // e², scaled
	fall   float64 // the same if the asset fell, and otherwise 0
	// The variance at the last point, and the day's first and second derivative in it.
	h, first, second float64
}

// The parameters of h, in the order of derivatives.
const (
	inOmega = iota
	inAlpha
	inBeta
	inGamma
)

// evaluate fills p in, given ω, α, β and perhaps γ as functions of its variables.
func (l likelihood) evaluate(p *optimize.Point, params ...optimize.Jet) {
	r := recursion{omega: params[inOmega].Value, alpha: params[inAlpha].Value, beta: params[inBeta].Value}
	if len(params) > inGamma {
		r.gamma = params[inGamma].Value
	}
	if p.Value = l.value(r) / 2; p.Value > p.Ceiling {
		return
	}
	gradient, hessian := l.backward(r.beta)
	if l.addCurvature(&hessian, r.beta); len(params) > inGamma {
		l.addGamma(&gradient, &hessian, r.beta)
	}
	hessian.Symmetrize()
	sum := optimize.Compose(0, gradient, hessian, params...)
	for i := range sum.Gradient {
		p.Gradient[i] = sum.Gradient[i] / 2
		for j := range sum.Gradient {
			p.Hessian[i][j] = sum.Hessian[i][j] / 2
		}
	}
}

func (l likelihood) value(r recursion) (sum float64) {
	h, logs := 1.0, numeric.NewLogSum()
	for len(l) > 0 {
		chunk, product := l[:min(logChunk, len(l))], 1.0
		for i := range chunk {
			d, inverse := &chunk[i], 1/h
			u := d.square * inverse
			d.h, d.first, d.second = h, (1-u)*inverse, (u+u-1)*inverse*inverse
			sum, product = sum+u, product*h
			h = r.alpha*d.square + r.gamma*d.fall + r.omega + r.beta*h
		}
		l, logs = l[len(chunk):], logs.Plus(product)
	}
	return sum + logs.Total()
}

// backward sums the terms in h's own derivatives. pull is the derivative of the later days'
// sum in the next h, and bend is that of pull in β. The letters name ω, α, β and γ.
func (l likelihood) backward(beta float64) (g optimize.Vector, c optimize.Matrix) {
	var pull, bend, gO, gA, gB, cO, cA, cB float64
	for i := len(l) - 1; i > 0; i-- {
		d := &l[i-1]
		bend = pull + beta*bend
		pull = l[i].first + beta*pull
		gO, gA, gB = gO+pull, gA+pull*d.square, gB+pull*d.h
		cO, cA, cB = cO+bend, cA+bend*d.square, cB+bend*d.h
	}
	c[inOmega][inBeta], c[inAlpha][inBeta], c[inBeta][inBeta] = cO, cA, 2*cB
	return optimize.Vector{gO, gA, gB}, c
}

// addCurvature adds the products of h's derivatives.
func (l likelihood) addCurvature(c *optimize.Matrix, beta float64) {
	var hO, hA, hB, cOO, cOA, cOB, cAA, cAB, cBB float64
	for i := 1; i < len(l); i++ {
		hO, hA, hB = 1+beta*hO, l[i-1].square+beta*hA, l[i-1].h+beta*hB
		s := l[i].second * hO
		cOO, cOA, cOB = cOO+s*hO, cOA+s*hA, cOB+s*hB
		s = l[i].second * hA
		cAA, cAB, cBB = cAA+s*hA, cAB+s*hB, cBB+l[i].second*hB*hB
	}
	c[inOmega][inOmega], c[inOmega][inAlpha], c[inAlpha][inAlpha] = cOO, cOA, cAA
	c[inOmega][inBeta] += cOB
	c[inAlpha][inBeta] += cAB
	c[inBeta][inBeta] += cBB
}

// addGamma adds every term in γ.
func (l likelihood) addGamma(g *optimize.Vector, c *optimize.Matrix, beta float64) {
	var hO, hA, hB, hG, cO, cA, cB, cG float64
	for i := 1; i < len(l); i++ {
		hO, hA, hB, hG = 1+beta*hO, l[i-1].square+beta*hA, l[i-1].h+beta*hB, l[i-1].fall+beta*hG
		s := l[i].second * hG
		cO, cA, cB, cG = cO+s*hO, cA+s*hA, cB+s*hB, cG+s*hG
	}
	var hBG, gG float64
	hG = 0
	for i := 1; i < len(l); i++ {
		hBG = hG + beta*hBG
		hG = l[i-1].fall + beta*hG
		gG, cB = gG+l[i].first*hG, cB+l[i].first*hBG
	}
	g[inGamma], c[inOmega][inGamma], c[inAlpha][inGamma], c[inBeta][inGamma], c[inGamma][inGamma] = gG, cO, cA, cB, cG
}
