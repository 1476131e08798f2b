package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"varscope/model/internal/numeric"
)

// maxExponent bounds ln(yᵏ·V) in the nodes that count: exp(-exp(4)) is 2e-24.
const maxExponent = 4

// zolotarev is the integral P(Y > y) = (1/π)∫exp(-yᵏ·V(θ))dθ over -θ₀ < θ < π/2, for y > 0
// and a standard stable Y with mean zero. θ is a logistic function of evenly spaced nodes,
// which resolves both ends of its range.
type zolotarev struct {
	k             float64 // α/(α-1)
	step          float64 // between nodes, in the log odds
	positive      float64 // P(Y > 0)
	logV, weights []float64
}

// stableAngle is θ₀ = atan(β·tan(πα/2))/α.
func stableAngle(alpha, beta float64) float64 {
	return math.Atan(beta*math.Tan(math.Pi*alpha/2)) / alpha
}

func newZolotarev(alpha, beta float64) zolotarev {
	angle := stableAngle(alpha, beta)
	length := math.Pi/2 + angle
	z := zolotarev{k: alpha / (alpha - 1), positive: length / math.Pi}
	z.step = 0.5 / z.k
	nodes := int(44 / z.step) // log odds from -18 to 26
	z.logV = make([]float64, nodes)
	z.weights = make([]float64, nodes)
	constant := math.Log(math.Cos(alpha*angle)) / (alpha - 1)
	for i := range nodes {
		odds := math.Exp(float64(i)*z.step - 18)
		fromStart := length * odds / (1 + odds) // θ + θ₀
		toEnd := length / (1 + odds)            // π/2 - θ
		cos := math.Sin(toEnd)
		z.logV[i] = constant + z.k*math.Log(cos/math.Sin(alpha*fromStart)) +
			math.Log(math.Sin(alpha*fromStart+toEnd)/cos)
		z.weights[i] = z.step * fromStart * toEnd / (length * math.Pi)
	}
	return z
}

// survival returns P(Y > y) and minus its derivative in ln y, which is y times the density.
func (z zolotarev) survival(logY float64) (mass, slope float64) {
	for i, logV := range z.logV {
		if exponent := z.k*logY + logV; exponent < maxExponent {
			g := math.Exp(exponent)
			piece := z.weights[i] * math.Exp(-g)
			mass += piece
			slope += z.k * g * piece
		}
	}
	return mass, slope
}

// upperTail returns the y with P(Y > y) = p, and E(Y-y)⁺.
func (z zolotarev) upperTail(p float64) (y, excess float64) {
	logRatio := func(logY float64) (float64, float64) {
		mass, slope := z.survival(logY)
		return math.Log(p / mass), slope / mass
	}
	logY := numeric.Root(logRatio, -14, 14, 1)

	// Integrating P(Y > s) over s > y turns the exponential into an incomplete gamma function.
	var last float64
	for i, logV := range z.logV {
		if exponent := z.k*logY + logV; exponent < maxExponent {
			last = z.weights[i] * math.Exp(-logV/z.k) * mathext.GammaIncRegComp(1/z.k, math.Exp(exponent))
			excess += last
		}
	}
	// Past the last node the terms are a geometric series, whose ratio nears 1 as α does.
	excess += last / math.Expm1(z.step/z.k)
	return math.Exp(logY), excess * math.Gamma(1+1/z.k)
}

// stableSurvival returns P(Y > y) and the density at y ≥ 0, for a standard stable Y with mean zero.
//
// The integral's nodes resolve neither a tiny nor a huge y, so there it uses Bergström's
// series in x = y/c, where c = cos(αθ₀)^(-1/α).
func stableSurvival(alpha, beta, y float64) (survival, density float64) {
	angle := stableAngle(alpha, beta)
	length := math.Pi/2 + angle
	c := math.Pow(math.Cos(alpha*angle), -1/alpha)
	x := y / c
	const terms = 4
	switch {
	case x < 1e-3:
		// P(Y > y) = P(Y > 0) + (1/π)·Σ Γ(1 + n/α)·sin(n·length)·(-x)ⁿ/(n·n!)
		survival = length / math.Pi
		for n := 1.0; n <= terms; n++ {
			term := math.Gamma(1+n/alpha) / math.Gamma(1+n) * math.Sin(n*length) * math.Pow(-x, n-1) / math.Pi
			survival -= term * x / n
			density += term / c
		}
	case math.Pow(x, alpha) > 1e3:
		// P(Y > y) = -(1/π)·Σ Γ(nα)·sin(nα·length)·(-1/x^α)ⁿ/n!
		ratio := -math.Pow(x, -alpha)
		for n := 1.0; n <= terms; n++ {
			term := -math.Gamma(n*alpha) / math.Gamma(1+n) * math.Sin(n*alpha*length) * math.Pow(ratio, n) / math.Pi
			survival += term
			density += term * n * alpha / y
		}
	default:
		survival, density = newZolotarev(alpha, beta).survival(math.Log(y))
		density /= y
	}
	return survival, density
}
