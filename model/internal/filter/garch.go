package filter

import (
	"varscope/model/internal/method"
	"varscope/model/internal/optimize"
)

var garch = Kind{
	Info: method.Info{
		Name:    "garch",
		Title:   "GARCH",
		Assumes: "Volatility jumps after a large move (α), lingers (β), and drifts back to a long-run level (set by ω). The three are fitted to the window by maximum likelihood.",
		Formula: "h ← ω + αe² + βh through the window; σ² is the last h",
		Options: []string{"covariance"},
	},
	Estimator: func() Estimator { return newSearch(garchFamily) },
}

var arch = Kind{
	Info: method.Info{
		Name:    "arch",
		Title:   "ARCH",
		Assumes: "Only yesterday's move matters for today's volatility. This is GARCH without its memory, so it forgets a crisis after one quiet day.",
		Formula: "h ← ω + αe²; σ² is the last h",
	},
	Estimator: func() Estimator { return newSearch(archFamily) },
}

// maxPersistence bounds α + β.
const maxPersistence = 0.9999

// The variables are ω, α and b, where β = b·(maxPersistence - α) makes the constraints a box.
var garchFamily = family{
	variables: 3,
	upper:     optimize.Vector{mostOmega, maxPersistence, 1},
	starts:    garchStarts,
	evaluate:  symmetric,
	filter: func(x optimize.Vector) Filter {
		return garchFilter{recursion{omega: x[0], alpha: x[1], beta: x[2] * (maxPersistence - x[1])}}
	},
}

var archFamily = family{
	variables: 2,
	upper:     optimize.Vector{mostOmega, maxPersistence},
	starts:    []optimize.Vector{{0.8, 0.2}, {1, 0}, {0.2, 0.9}},
	evaluate:  symmetric,
	filter:    func(x optimize.Vector) Filter { return archFilter{recursion{omega: x[0], alpha: x[1]}} },
}

// garchStarts lie near the kinds of peak that short windows have: long memory, short memory,
// none, and a variance that only trends away from its starting value.
var garchStarts = []optimize.Vector{
	{0.05, 0.07, 0.95}, {0.6, 0.2, 0.2}, {0.001, 0, 0.998}, {0.25, 0.1, 0.72}, {0.008, 0.015, 0.99},
	{0.9, 0.05, 0}, {0.1, 0.6, 0.9}, {0.03, 0, 0.96}, {0.002, 0, 1}, {0.4, 0.9, 0},
	{0.98, 0.015, 0}, {0.75, 0.14, 0.12},
}

type garchFilter struct{ recursion }

func (f garchFilter) Params() []method.Param {
	return []method.Param{{Name: "ω", Value: f.omega}, {Name: "α", Value: f.alpha}, {Name: "β", Value: f.beta}}
}

type archFilter struct{ recursion }

func (f archFilter) Params() []method.Param { return garchFilter(f).Params()[:2] }

func symmetric(l likelihood, p *optimize.Point) {
	x := optimize.Variables(p.X)
	l.evaluate(p, x[0], x[1], x[1].Apply(maxPersistence-p.X[1], -1, 0).Times(x[2]))
}
