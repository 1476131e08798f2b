package backtest

import (
	"cmp"
	"slices"

	"varscope/model/internal/numeric"
)

var multilevelTest = Test{Key: "multilevel", Topic: HowMany, Name: "Multilevel", Question: "Right at several levels?"}

// Multilevel is the Pérignon-Smith test on the same days forecast at different confidences:
// a multinomial likelihood ratio over the slices between the levels.
func Multilevel(levels []Sample, level float64) Test {
	undefined := func(reason string) Test { return multilevelTest.judge(statistic{undefined: reason}, level) }
	if len(levels) == 0 {
		return undefined("it takes forecasts at several levels")
	}
	levels = slices.SortedFunc(slices.Values(levels), func(a, b Sample) int { return cmp.Compare(a.Confidence, b.Confidence) })
	n := len(levels[0].Returns)
	for i, s := range levels {
		if s.validate() != nil || len(s.Returns) != n || i > 0 && s.Confidence == levels[i-1].Confidence {
			return undefined("the levels must differ, and cover the same days")
		}
	}
	// A day belongs to the furthest level that it exceeds, even if separately fitted VaRs cross.
	counts := make([]int, len(levels)+1)
	for day := range n {
		slice := len(levels)
		for slice > 0 && !levels[slice-1].isException(day) {
			slice--
		}
		counts[slice]++
	}
	s, above := statistic{df: len(levels)}, 1.0
	for i, count := range counts {
		below := 0.0
		if i < len(levels) {
			below = numeric.Complement(levels[i].Confidence)
		}
		s.value += deviance(count, float64(n)*(above-below))
		above = below
	}
	return multilevelTest.judge(s, level)
}
