package volatility

import (
	"varscope/model/internal/method"
	"varscope/model/internal/optimize"
)

// The variables are ω and α: those of garch, with b held at 0.
var arch = Definition{
	Info: method.Info{
		Name:  "arch",
		Title: "ARCH",
		Brief: "only yesterday's move",
		Assumes: "Only yesterday's move matters for today's volatility. This is GARCH without its memory, so " +
			"it forgets a crisis after one quiet day.",
		Formula: "h ← ω + αe²; σ² is the last h",
	},
	Space: &Space{
		Variables: 2,
		Lower:     optimize.Vector{MinOmega},
		Upper:     optimize.Vector{MaxOmega, MaxPersistence},
		Starts:    []optimize.Vector{{0.8, 0.2}, {1, 0}, {0.2, 0.9}},
		Named:     func(r Recursion) Process { return archProcess{r} },
	},
}

type archProcess struct{ Recursion }

func (p archProcess) Params() []method.Param {
	return []method.Param{{Name: "ω", Value: p.Omega}, {Name: "α", Value: p.Alpha}}
}

func (p archProcess) Explain(w Window) method.Step {
	step := p.Recursion.Explain(w)
	step.Formula, step.Sum, step.Terms = "ω + α·e² of the day before", "{} + {} × {}", step.Terms[:3]
	return step
}

func (archProcess) With(values []float64, _ float64) Estimated {
	return archProcess{recursionOf(values[:2])}
}

func (p archProcess) Units(w Window) []float64 { return p.units(w)[:2] }
