package dist

import (
	"math"

	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
	"varscope/model/internal/order"
)

// The shape is bounded: at 1 the ES is infinite, and below -1 so is the likelihood.
const leastShape, mostShape = -0.9, 0.95

var evt = Definition{
	Info: method.Info{
		Name:    "evt",
		Title:   "EVT",
		Assumes: "Extreme value theory: beyond a high threshold u, almost any tail looks generalised Pareto. Only the worst 10% of scaled returns are fitted; a shape ξ above 0 means a fat tail. It needs a long window.",
		Formula: "-q = u + (scale/ξ)·((p/0.1)^-ξ - 1); at 90% and below, the empirical quantile",
		Options: []string{"quantile"},
	},
	New:       func(Options) (Distribution, Estimator) { return nil, new(paretoEstimator).fit },
	Empirical: func(p float64) bool { return p >= 0.1 },
}

// pareto is a generalised Pareto distribution for the losses beyond a threshold, which a share of days exceed.
type pareto struct{ threshold, scale, shape, share float64 }

func (g pareto) Params() []method.Param {
	return []method.Param{{Name: "u", Value: g.threshold}, {Name: "scale", Value: g.scale}, {Name: "ξ", Value: g.shape}}
}

func (g pareto) Tail(p float64) (quantile, mean float64) {
	depth := math.Log(g.share / p)
	if g.shape != 0 {
		depth = math.Expm1(g.shape*depth) / g.shape
	}
	excess := g.scale * depth
	return -(g.threshold + excess), -(g.threshold + (excess+g.scale)/(1-g.shape))
}

type paretoEstimator struct {
	selector order.Selector
	excesses []float64 // as shares of the largest
}

// paretoGrid spans ln(1 + θ), where θ is ξ over the scale, in units of the largest excess.
var paretoGrid = []float64{-9, -6, -4, -3, -2, -1, -0.3, 0.5, 1.2, 2, 3, 4, 5.5, 7, 9, 12, 16}

func (e *paretoEstimator) fit(z []float64) (Distribution, bool) {
	k := (len(z) + 9) / 10
	lowest := e.selector.Lowest(z, k+1)
	largest := lowest[k] - lowest[0]
	// Three parameters need three distinct values.
	if k < 3 || lowest[2] == lowest[k] || !(largest > 1e-9) {
		return nil, false
	}
	e.excesses = e.excesses[:0]
	for _, x := range lowest[:k] {
		e.excesses = append(e.excesses, (lowest[k]-x)/largest)
	}
	scale, shape, _ := e.profile(optimize.Scan(func(v float64) float64 {
		_, _, loss := e.profile(v)
		return loss
	}, paretoGrid, 1e-6))
	return pareto{-lowest[k], scale * largest, shape, float64(k) / float64(len(z))}, true
}

// profile gives the best shape for θ = eᵛ - 1, which is the mean of ln(1 + θy), and minus
// the mean log-likelihood there.
func (e *paretoEstimator) profile(v float64) (scale, shape, loss float64) {
	theta := math.Expm1(v)
	if math.Abs(theta) < 1e-7 { // the exponential distribution
		scale = numeric.Mean(e.excesses)
		return scale, 0, math.Log(scale) + 1
	}
	logs := numeric.NewLogSum()
	for _, y := range e.excesses {
		logs = logs.Plus(1 + theta*y)
	}
	mean := logs.Total() / float64(len(e.excesses))
	shape = min(max(mean, leastShape), mostShape)
	return shape / theta, shape, math.Log(shape/theta) + (1+1/shape)*mean
}
