package backtest

import (
	"math"
	"math/bits"

	"varscope/model/internal/numeric"
)

var (
	tuffTest        = Test{Key: "tuff", Topic: When, joint: true, Name: "First failure", Question: "Was the first on time?"}
	haasTest        = Test{Key: "haas", Topic: When, joint: true, Name: "Haas", Question: "Are the gaps plausible?"}
	mixedKupiecTest = Test{Key: "mixed_kupiec", Topic: When, joint: true, Name: "Mixed Kupiec", Question: "Count and gaps right?"}
	durationTest    = Test{Key: "duration", Topic: When, Name: "Duration", Question: "Is the wait memoryless?"}
)

// timeUntilFirstFailure is the Kupiec statistic for one exception in the days up to the first.
func timeUntilFirstFailure(h hits) statistic {
	if len(h.days) == 0 {
		return statistic{undefined: noExceptions}
	}
	return kupiec(h.days[0]+1, 1, h.p)
}

// haas sums that statistic over every gap, the first from day 0.
func haas(h hits) statistic {
	s := timeUntilFirstFailure(h)
	for _, g := range h.appendGaps(nil) {
		s.value += float64(g.count) * kupiec(g.length, 1, h.p).value
	}
	s.df = len(h.days)
	return s
}

func mixedKupiec(h hits) statistic {
	s := haas(h)
	s.value += kupiec(h.n, len(h.days), h.p).value
	s.df++
	return s
}

// spell is a length of time, and how often it occurred.
type spell struct{ length, count int }

// appendGaps adds the days from each exception to the next. Equal lengths are pooled, so that
// a long sample costs little more than a short one.
func (h hits) appendGaps(spells []spell) []spell {
	var counts [512]int32
	var seen [len(counts) / 64]uint64
	for i := 1; i < len(h.days); i++ {
		if gap := uint(h.days[i] - h.days[i-1]); gap < uint(len(counts)) {
			counts[gap]++
			seen[gap/64] |= 1 << (gap % 64)
		} else {
			spells = append(spells, spell{int(gap), 1})
		}
	}
	for i, word := range seen {
		for ; word != 0; word &= word - 1 {
			length := 64*i + bits.TrailingZeros64(word)
			spells = append(spells, spell{length, int(counts[length])})
		}
	}
	return spells
}

// appendSpells adds the gaps, and then the spells at the ends. Those are censored: all that is known is that they lasted this long.
func (h hits) appendSpells(spells []spell) (_ []spell, uncensored int) {
	spells = h.appendGaps(spells)
	uncensored = len(spells)
	if first := h.days[0]; first > 0 {
		spells = append(spells, spell{first + 1, 1})
	}
	if last := h.days[len(h.days)-1]; last < h.n-1 {
		spells = append(spells, spell{h.n - 1 - last, 1})
	}
	return spells, uncensored
}

const leastShape, mostShape = 0.001, 10

// duration is the Christoffersen-Pelletier likelihood ratio of a Weibull law for the gaps
// against the exponential. A shape below 1 means that exceptions cluster.
func duration(h hits) statistic {
	if len(h.days) < 2 {
		return statistic{undefined: "it takes two exceptions"}
	}
	const usual = 64 // so many spells fit on the stack
	spells, uncensored := h.appendSpells(make([]spell, 0, usual))
	logs, sumLogs, complete := make([]float64, 0, usual), 0.0, float64(len(h.days)-1)
	for i, s := range spells {
		logs = append(logs, math.Log(float64(s.length)))
		if i < uncensored {
			sumLogs += float64(s.count) * logs[i]
		}
	}
	// With the scale at its best, the log-likelihood is m·ln(b/Σdᵇ) + (b-1)Σln d, which is concave in b.
	moments := func(b float64) (sum, first, second float64) {
		for i, s := range spells {
			w := float64(s.count) * math.Exp(b*logs[i])
			sum, first, second = sum+w, first+w*logs[i], second+w*logs[i]*logs[i]
		}
		return sum, first / sum, second / sum
	}
	profile := func(b, sum float64) float64 { return complete*math.Log(b/sum) + (b-1)*sumLogs }
	var exponential float64
	shape := numeric.Root(func(b float64) (float64, float64) {
		sum, first, second := moments(b)
		if b == 1 { // where the search starts
			exponential = profile(b, sum)
		}
		return -(complete*(1/b-first) + sumLogs), complete * (1/(b*b) + second - first*first)
	}, leastShape, mostShape, 1)
	sum, _, _ := moments(shape)
	return statistic{value: 2 * (profile(shape, sum) - exponential), df: 1, shape: shape}
}
