package order

import (
	"math"
	"slices"
)

// Selector picks the lowest values out of one sample after another. It is fast
// when consecutive samples are alike, because it remembers how low is low enough.
type Selector struct {
	bound   float64
	lowest  []float64 // sorted; every value of the sample at or below bound
	scratch []float64
}

// Lowest returns, in order, at least the k lowest values and all their ties.
// The slice is valid until the next call.
func (s *Selector) Lowest(sample []float64, k int) []float64 {
	if len(s.lowest) > 0 {
		s.tighten(k)
		s.collect(sample)
	}
	if len(s.lowest) < k {
		s.scratch = append(s.scratch[:0], sample...)
		s.bound = Nth(s.scratch, min(k+spare(k), len(sample))-1)
		s.collect(sample)
	}
	slices.Sort(s.lowest)
	return s.lowest
}

// Heeds reports whether either value is low enough to matter to Slide. It is inlined, so a loop can spare most of its calls.
func (s *Selector) Heeds(left, entered float64) bool { return !(left > s.bound && entered > s.bound) }

// Slide updates the lowest values for a window that has lost one value and gained
// another since the last call. It reports whether the k lowest or their ties may have changed.
func (s *Selector) Slide(window []float64, left, entered float64, k int) (lowest []float64, changed bool) {
	if left == entered || !s.Heeds(left, entered) {
		return s.lowest, false
	}
	changed = min(left, entered) <= s.lowest[k-1]
	if left <= s.bound {
		at := CountBelow(s.lowest, left)
		s.lowest = append(s.lowest[:at], s.lowest[at+1:]...)
	}
	if entered <= s.bound {
		at := CountBelow(s.lowest, entered)
		s.lowest = append(s.lowest, 0)
		copy(s.lowest[at+1:], s.lowest[at:])
		s.lowest[at] = entered
	}
	if len(s.lowest) < k && !s.widen(window, k) {
		s.lowest = s.lowest[:0]
		return s.Lowest(window, k), true
	}
	s.tighten(k)
	return s.lowest, changed
}

// widen raises the bound so far as would double the values in an exponential tail, which is much cheaper than selecting afresh.
// It reports whether that let in enough, and not far too many.
func (s *Selector) widen(sample []float64, k int) bool {
	lowest, known, old := s.lowest, len(s.lowest), s.bound
	if known == 0 {
		return false
	}
	bound := old + (old - lowest[known/2])
	for _, x := range sample {
		if x <= bound && x > old {
			lowest = append(lowest, x)
		}
	}
	s.lowest, s.bound = lowest, bound
	if len(lowest) < k || len(lowest) > 4*(k+spare(k)) {
		return false
	}
	slices.Sort(lowest[known:])
	return true
}

// spare is how many values to keep beyond k, so that chance seldom leaves too few.
func spare(k int) int { return 4 + 3*int(math.Sqrt(float64(k))) }

func (s *Selector) collect(sample []float64) {
	lowest, bound := s.lowest[:0], s.bound
	for _, x := range sample {
		if x <= bound {
			lowest = append(lowest, x)
		}
	}
	s.lowest = lowest
}

// tighten lowers the bound when it lets in many more values than needed.
func (s *Selector) tighten(k int) {
	extra := spare(k)
	if len(s.lowest) <= k+2*extra {
		return
	}
	keep := k + extra
	s.bound = s.lowest[keep-1]
	for keep < len(s.lowest) && s.lowest[keep] == s.bound {
		keep++
	}
	s.lowest = s.lowest[:keep]
}

// CountBelow is a binary search that does not branch on the values: returns are random, so half of its branches would be mispredicted.
func CountBelow(sorted []float64, x float64) (count int) {
	for left := len(sorted); left > 0; left /= 2 {
		less := 0
		if sorted[count+left/2] < x {
			less = 1
		}
		count += less * (left - left/2)
	}
	return count
}

// Nth returns the value that sorting would put at index n, reordering xs (Hoare's selection).
func Nth(xs []float64, n int) float64 {
	for lo, hi := 0, len(xs)-1; lo < hi; {
		a, b, c := xs[lo], xs[(lo+hi)/2], xs[hi]
		pivot := max(min(a, b), min(max(a, b), c))
		i, j := lo, hi
		for i <= j {
			for xs[i] < pivot {
				i++
			}
			for xs[j] > pivot {
				j--
			}
			if i <= j {
				xs[i], xs[j] = xs[j], xs[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			lo = i
		}
		if n < i {
			hi = j
		}
	}
	return xs[n]
}
