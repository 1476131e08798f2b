package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
)

var stable = Definition{
	Info: method.Info{
		Name:    "stable",
		Title:   "Stable",
		Assumes: "Scaled returns are α-stable, as sums of many wild shocks are. α = 2 is the normal; below 2 the variance is infinite, so far-out VaR and ES become very large. β gives skew.",
		Formula: "|characteristic function| = exp(-|scale·t|^α), fitted by regression on the sample's",
	},
	New: func(Options) (Distribution, Estimator) { return nil, new(stableEstimator).fit },
}

// alphaStable is in Nolan's S0 form.
type alphaStable struct{ alpha, beta, scale, location float64 }

func (l alphaStable) Params() []method.Param {
	return []method.Param{{Name: "α", Value: l.alpha}, {Name: "β", Value: l.beta}, {Name: "scale", Value: l.scale}, {Name: "m", Value: l.location}}
}

func (l alphaStable) Tail(p float64) (quantile, mean float64) {
	if l.alpha == 2 {
		quantile, mean = Normal{}.Tail(p)
		return l.location + math.Sqrt2*l.scale*quantile, l.location + math.Sqrt2*l.scale*mean
	}
	// The loss Y is standard stable with skew -β and mean zero. The integral covers only y > 0,
	// so a quantile on the other side comes from -Y, using E(Y-y)⁺ = E(y-Y)⁺ - y.
	var y, beyond float64
	if losses := newZolotarev(l.alpha, -l.beta); p < losses.positive {
		y, beyond = losses.upperTail(p)
	} else {
		y, beyond = newZolotarev(l.alpha, l.beta).upperTail(1 - p)
		y, beyond = -y, beyond+y
	}
	centre := l.location - l.beta*l.scale*math.Tan(math.Pi*l.alpha/2)
	return centre - l.scale*y, centre - l.scale*(y+beyond/p)
}

// zolotarev is the integral P(Y > y) = (1/π)∫exp(-yᵏ·V(θ))dθ with k = α/(α-1), for y > 0.
// θ is a logistic function of evenly spaced nodes, which resolves both ends of its range.
type zolotarev struct {
	k, step       float64
	positive      float64 // P(Y > 0)
	logV, weights []float64
}

func newZolotarev(alpha, beta float64) zolotarev {
	skew := math.Atan(beta*math.Tan(math.Pi*alpha/2)) / alpha
	length := math.Pi/2 + skew
	z := zolotarev{k: alpha / (alpha - 1), positive: length / math.Pi}
	z.step = 0.5 / z.k
	nodes := int(44 / z.step)
	z.logV, z.weights = make([]float64, nodes), make([]float64, nodes)
	constant := math.Log(math.Cos(alpha*skew)) / (alpha - 1)
	for i := range nodes {
		odds := math.Exp(float64(i)*z.step - 18)
		fromStart, toEnd := length*odds/(1+odds), length/(1+odds)
		cos := math.Sin(toEnd)
		z.logV[i] = constant + z.k*math.Log(cos/math.Sin(alpha*fromStart)) + math.Log(math.Sin(alpha*fromStart+toEnd)/cos)
		z.weights[i] = z.step * fromStart * toEnd / (length * math.Pi)
	}
	return z
}

// upperTail returns the y with P(Y > y) = p, and E(Y-y)⁺.
func (z zolotarev) upperTail(p float64) (y, beyond float64) {
	const negligible = 4 // exp(-exp(4)) is 2e-24
	logY := numeric.Root(func(logY float64) (float64, float64) {
		var mass, slope float64
		for i, logV := range z.logV {
			if exponent := z.k*logY + logV; exponent < negligible {
				g := math.Exp(exponent)
				piece := z.weights[i] * math.Exp(-g)
				mass, slope = mass+piece, slope+z.k*g*piece
			}
		}
		return math.Log(p / mass), slope / mass
	}, -14, 14, 1)

	// Integrating P(Y > s) over s > y turns the exponential into an incomplete gamma function.
	var last float64
	for i, logV := range z.logV {
		if exponent := z.k*logY + logV; exponent < negligible {
			last = z.weights[i] * math.Exp(-logV/z.k) * mathext.GammaIncRegComp(1/z.k, math.Exp(exponent))
			beyond += last
		}
	}
	// Past the last node the terms shrink geometrically, but slowly when α is near 1.
	beyond += last / math.Expm1(z.step/z.k)
	return math.Exp(logY), beyond * math.Gamma(1+1/z.k)
}
