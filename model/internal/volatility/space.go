package volatility

import "varscope/model/internal/optimize"

// Bounds that the GARCH models share. Those of ω are for errors with a mean square of 1.
const (
	MinOmega       = 1e-8
	MaxOmega       = 100
	MaxPersistence = 0.9999 // of α + γ/2 + β
)

// Space is the parameter space of a Recursion, in variables that make its constraints a box.
//
// The variables are ω, the reaction α to a rise, the share b that β takes of the persistence left by
// the reactions, and the reaction α + γ to a fall. A model may use only the first few. Bounds and starts
// are for errors scaled to a mean square of 1.
type Space struct {
	Variables    int
	Lower, Upper optimize.Vector
	Starts       []optimize.Vector
	// Named returns the process of a recursion, with the parameters that the model has.
	Named func(Recursion) Process
}

// The indices of a Recursion's coefficients, in derivatives.
const (
	Omega = iota
	Alpha
	Beta
	Gamma
)

// Asymmetric reports whether the recursion has a γ.
func (s *Space) Asymmetric() bool { return s.Variables > Gamma }

// Recursion returns the one at x.
func (s *Space) Recursion(x *optimize.Vector) Recursion {
	if s.Asymmetric() {
		return Recursion{Omega: x[0], Alpha: x[1], Gamma: x[3] - x[1], Beta: x[2] * (MaxPersistence - (x[1]+x[3])/2)}
	}
	return Recursion{Omega: x[0], Alpha: x[1], Beta: x[2] * (MaxPersistence - x[1])}
}

// Process returns the one at x.
func (s *Space) Process(x optimize.Vector) Process { return s.Named(s.Recursion(&x)) }

// Chain turns a point's gradient and Hessian in the coefficients into those in the variables.
func (s *Space) Chain(p *optimize.Point) {
	g, h := &p.Gradient, &p.Hessian
	// β is b·remaining, and remaining falls with each reaction by weight.
	weight, remaining := 1.0, MaxPersistence-p.X[1]
	if s.Asymmetric() {
		weight, remaining = 0.5, MaxPersistence-(p.X[1]+p.X[3])/2
		// With the reaction to a fall held, γ falls as α rises.
		g[1] -= g[3]
		h[0][1], h[1][1], h[1][2], h[1][3] = h[0][1]-h[0][3], h[1][1]-2*h[1][3]+h[3][3], h[1][2]-h[2][3], h[1][3]-h[3][3]
	}
	drop := p.X[2] * weight
	riseWithBeta := h[1][2] - drop*h[2][2]
	if s.Asymmetric() {
		fallWithBeta := h[2][3] - drop*h[2][2]
		g[3] -= drop * g[2]
		h[0][3] -= drop * h[0][2]
		h[1][3] -= drop * (h[2][3] + riseWithBeta)
		h[3][3] -= drop * (h[2][3] + fallWithBeta)
		h[2][3] = remaining*fallWithBeta - weight*g[2]
	}
	h[0][1] -= drop * h[0][2]
	h[1][1] -= drop * (h[1][2] + riseWithBeta)
	h[0][2], h[1][2], h[2][2] = remaining*h[0][2], remaining*riseWithBeta-weight*g[2], remaining*remaining*h[2][2]
	g[1], g[2] = g[1]-drop*g[2], remaining*g[2]
}

// Rescale returns the variables of the same process for errors whose squares are factor times as large.
func (*Space) Rescale(x optimize.Vector, factor float64) optimize.Vector {
	x[0] *= factor
	return x
}
