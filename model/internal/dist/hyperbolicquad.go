package dist

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"

	"varscope/model/internal/numeric"
)

const (
	quadPanels = 32
	quadDecay  = 40 // an integral stops where the density has fallen by exp(-quadDecay)
)

// legendre is the 8-point Gauss-Legendre rule on [0, 1].
var legendre = sync.OnceValues(func() (nodes, weights []float64) {
	nodes = make([]float64, 8)
	weights = make([]float64, 8)
	quad.Legendre{}.FixedLocations(nodes, weights, 0, 1)
	return nodes, weights
})

// sinhDensity is a genHyperbolic's density in u, where z = μ + δ·sinh u. It falls off as
// exp(-ζ·cosh(u - θ)), with tanh θ = β/α, so a few Gauss-Legendre panels integrate it.
type sinhDensity struct {
	isNIG       bool
	zeta, theta float64
	logScale    float64 // ln(αδ)
	logNorm     float64 // ln(K₁(ζ)·exp(ζ))
}

func newSinhDensity(g genHyperbolic) *sinhDensity {
	zeta := g.zeta()
	logNorm, _, _ := numeric.LogBesselK1(math.Log(zeta))
	return &sinhDensity{
		isNIG:    g.isNIG,
		zeta:     zeta,
		theta:    math.Atanh(g.beta / g.alpha),
		logScale: math.Log(g.alpha * g.delta),
		logNorm:  logNorm,
	}
}

func (f *sinhDensity) at(u float64) float64 {
	exponent := f.zeta * (1 - math.Cosh(u-f.theta))
	if !f.isNIG {
		return math.Cosh(u) / (2 * math.Cosh(f.theta)) * math.Exp(exponent-f.logNorm)
	}
	bessel, _, _ := numeric.LogBesselK1(f.logScale + math.Log(math.Cosh(u)))
	return math.Exp(exponent+bessel+f.logScale) / math.Pi
}

// panel returns ∫f du and ∫f·sinh u du over one panel.
func (f *sinhDensity) panel(from, to float64) (mass, moment float64) {
	nodes, weights := legendre()
	for i, node := range nodes {
		u := from + node*(to-from)
		piece := weights[i] * (to - from) * f.at(u)
		mass += piece
		moment += piece * math.Sinh(u)
	}
	return mass, moment
}

// cdf integrates from u away from θ, which keeps the relative accuracy far out in the lower tail.
func (f *sinhDensity) cdf(u float64) float64 {
	const underflow = 800 // exp(-800) is 0
	height := math.Cosh(u - f.theta)
	var beyond float64
	if !(f.zeta*(height-1) > underflow) {
		end := f.theta + math.Copysign(math.Acosh(height+quadDecay/f.zeta), u-f.theta)
		width := (end - u) / quadPanels
		for i := range quadPanels {
			from := u + float64(i)*width
			mass, _ := f.panel(from, from+width)
			beyond += math.Abs(mass)
		}
	}
	if math.Signbit(u - f.theta) {
		return beyond
	}
	return 1 - beyond
}

// lowerTail returns the p-quantile of u, and ∫f·sinh u du below it.
func (f *sinhDensity) lowerTail(p float64) (u, moment float64) {
	reach := math.Acosh(1 + quadDecay/f.zeta)
	from := f.theta - reach
	width := 2 * reach / quadPanels
	var mass float64
	for range quadPanels - 1 {
		panelMass, panelMoment := f.panel(from, from+width)
		if mass+panelMass >= p {
			break
		}
		from += width
		mass += panelMass
		moment += panelMoment
	}
	excessMass := func(u float64) (value, slope float64) {
		partMass, _ := f.panel(from, u)
		return mass + partMass - p, f.at(u)
	}
	u = numeric.Root(excessMass, from, from+width, from+width/2)
	_, partMoment := f.panel(from, u)
	return u, moment + partMoment
}
