package volatility

import (
	"varscope/model/internal/method"
	"varscope/model/internal/optimize"
)

// The variables are ω, α and b, with β = b·(MaxPersistence - α).
var garch = Definition{
	Info: method.Info{
		Name:  "garch",
		Title: "GARCH",
		Brief: "fitted; returns to its norm",
		Assumes: "Volatility jumps after a large move (α), lingers (β), and drifts back to a long-run level " +
			"(set by ω). The three are fitted to the window by maximum likelihood.",
		Formula: "h ← ω + αe² + βh through the window; σ² is the last h",
		Options: []string{"covariance"},
	},
	Space: &Space{
		Variables: 3,
		Lower:     optimize.Vector{MinOmega},
		Upper:     optimize.Vector{MaxOmega, MaxPersistence, 1},
		Starts:    garchStarts,
		Named:     func(r Recursion) Process { return garchProcess{r} },
	},
}

// garchStarts lie near the local maxima that short windows have: high persistence, low
// persistence, β = 0, and α = 0, where h only trends away from its starting value.
var garchStarts = []optimize.Vector{
	{0.05, 0.07, 0.95}, {0.6, 0.2, 0.2}, {0.001, 0, 0.998}, {0.25, 0.1, 0.72}, {0.008, 0.015, 0.99},
	{0.9, 0.05, 0}, {0.1, 0.6, 0.9}, {0.03, 0, 0.96}, {0.002, 0, 1}, {0.4, 0.9, 0},
	{0.98, 0.015, 0}, {0.75, 0.14, 0.12},
}

type garchProcess struct{ Recursion }

func (p garchProcess) Params() []method.Param {
	return []method.Param{
		{Name: "ω", Value: p.Omega},
		{Name: "α", Value: p.Alpha},
		{Name: "β", Value: p.Beta},
	}
}

func (garchProcess) With(values []float64, _ float64) Estimated {
	return garchProcess{recursionOf(values[:3])}
}

func (p garchProcess) Units(w Window) []float64 { return p.units(w)[:3] }
