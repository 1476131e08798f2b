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
// The variables are ω, a reaction to e², the share b that β takes of the persistence left by
// the reactions, and a second reaction. A model may use only the first few. Bounds and starts
// are for errors scaled to a mean square of 1.
type Space struct {
	Variables    int
	Lower, Upper optimize.Vector
	Starts       []optimize.Vector
	Asymmetric   bool // the recursion has a γ
	// Coefficients returns the recursion's coefficients at x, with their derivatives in x.
	Coefficients func(x optimize.Vector) Coefficients
	// Process returns the process at x.
	Process func(x optimize.Vector) Process
}

// Coefficients holds ω, α, β and γ as functions of a Space's variables.
type Coefficients [4]optimize.Jet

// The indices of Coefficients.
const (
	Omega = iota
	Alpha
	Beta
	Gamma
)

// Rescale returns the variables of the same process for errors whose squares are factor times as large.
func (*Space) Rescale(x optimize.Vector, factor float64) optimize.Vector {
	x[0] *= factor
	return x
}
