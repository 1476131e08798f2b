package backtest

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// berkowitz is the likelihood ratio of a free μ and σ against 0 and 1, for y = Φ⁻¹(pit) censored above Φ⁻¹(p), and below any floor.
func berkowitz(t tailDays) float64 { return berkowitzBy(distuv.UnitNormal.Quantile, t) }

func berkowitzBy(quantile func(float64) float64, t tailDays) float64 {
	l := censoredNormal{above: float64(t.n - len(t.pit)), top: quantile(t.p)}
	for _, pit := range t.pit {
		if pit < t.floor {
			l.below++
			continue
		}
		y := quantile(pit)
		l.seen, l.sum, l.squares = l.seen+1, l.sum+y, l.squares+y*y
	}
	if l.below > 0 {
		l.bottom = quantile(t.floor)
	}
	if l.seen == 0 { // a wide enough normal has nothing between the cuts, and any shares beyond them
		n := float64(t.n)
		return deviance(int(l.above), n*(1-t.p)) + deviance(int(l.below), n*t.floor)
	}
	standard := l.at(0, 1)
	return 2 * (l.maximum(standard) - standard)
}

// censoredNormal is the log-likelihood of normal values of which some are known only to lie above top or below bottom.
// In a = μ/σ and b = 1/σ it is concave (Olsen, 1978), so Newton's method finds its maximum.
type censoredNormal struct {
	seen, sum, squares float64
	above, top         float64
	below, bottom      float64
}

func (l *censoredNormal) at(a, b float64) float64 {
	value := l.seen*math.Log(b) - (b*b*l.squares-2*a*b*l.sum+l.seen*a*a)/2 + l.above*math.Log(distuv.UnitNormal.CDF(a-b*l.top)+1e-300)
	if l.below > 0 {
		value += l.below * math.Log(distuv.UnitNormal.CDF(b*l.bottom-a)+1e-300)
	}
	return value
}

// maximum climbs from the standard normal, whose likelihood it is given.
func (l *censoredNormal) maximum(standard float64) float64 {
	a, b, best := 0.0, 1.0, standard
	for range 60 {
		inA, inB := b*l.sum-l.seen*a, l.seen/b-b*l.squares+a*l.sum
		aa, ab, bb := l.seen, -l.sum, l.seen/(b*b)+l.squares
		censor := func(count, cut, sign float64) {
			u := sign * (a - b*cut)
			mills := distuv.UnitNormal.Prob(u) / (distuv.UnitNormal.CDF(u) + 1e-300)
			bend := count * mills * (u + mills)
			inA, inB = inA+sign*count*mills, inB-sign*count*mills*cut
			aa, ab, bb = aa+bend, ab-bend*cut, bb+bend*cut*cut
		}
		censor(l.above, l.top, 1)
		if l.below > 0 {
			censor(l.below, l.bottom, -1)
		}
		stepA, stepB := (bb*inA-ab*inB)/(aa*bb-ab*ab), (aa*inB-ab*inA)/(aa*bb-ab*ab)
		if !(stepA*inA+stepB*inB > 1e-10) {
			break
		}
		for share := 1.0; share > 1e-9; share /= 2 {
			if value := l.at(a+share*stepA, b+share*stepB); value > best {
				a, b, best = a+share*stepA, b+share*stepB, value
				break
			}
		}
	}
	return best
}
