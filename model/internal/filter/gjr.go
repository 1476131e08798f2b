package filter

import (
	"varscope/model/internal/method"
	"varscope/model/internal/optimize"
)

var gjr = Kind{
	Info: method.Info{
		Name:    "gjr",
		Title:   "GJR-GARCH",
		Assumes: "As GARCH, but a fall may raise volatility more than a rise of the same size does; γ is the difference. Share markets show this leverage effect strongly.",
		Formula: "h ← ω + αe² + βh, plus γe² after a day on which the asset fell",
	},
	Estimator: func() Estimator { return newSearch(gjrFamily) },
}

// The variables are ω, the reaction α to a rise, b as in garch, and the reaction α + γ to a fall.
var gjrFamily = family{
	variables: 4,
	upper:     optimize.Vector{mostOmega, maxPersistence, 1, maxPersistence},
	starts:    gjrStarts(),
	evaluate:  asymmetric,
	filter: func(x optimize.Vector) Filter {
		return gjrFilter{recursion{omega: x[0], alpha: x[1], gamma: x[3] - x[1], beta: x[2] * (maxPersistence - (x[1]+x[3])/2)}}
	},
}

func gjrStarts() (starts []optimize.Vector) {
	for _, start := range garchStarts {
		start[3] = start[1]
		starts = append(starts, start)
	}
	return append(starts, optimize.Vector{0.02, 0, 0.98, 0.1}, optimize.Vector{0.02, 0.1, 0.98, 0}, optimize.Vector{0.3, 0, 0.6, 0.7}, optimize.Vector{0.3, 0.7, 0.6, 0})
}

type gjrFilter struct{ recursion }

func (f gjrFilter) Params() []method.Param {
	return append(garchFilter(f).Params(), method.Param{Name: "γ", Value: f.gamma})
}

func asymmetric(l likelihood, p *optimize.Point) {
	x := optimize.Variables(p.X)
	beta := optimize.Jet{Value: maxPersistence}.Plus(-0.5, x[1]).Plus(-0.5, x[3]).Times(x[2])
	l.evaluate(p, x[0], x[1], beta, x[3].Plus(-1, x[1]))
}
