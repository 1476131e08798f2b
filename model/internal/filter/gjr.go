package filter

import (
	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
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
	variables:  4,
	upper:      optimize.Vector{mostOmega, maxPersistence, 1, maxPersistence},
	starts:     gjrStarts(),
	likelihood: asymmetricLikelihood,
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

// asymmetricLikelihood is symmetricLikelihood with α split in two: u for up and d for down.
func asymmetricLikelihood(s *squares, p *optimize.Point) {
	omega, up, down := p.X[0], p.X[1], p.X[3]
	x := optimize.Variables(p.X)
	beta := optimize.Jet{Value: maxPersistence}.Plus(-0.5, x[1]).Plus(-0.5, x[3]).Times(x[2])
	b := beta.Value
	var ho, hu, hd, hb, hob, hub, hdb, hbb, sum float64
	var g optimize.Vector
	var c optimize.Matrix
	h, logs := 1.0, numeric.NewLogSum()
	for from := 0; from < len(s.all); from += logChunk {
		product := 1.0
		for i := from; i < min(from+logChunk, len(s.all)); i++ {
			e2, fall := s.all[i], s.falls[i]
			product *= h
			inverse := 1 / h
			u := e2 * inverse
			first, second := (1-u)*inverse, (2*u-1)*inverse*inverse
			sum += u
			g[0], g[1], g[2], g[3] = g[0]+first*ho, g[1]+first*hu, g[2]+first*hb, g[3]+first*hd
			so, su, sb := second*ho, second*hu, second*hb
			c[0][0], c[0][1], c[0][3] = c[0][0]+so*ho, c[0][1]+so*hu, c[0][3]+so*hd
			c[1][1], c[1][3], c[3][3] = c[1][1]+su*hu, c[1][3]+su*hd, c[3][3]+second*hd*hd
			c[0][2], c[1][2] = c[0][2]+(sb*ho+first*hob), c[1][2]+(sb*hu+first*hub)
			c[2][2], c[2][3] = c[2][2]+(sb*hb+first*hbb), c[2][3]+(sb*hd+first*hdb)

			hob, hub, hdb, hbb = ho+b*hob, hu+b*hub, hd+b*hdb, 2*hb+b*hbb
			ho, hu, hd, hb = 1+b*ho, e2-fall+b*hu, fall+b*hd, h+b*hb
			h = omega + up*(e2-fall) + down*fall + b*h
		}
		logs = logs.Plus(product)
	}
	c.Symmetrize()
	setHalf(p, optimize.Compose(sum+logs.Total(), g, c, x[0], x[1], beta, x[3]))
}
