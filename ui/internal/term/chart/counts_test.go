package chart

import (
	"slices"
	"testing"

	"varscope/data"
	"varscope/ui/internal/content/figure"
)

func TestTheOverviewsBracketsHoldOnlyTheExceptionsOnScreen(t *testing.T) {
	f := figure.Overview{Days: figure.Days{Dates: make([]data.Date, 50)}, Exceptions: []int{0, 21, 24, 28, 49}}
	for _, c := range []struct {
		lo, hi, from, to int
		counts           []int
	}{
		{23, 27, 2, 2, []int{1, 1, 1, 1, 1}},
		{0, 50, 0, 4, []int{1, 0, 3, 0, 1}},
		{1, 5, 1, 1, []int{1, 0, 3, 0, 1}},
		{22, 49, 2, 3, []int{1, 1, 2, 0, 1}},
	} {
		f.Lo, f.Hi = c.lo, c.hi
		if counts, from, to := overviewCounts(Timeline{f.Days, 5}, f); from != c.from || to != c.to || !slices.Equal(counts, c.counts) {
			t.Errorf("days %d to %d give %v, in columns %d to %d", c.lo, c.hi, counts, from, to)
		}
	}
}
