package backtest

var (
	independenceTest        = Test{Key: "independence", Topic: When, Name: "Independence", Question: "Is the next day as usual?"}
	conditionalCoverageTest = Test{
		Key: "conditional_coverage", Topic: When, joint: true, Name: "Cond. coverage", Question: "Count and next day right?",
	}
)

// Transitions counts pairs of consecutive days, by [yesterday][today], with 1 for an exception.
type Transitions [2][2]int

// Rate returns the share of exceptions after a quiet day (0) or after an exception (1),
// and whether any day followed one.
func (t Transitions) Rate(yesterday int) (rate float64, ok bool) {
	days := t[yesterday][0] + t[yesterday][1]
	if days == 0 {
		return 0, false
	}
	return float64(t[yesterday][1]) / float64(days), true
}

func transitions(h hits) (t Transitions) {
	if x := len(h.days); x > 0 {
		neighbours := 0
		for i, day := range h.days[1:] {
			if day == h.days[i]+1 {
				neighbours++
			}
		}
		t[1][1], t[0][1], t[1][0] = neighbours, x-neighbours, x-neighbours
		if h.days[0] == 0 {
			t[0][1]--
		}
		if h.days[x-1] == h.n-1 {
			t[1][0]--
		}
	}
	t[0][0] = h.n - 1 - t[0][1] - t[1][0] - t[1][1]
	return t
}

// independence is Christoffersen's likelihood ratio of a Markov chain against independent days.
func independence(h hits) statistic {
	switch len(h.days) {
	case 0:
		return statistic{undefined: noExceptions}
	case h.n:
		return statistic{undefined: "every day is an exception"}
	}
	t, s := transitions(h), statistic{df: 1}
	for from := range 2 {
		for to := range 2 {
			expected := float64(t[from][0]+t[from][1]) * float64(t[0][to]+t[1][to]) / float64(h.n-1)
			s.value += deviance(t[from][to], expected)
		}
	}
	return s
}

// conditionalCoverage is defined even when all days are alike: the chain then adds nothing to Kupiec.
func conditionalCoverage(h hits) statistic {
	return statistic{value: kupiec(h.n, len(h.days), h.p).value + independence(h).value, df: 2}
}

const noExceptions = "there is no exception"
