package instrument

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// Gains is the distribution of a payoff's gain, when the risk factor has a smooth one.
type Gains struct {
	payoff   *Payoff
	cdf      func(factor float64) float64
	scale    float64
	branches []branch
}

// branch is a stretch of the risk factor over which the gain only rises or only falls.
type branch struct{ worst, best end }

type end struct{ factor, gain, below float64 } // below is the chance of a lower factor

// reach is the greatest move that counts: a price times or over e, or 25 points of yield. A fat tail of log returns has no
// mean price, so without a limit a short call would have no ES.
func (t Terms) reach() float64 {
	if t.Kind == Bond {
		return 0.25
	}
	return 1
}

// Under returns the gains under a distribution of the risk factor, whose standard deviation is about scale.
func (p *Payoff) Under(cdf func(factor float64) float64, scale float64) Gains {
	g, reach := Gains{payoff: p, cdf: cdf, scale: scale}, p.reach()
	ends := []end{{-reach, p.At(-reach), 0}}
	if turn := p.turn(); math.Abs(turn) < reach {
		ends = append(ends, end{turn, p.At(turn), cdf(turn)})
	}
	ends = append(ends, end{reach, p.At(reach), 1})
	for i, to := range ends[1:] {
		if from := ends[i]; from.gain <= to.gain {
			g.branches = append(g.branches, branch{from, to})
		} else {
			g.branches = append(g.branches, branch{to, from})
		}
	}
	return g
}

// edge returns where on a branch the gains up to some level end.
func (g Gains) edge(b branch, gain float64) end {
	switch {
	case gain < b.worst.gain:
		return b.worst
	case gain >= b.best.gain:
		return b.best
	}
	factor := root(func(factor float64) float64 { return g.payoff.At(factor) - gain }, b.worst.factor, b.best.factor, 1e-11*g.scale)
	return end{factor, gain, g.cdf(factor)}
}

// CDF returns the chance of at most a gain.
func (g Gains) CDF(gain float64) (chance float64) {
	for _, b := range g.branches {
		chance += math.Abs(g.edge(b, gain).below - b.worst.below)
	}
	return min(chance, 1)
}

// Quantile returns the p-quantile of the gain, and the move of the risk factor at which each branch has that gain, if it has.
func (g Gains) Quantile(p float64) (gain float64, factors []float64) {
	b := g.branches[0]
	if len(g.branches) == 1 { // the gain's quantile is then the gain at the factor's
		factor := root(func(factor float64) float64 { return math.Abs(g.cdf(factor)-b.worst.below) - p }, b.worst.factor, b.best.factor,
			1e-11*g.scale)
		return g.payoff.At(factor), []float64{factor}
	}
	other := g.branches[1]
	worst, best := min(b.worst.gain, other.worst.gain), max(b.best.gain, other.best.gain)
	size := math.Abs(g.payoff.Delta*g.scale) + math.Abs(g.payoff.Gamma*g.scale*g.scale)
	gain = root(func(gain float64) float64 { return g.CDF(gain) - p }, worst, best, 1e-10*size)
	for _, b := range g.branches {
		if gain >= b.worst.gain && gain <= b.best.gain {
			factors = append(factors, g.edge(b, gain).factor)
		}
	}
	return gain, factors
}

// Tail returns the p-quantile q of the gain, and its mean over the worst share p, which is q - E[max(q - gain, 0)]/p.
func (g Gains) Tail(p float64) (quantile, mean float64) {
	quantile, _ = g.Quantile(p)
	excess := 0.0
	for _, b := range g.branches {
		edge := g.edge(b, quantile)
		excess += g.excess(b, edge.factor) + max(quantile-edge.gain, 0)*math.Abs(edge.below-b.worst.below)
	}
	return quantile, quantile - excess/p
}

// The nodes and weights of Gauss and Legendre's rule on [0, 1].
var nodes, weights [6]float64

func init() { quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1) }

// excess integrates, from a move out to a branch's worst end, the loss's slope times the chance of a worse move.
// Each stretch is twice as long as the last, so a fat tail takes only a few more.
func (g Gains) excess(b branch, from float64) (sum float64) {
	const negligible = 1e-14
	direction, left, step := math.Copysign(1, b.worst.factor-from), math.Abs(b.worst.factor-from), 1e-4*g.scale
	for width, chance := g.scale/2, 1.0; left > 0 && chance > negligible; width *= 2 {
		width = min(width, left)
		for i, node := range nodes {
			factor := from + direction*node*width
			chance = math.Abs(g.cdf(factor) - b.worst.below)
			sum += weights[i] * width * chance * math.Abs(g.payoff.At(factor+step)-g.payoff.At(factor-step)) / (2 * step)
		}
		from, left = from+direction*width, left-width
	}
	return sum
}

// root finds where a function that rises from a to b crosses zero, or returns the end that is nearest to that. It uses
// Ridders's method, which at least halves the bracket each time, and so also finds a jump.
func root(f func(float64) float64, a, b, tolerance float64) float64 {
	fa, fb := f(a), f(b)
	if fa >= 0 {
		return a
	}
	narrow := func(x float64) float64 {
		value := f(x)
		if value < 0 {
			a, fa = x, value
		} else {
			b, fb = x, value
		}
		return value
	}
	for range 200 {
		if fb <= 0 || math.Abs(b-a) <= tolerance {
			break
		}
		first, product, middle := a, fa*fb, (a+b)/2
		value := narrow(middle)
		guess := middle - (middle-first)*value/math.Sqrt(value*value-product)
		if !((guess-a)*(b-guess) > 0) {
			continue
		}
		// A guess closes in from one side only, so a step just beyond it brings the other end along.
		step := math.Copysign(tolerance/2, b-a)
		beyond := guess - step*math.Copysign(1, narrow(guess))
		if (beyond-a)*(b-beyond) > 0 {
			narrow(beyond)
		}
	}
	return b
}
