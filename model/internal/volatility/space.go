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
func (s *Space) Recursion(x optimize.Vector) Recursion {
	if s.Asymmetric() {
		return Recursion{Omega: x[0], Alpha: x[1], Gamma: x[3] - x[1], Beta: x[2] * (MaxPersistence - (x[1]+x[3])/2)}
	}
	return Recursion{Omega: x[0], Alpha: x[1], Beta: x[2] * (MaxPersistence - x[1])}
}

// Process returns the one at x.
func (s *Space) Process(x optimize.Vector) Process { return s.Named(s.Recursion(x)) }

// Chain turns a point's gradient and Hessian in the coefficients into those in the variables.
func (s *Space) Chain(p *optimize.Point) {
	// β falls with each reaction by b·weight, and γ with the first by skew.
	weight, skew, remaining := 1.0, 0.0, MaxPersistence-p.X[1]
	if s.Asymmetric() {
		weight, skew, remaining = 0.5, 1, MaxPersistence-(p.X[1]+p.X[3])/2
	}
	drop, inBeta := p.X[2]*weight, p.Gradient[Beta]
	convert := func(omega, alpha, beta, gamma float64) optimize.Vector {
		return optimize.Vector{omega, alpha - drop*beta - skew*gamma, remaining * beta, skew * (gamma - drop*beta)}
	}
	g, h := &p.Gradient, &p.Hessian
	*g = convert(g[0], g[1], g[2], g[3])
	var half optimize.Matrix
	for i := range half {
		half[i] = convert(h[i][0], h[i][1], h[i][2], h[i][3])
	}
	for j := range half {
		h[j] = convert(half[0][j], half[1][j], half[2][j], half[3][j])
	}
	h[1][2] -= weight * inBeta
	h[2][3] -= skew * weight * inBeta
	h[2][1], h[3][2] = h[1][2], h[2][3]
}

// Rescale returns the variables of the same process for errors whose squares are factor times as large.
func (*Space) Rescale(x optimize.Vector, factor float64) optimize.Vector {
	x[0] *= factor
	return x
}
