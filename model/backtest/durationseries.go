package backtest

import (
	"math"

	"varscope/model/internal/numeric"
)

// seriesOrder is even, so that the last term cannot be small through cancellation.
const seriesOrder = 14

// durationSeries gives the statistic of [duration] for simulated runs, to 10⁻¹⁰, without an exponential for each spell and step.
// With δ = b - 1 and any centre c, Σdᵇ is exp(δc)·Σₖ δᵏ·Σ d(ln d - c)ᵏ/k!, and the inner terms depend on the length d alone.
type durationSeries struct {
	centre   float64
	byLength []lengthTerms
	spells   []spell
}

type lengthTerms struct {
	log   float64
	terms [seriesOrder + 1]float64 // the first is 0 until they are known
}

func newDurationSeries(days, exceptions int) *durationSeries {
	meanGap := float64(days) / float64(exceptions+1)
	return &durationSeries{centre: math.Log(meanGap) + 0.25, byLength: make([]lengthTerms, min(days+1, int(10*meanGap), 4096))}
}

func (s *durationSeries) fill(t *lengthTerms, length int) {
	t.log, t.terms[0] = math.Log(float64(length)), float64(length)
	for k := 1; k <= seriesOrder; k++ {
		t.terms[k] = t.terms[k-1] * ((t.log - s.centre) / float64(k))
	}
}

func (s *durationSeries) of(h hits) statistic {
	const fewest = 12 // with fewer exceptions the shape is seldom near enough to 1
	if len(h.days) < fewest {
		return duration(h)
	}
	var uncensored int
	s.spells, uncensored = h.appendSpells(s.spells[:0])
	var sums [seriesOrder + 1]float64
	var rare lengthTerms
	complete, sumLogs := float64(len(h.days)-1), 0.0
	for i, spell := range s.spells {
		t, count := &rare, float64(spell.count)
		if spell.length < len(s.byLength) {
			t = &s.byLength[spell.length]
		}
		if t == &rare || t.terms[0] == 0 {
			s.fill(t, spell.length)
		}
		if i < uncensored {
			sumLogs += count * t.log
		}
		for k := 0; k <= seriesOrder-4; k += 5 { // unrolled, since the loop costs as much as its body
			sums[k] += count * t.terms[k]
			sums[k+1] += count * t.terms[k+1]
			sums[k+2] += count * t.terms[k+2]
			sums[k+3] += count * t.terms[k+3]
			sums[k+4] += count * t.terms[k+4]
		}
	}
	drift, sum := sumLogs/complete-s.centre, 0.0
	const lowest, highest = 0.4, 1.6
	shape := numeric.Root(func(b float64) (float64, float64) {
		var first, half float64
		sum = 0
		for k := seriesOrder; k >= 0; k-- {
			sum, first, half = sum*(b-1)+sums[k], first*(b-1)+sum, half*(b-1)+first
		}
		first /= sum
		return first - 1/b - drift, 1/(b*b) + 2*half/sum - first*first
	}, lowest, highest, 1)
	sum = 0
	last := sums[seriesOrder]
	for k := seriesOrder; k > 0; k-- {
		sum, last = (sum+sums[k])*(shape-1), last*(shape-1)
	}
	if sum += sums[0]; !(shape > lowest+0.01 && shape < highest-0.01 && complete*last < 5e-11*sum) {
		return duration(h)
	}
	return statistic{value: 2 * complete * (math.Log(shape*sums[0]/sum) + (shape-1)*drift), df: 1, shape: shape}
}
