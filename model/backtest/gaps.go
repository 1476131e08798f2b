package backtest

import (
	"math"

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
	for _, g := range h.gaps() {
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

// gaps returns the days from each exception to the next. Equal lengths are pooled, so that
// a long sample costs little more than a short one.
func (h hits) gaps() (spells []spell) {
	var counts [512]int32
	spells = make([]spell, 0, min(len(h.days), len(counts))+2)
	for i := 1; i < len(h.days); i++ {
		if gap := h.days[i] - h.days[i-1]; gap < len(counts) {
			counts[gap]++
		} else {
			spells = append(spells, spell{gap, 1})
		}
	}
	for length, count := range counts {
		if count > 0 {
			spells = append(spells, spell{length, int(count)})
		}
	}
	return spells
}

const leastShape, mostShape = 0.001, 10

// duration is the Christoffersen-Pelletier likelihood ratio of a Weibull law for the gaps
// against the exponential. A shape below 1 means that exceptions cluster.
func duration(h hits) statistic {
	if len(h.days) < 2 {
		return statistic{undefined: "it takes two exceptions"}
	}
	spells, complete := h.gaps(), float64(len(h.days)-1)
	uncensored := len(spells)
	// The spells at the ends are censored: all that is known is that they lasted this long.
	if first := h.days[0]; first > 0 {
		spells = append(spells, spell{first + 1, 1})
	}
	if last := h.days[len(h.days)-1]; last < h.n-1 {
		spells = append(spells, spell{h.n - 1 - last, 1})
	}
	logs, sumLogs := make([]float64, len(spells)), 0.0
	for i, s := range spells {
		logs[i] = math.Log(float64(s.length))
		if i < uncensored {
			sumLogs += float64(s.count) * logs[i]
		}
	}
	// With the scale at its best, the log-likelihood is m·ln(b/Σdᵇ) + (b-1)Σln d, which is concave in b.
	profile := func(b float64) (value, slope, curve float64) {
		var sum, first, second float64
		for i, s := range spells {
			w := float64(s.count) * math.Exp(b*logs[i])
			sum, first, second = sum+w, first+w*logs[i], second+w*logs[i]*logs[i]
		}
		first, second = first/sum, second/sum
		return complete*math.Log(b/sum) + (b-1)*sumLogs, complete*(1/b-first) + sumLogs, -complete * (1/(b*b) + second - first*first)
	}
	shape := numeric.Root(func(b float64) (float64, float64) {
		_, slope, curve := profile(b)
		return -slope, -curve
	}, leastShape, mostShape, 1)
	best, _, _ := profile(shape)
	null, _, _ := profile(1)
	return statistic{value: 2 * (best - null), df: 1, shape: shape}
}
