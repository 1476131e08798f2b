package dist

import (
	"math"

	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
)

// hyperbolicEstimator maximises the likelihood by Newton's method.
//
// Its variables are roughly the mean, the log standard deviation, ln ζ and θ. Unlike α, β,
// δ and μ these are nearly independent, and stay finite as the distribution nears the normal.
type hyperbolicEstimator struct {
	isNIG  bool
	newton optimize.Newton
	z      []float64
	last   *optimize.Vector
}

func newHyperbolicEstimator(isNIG bool) *hyperbolicEstimator {
	e := &hyperbolicEstimator{isNIG: isNIG}
	leastZeta := 0.01 // below this the hyperbolic distribution is Laplace's in all but name
	if isNIG {
		leastZeta = 1e-4
	}
	e.newton = optimize.Newton{
		N:        4,
		Lower:    optimize.Vector{-100, -10, math.Log(leastZeta), -2},
		Upper:    optimize.Vector{100, 10, math.Log(200), 2},
		Evaluate: e.likelihood,
	}
	return e
}

func (e *hyperbolicEstimator) fit(z []float64) (Distribution, bool) {
	m2, _, m4 := numeric.CentralMoments(z)
	if !(m2 > 1e-8) {
		return nil, false
	}
	e.z = z
	// The NIG's excess kurtosis is 3/ζ when it is symmetric.
	start := optimize.Vector{numeric.Mean(z), math.Log(m2) / 2, -math.Log(max(m4/(3*m2*m2)-1, 0.1))}
	if e.last != nil && e.isInterior(*e.last) {
		start = *e.last
	}
	x, _, ok := e.newton.Minimize(start)
	e.last = &x
	// A width that shrinks to its bound means that most of the values are equal.
	if !ok || x[1] <= e.newton.Lower[1] || e.isNIG && x[2] <= e.newton.Lower[2] {
		return nil, false
	}
	alpha, beta, delta, mu, _ := e.parameters(x)
	return genHyperbolic{e.isNIG, alpha.Value, beta.Value, delta.Value, mu.Value}, true
}

// isInterior reports whether x is a safe warm start. Near the limits the likelihood is too flat to leave.
func (e *hyperbolicEstimator) isInterior(x optimize.Vector) bool {
	return x[1] > -3 && x[2] > -4 && x[2] < 3 && math.Abs(x[3]) < 1
}

func exp(a optimize.Jet) optimize.Jet {
	value := math.Exp(a.Value)
	return a.Apply(value, value, value)
}

func log(a optimize.Jet) optimize.Jet {
	return a.Apply(math.Log(a.Value), 1/a.Value, -1/(a.Value*a.Value))
}

func (e *hyperbolicEstimator) parameters(x optimize.Vector) (alpha, beta, delta, mu, zeta optimize.Jet) {
	v := optimize.Variables(x)
	c, s := math.Cosh(x[3]), math.Sinh(x[3])
	cosh, sinh := v[3].Apply(c, s, c), v[3].Apply(s, c, s)
	zeta = exp(v[2])
	spread := zeta // the variance is about spread·cosh²θ/γ²
	if !e.isNIG {
		spread.Value += 2
	}
	logGamma := log(cosh).Plus(0.5, log(spread)).Plus(-1, v[1])
	gamma := exp(logGamma)
	return gamma.Times(cosh), gamma.Times(sinh), exp(v[2].Plus(-1, logGamma)),
		v[0].Plus(-1, exp(log(spread).Plus(-1, logGamma)).Times(sinh)), zeta
}

// likelihood is minus the log-likelihood. With d = z - μ and s = √(δ² + d²), the log density is
//
//	hyperbolic: βd - αs + ln ζ - ln(2αδ²) - ln K₁(ζ)
//	NIG:        βd - αs + ln(αδ/π) + ζ - ln s + ln(K₁(αs)·exp(αs))
func (e *hyperbolicEstimator) likelihood(p *optimize.Point) {
	alpha, beta, delta, mu, zeta := e.parameters(p.X)
	constant := zeta.Plus(1, log(alpha.Times(delta))).Plus(-1, optimize.Jet{Value: math.Log(math.Pi)})
	if !e.isNIG {
		logZeta := log(zeta)
		constant = zeta.Plus(1, logZeta).Plus(-1, logZeta.Apply(numeric.LogBesselK1(logZeta.Value))).
			Plus(-1, log(alpha)).Plus(-2, log(delta)).Plus(-1, optimize.Jet{Value: math.Ln2})
	}
	value, gradient, hessian := e.sums(alpha.Value, beta.Value, delta.Value, mu.Value)
	total := optimize.Jet{}.Plus(-1, optimize.Compose(value, gradient, hessian, alpha, beta, delta, mu)).Plus(-float64(len(e.z)), constant)
	p.Value, p.Gradient, p.Hessian = total.Value, total.Gradient, total.Hessian
}

// sums adds up the terms that depend on the data, with their derivatives in α, β, δ and μ.
func (e *hyperbolicEstimator) sums(alpha, beta, delta, mu float64) (value float64, g optimize.Vector, h optimize.Matrix) {
	logAlpha, perAlpha := math.Log(alpha), 1/alpha
	for _, z := range e.z {
		d := z - mu
		s := math.Sqrt(delta*delta + d*d)
		perS := 1 / s
		// The term in α and s, and its derivatives in them.
		t, tA, tS, tAA, tAS, tSS := -alpha*s, -s, -alpha, 0.0, -1.0, 0.0
		if e.isNIG {
			logS := math.Log(s)
			f, first, second := numeric.LogBesselK1(logAlpha + logS)
			t, tA, tS = t+f-logS, tA+first*perAlpha, tS+(first-1)*perS
			tAA, tAS, tSS = (second-first)*perAlpha*perAlpha, tAS+second*perAlpha*perS, (second-first+1)*perS*perS
		}
		sD, sM, bend := delta*perS, -d*perS, tS*perS // s's slopes in δ and μ
		value += t + beta*d
		g[0], g[1], g[2], g[3] = g[0]+tA, g[1]+d, g[2]+tS*sD, g[3]+tS*sM-beta
		h[0][0], h[0][2], h[0][3] = h[0][0]+tAA, h[0][2]+tAS*sD, h[0][3]+tAS*sM
		h[2][2], h[2][3], h[3][3] = h[2][2]+tSS*sD*sD+bend*sM*sM, h[2][3]+(tSS-bend)*sD*sM, h[3][3]+tSS*sM*sM+bend*sD*sD
	}
	h[1][3] = -float64(len(e.z))
	h.Symmetrize()
	return value, g, h
}
