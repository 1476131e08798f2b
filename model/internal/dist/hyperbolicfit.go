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
	last   *optimize.Vector // the previous window's optimum
}

func newHyperbolicEstimator(isNIG bool) *hyperbolicEstimator {
	e := &hyperbolicEstimator{isNIG: isNIG}
	minZeta := 0.01 // as ζ → 0 the hyperbolic converges to the Laplace, and the likelihood is flat
	if isNIG {
		minZeta = 1e-4
	}
	e.newton = optimize.Newton{
		N:        4,
		Lower:    optimize.Vector{-100, -10, math.Log(minZeta), -2},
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
	if e.last != nil && isInterior(*e.last) {
		start = *e.last
	}
	x, _, ok := e.newton.Minimize(start)
	e.last = &x
	// A width that shrinks to its bound means that most of the values are equal.
	if !ok || x[1] <= e.newton.Lower[1] || e.isNIG && x[2] <= e.newton.Lower[2] {
		return nil, false
	}
	alpha, beta, delta, mu, _ := e.parameters(x)
	return genHyperbolic{isNIG: e.isNIG, alpha: alpha.Value, beta: beta.Value, delta: delta.Value, mu: mu.Value}, true
}

// isInterior reports whether x is a safe warm start. Near the bounds the gradient vanishes, and Newton stalls.
func isInterior(x optimize.Vector) bool {
	return x[1] > -3 && x[2] > -4 && x[2] < 3 && math.Abs(x[3]) < 1
}

func exp(a optimize.Jet) optimize.Jet {
	value := math.Exp(a.Value)
	return a.Apply(value, value, value)
}

func log(a optimize.Jet) optimize.Jet {
	return a.Apply(math.Log(a.Value), 1/a.Value, -1/(a.Value*a.Value))
}

// parameters maps the variables to α = γ·cosh θ, β = γ·sinh θ, δ = ζ/γ, μ and ζ, where γ = √(α² - β²).
func (e *hyperbolicEstimator) parameters(x optimize.Vector) (alpha, beta, delta, mu, zeta optimize.Jet) {
	v := optimize.Variables(x)
	c := math.Cosh(x[3])
	s := math.Sinh(x[3])
	cosh := v[3].Apply(c, s, c)
	sinh := v[3].Apply(s, c, s)
	zeta = exp(v[2])
	spread := zeta // the variance is about spread·cosh²θ/γ², and the mean μ + spread·sinh θ/γ
	if !e.isNIG {
		spread.Value += 2
	}
	logSpread := log(spread)
	logGamma := log(cosh).Plus(0.5, logSpread).Plus(-1, v[1])
	gamma := exp(logGamma)
	alpha = gamma.Times(cosh)
	beta = gamma.Times(sinh)
	delta = exp(v[2].Plus(-1, logGamma))
	mu = v[0].Plus(-1, exp(logSpread.Plus(-1, logGamma)).Times(sinh))
	return alpha, beta, delta, mu, zeta
}

// likelihood is minus the log-likelihood. With d = z - μ and s = √(δ² + d²), the log density is
//
//	hyperbolic: βd - αs + ln ζ - ln(2αδ²) - ln K₁(ζ)
//	NIG:        βd - αs + ln(αδ/π) + ζ - ln s + ln(K₁(αs)·exp(αs))
func (e *hyperbolicEstimator) likelihood(p *optimize.Point) {
	alpha, beta, delta, mu, zeta := e.parameters(p.X)
	var constant optimize.Jet // the terms without d or s
	if e.isNIG {
		constant = zeta.Plus(1, log(alpha.Times(delta))).Plus(-1, optimize.Jet{Value: math.Log(math.Pi)})
	} else {
		logZeta := log(zeta)
		bessel := logZeta.Apply(numeric.LogBesselK1(logZeta.Value))
		constant = zeta.Plus(1, logZeta).Plus(-1, bessel)
		constant = constant.Plus(-1, log(alpha)).Plus(-2, log(delta)).Plus(-1, optimize.Jet{Value: math.Ln2})
	}
	value, gradient, hessian := e.sums(alpha.Value, beta.Value, delta.Value, mu.Value)
	sum := optimize.Compose(value, gradient, hessian, alpha, beta, delta, mu)
	total := optimize.Jet{}.Plus(-1, sum).Plus(-float64(len(e.z)), constant)
	p.Value = total.Value
	p.Gradient = total.Gradient
	p.Hessian = total.Hessian
}

// sums adds up the terms that depend on the data, with their derivatives in α, β, δ and μ.
func (e *hyperbolicEstimator) sums(alpha, beta, delta, mu float64) (sum float64, g optimize.Vector, h optimize.Matrix) {
	logAlpha := math.Log(alpha)
	perAlpha := 1 / alpha
	for _, z := range e.z {
		d := z - mu
		s := math.Sqrt(delta*delta + d*d)
		perS := 1 / s
		// t is the term in α and s. The letters after it name its partial derivatives.
		t := -alpha * s
		tA := -s
		tS := -alpha
		tAS := -1.0
		var tAA, tSS float64
		if e.isNIG {
			logS := math.Log(s)
			f, first, second := numeric.LogBesselK1(logAlpha + logS)
			t = t + f - logS
			tA += first * perAlpha
			tS += (first - 1) * perS
			tAA = (second - first) * perAlpha * perAlpha
			tAS += second * perAlpha * perS
			tSS = (second - first + 1) * perS * perS
		}
		sD := delta * perS // ∂s/∂δ
		sM := -d * perS    // ∂s/∂μ
		tSPerS := tS * perS
		sum += t + beta*d
		g[0] += tA
		g[1] += d
		g[2] += tS * sD
		g[3] = g[3] + tS*sM - beta
		h[0][0] += tAA
		h[0][2] += tAS * sD
		h[0][3] += tAS * sM
		h[2][2] = h[2][2] + tSS*sD*sD + tSPerS*sM*sM
		h[2][3] += (tSS - tSPerS) * sD * sM
		h[3][3] = h[3][3] + tSS*sM*sM + tSPerS*sD*sD
	}
	h[1][3] = -float64(len(e.z))
	h.Symmetrize()
	return sum, g, h
}
