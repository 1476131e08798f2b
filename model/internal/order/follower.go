package order

import (
	"cmp"
	"math"
	"slices"
)

// Follower is a [Selector] for a sliding window whose values all change a little at each step, as residuals do.
// It also remembers their order, so that little is left to sort.
type Follower struct {
	bound  float64
	first  int     // the day at which the last window began
	ranked []int32 // the places of the values at or below bound, from the lowest up
	lowest []float64

	sifted []int32
	isLow  []bool // by place; all false between calls
}

// Sieve sets a sample's values at the places where they are at or below a bound, and appends those places. It may add others.
type Sieve func(places []int32, sample []float64, bound float64) []int32

// PlacesBelow is the [Sieve] of a sample whose values are all set.
func PlacesBelow(places []int32, sample []float64, bound float64) []int32 {
	for i, x := range sample {
		if !(x > bound) { // a NaN is kept, so that it shows
			places = append(places, int32(i))
		}
	}
	return places
}

// Lowest is [Selector.Lowest] for the window that begins on a day. The sample is only room, which sift fills.
func (f *Follower) Lowest(sample []float64, first, k int, sift Sieve) []float64 {
	if len(f.isLow) != len(sample) {
		*f = Follower{isLow: make([]bool, len(sample))}
	}
	if len(f.lowest) > k+2*spare(k) {
		f.bound = f.lowest[k+spare(k)-1]
	}
	if len(f.lowest) > 0 {
		f.sifted = sift(f.sifted[:0], sample, f.bound)
		f.reorder(sample, int32(first-f.first))
	}
	if len(f.ranked) < k {
		f.sifted = sift(f.sifted[:0], sample, math.Inf(1))
		f.lowest = append(f.lowest[:0], sample...)
		f.bound = Nth(f.lowest, min(k+spare(k), len(sample))-1)
		f.ranked = PlacesBelow(f.ranked[:0], sample, f.bound)
		slices.SortFunc(f.ranked, func(a, b int32) int { return cmp.Compare(sample[a], sample[b]) })
	}
	f.first, f.lowest = first, f.lowest[:0]
	for _, place := range f.ranked {
		f.lowest = append(f.lowest, sample[place])
	}
	return f.lowest
}

// reorder ranks the sifted places by an insertion sort, which starts from their order before the window slid.
func (f *Follower) reorder(sample []float64, slid int32) {
	for _, place := range f.sifted {
		f.isLow[place] = sample[place] <= f.bound
	}
	ranked := f.ranked[:0] // it never overtakes the reading of f.ranked
	for _, place := range f.ranked {
		if place -= slid; place >= 0 && int(place) < len(sample) && f.isLow[place] {
			ranked, f.isLow[place] = append(ranked, place), false
		}
	}
	for _, place := range f.sifted {
		if f.isLow[place] {
			ranked, f.isLow[place] = append(ranked, place), false
		}
	}
	for i, place := range ranked {
		for ; i > 0 && sample[ranked[i-1]] > sample[place]; i-- {
			ranked[i] = ranked[i-1]
		}
		ranked[i] = place
	}
	f.ranked = ranked
}
