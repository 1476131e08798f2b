package dist

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"

	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
)

var nig = Definition{
	Info: method.Info{
		Name:    "nig",
		Title:   "NIG",
		Assumes: "Scaled returns are normal inverse Gaussian: a normal whose variance is itself random. A small α means fat tails, and a β below 0 that losses are the longer tail; δ and m set width and place.",
		Formula: "density ∝ exp(βd)·K1(αs)/s, with d = z - m and s = √(δ² + d²)",
	},
	New: func(Options) (Distribution, Estimator) { return nil, newHyperbolicEstimator(true).fit },
}

var hyperbolic = Definition{
	Info: method.Info{
		Name:    "hyperbolic",
		Title:   "Hyperbolic",
		Assumes: "The log density of scaled returns is a hyperbola, where the normal's is a parabola. The tails fall off exponentially: fatter than the normal's, thinner than the t's. β gives skew.",
		Formula: "density ∝ exp(βd - αs), with d = z - m and s = √(δ² + d²)",
	},
	New: func(Options) (Distribution, Estimator) { return nil, newHyperbolicEstimator(false).fit },
}

// genHyperbolic is the hyperbolic distribution or the normal inverse Gaussian, two members of one family.
type genHyperbolic struct {
	isNIG                  bool
	alpha, beta, delta, mu float64
}

func (l genHyperbolic) Params() []method.Param {
	return []method.Param{{Name: "α", Value: l.alpha}, {Name: "β", Value: l.beta}, {Name: "δ", Value: l.delta}, {Name: "m", Value: l.mu}}
}

var legendre = sync.OnceValues(func() (nodes, weights []float64) {
	nodes, weights = make([]float64, 8), make([]float64, 8)
	quad.Legendre{}.FixedLocations(nodes, weights, 0, 1)
	return nodes, weights
})

// Tail integrates the density in u, where z = μ + δ·sinh u. There it falls off as
// exp(-ζ·cosh(u - θ)), with ζ = δ√(α²-β²) and tanh θ = β/α, so a few panels are exact enough.
func (l genHyperbolic) Tail(p float64) (quantile, mean float64) {
	zeta, theta := l.delta*math.Sqrt(l.alpha*l.alpha-l.beta*l.beta), math.Atanh(l.beta/l.alpha)
	logScale := math.Log(l.alpha * l.delta)
	norm, _, _ := numeric.LogBesselK1(math.Log(zeta))
	density := func(u float64) float64 {
		exponent := zeta * (1 - math.Cosh(u-theta))
		if !l.isNIG {
			return math.Cosh(u) / (2 * math.Cosh(theta)) * math.Exp(exponent-norm)
		}
		bessel, _, _ := numeric.LogBesselK1(logScale + math.Log(math.Cosh(u)))
		return math.Exp(exponent+bessel+logScale) / math.Pi
	}
	nodes, weights := legendre()
	integrate := func(from, to float64) (mass, moment float64) {
		for i, node := range nodes {
			u := from + node*(to-from)
			piece := weights[i] * (to - from) * density(u)
			mass, moment = mass+piece, moment+piece*math.Sinh(u)
		}
		return mass, moment
	}

	const panels = 32
	reach := math.Acosh(1 + 40/zeta)
	from, width := theta-reach, 2*reach/panels
	var mass, moment float64
	for range panels - 1 {
		more, moreMoment := integrate(from, from+width)
		if mass+more >= p {
			break
		}
		from, mass, moment = from+width, mass+more, moment+moreMoment
	}
	u := numeric.Root(func(u float64) (float64, float64) {
		more, _ := integrate(from, u)
		return mass + more - p, density(u)
	}, from, from+width, from+width/2)
	_, lastMoment := integrate(from, u)
	return l.mu + l.delta*math.Sinh(u), l.mu + l.delta*(moment+lastMoment)/p
}
