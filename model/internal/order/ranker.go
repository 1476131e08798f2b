package order

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// MaxRanked is the longest window of a Ranker.
const MaxRanked = math.MaxUint16

// Ranker places each value of a series among those just before it. It sorts the series once, and then a window is
// only a set of ranks. The zero value is ready, and keeps its memory from one call to the next.
type Ranker struct {
	keys, spare []uint64
	ranks       []rank
}

// rank is a value's index in sorted order, and the indices [lo, hi) of all that equal it.
type rank struct{ own, lo, hi int32 }

// Places fills places with those of the last values, each in the window of len(values) - len(places) before it:
// (values below + half of those equal + ½)/(window + 1). No value may be NaN.
func (r *Ranker) Places(values, places []float64) {
	ranks, size := r.rank(values), len(values)-len(places)
	window := newRankSet(len(values))
	for _, first := range ranks[:size] {
		window.flip(first.own, 1)
	}
	for day, next := range ranks[size:] {
		below := window.countBelow(next.lo)
		through := below
		if next.hi > next.lo+1 {
			through = window.countBelow(next.hi)
		}
		places[day] = float64(below+through+1) / float64(2*size+2)
		window.flip(ranks[day].own, -1)
		window.flip(next.own, 1)
	}
}

func (r *Ranker) rank(values []float64) []rank {
	n := len(values)
	r.keys, r.spare, r.ranks = slices.Grow(r.keys[:0], n)[:n], slices.Grow(r.spare[:0], n)[:n], slices.Grow(r.ranks[:0], n)[:n]
	sorted, ranks := sortRoughly(values, r.keys, r.spare), r.ranks
	for lo := 0; lo < n; {
		hi := lo + 1
		for hi < n && sorted[hi]>>32 == sorted[lo]>>32 {
			hi++
		}
		if hi == lo+1 {
			ranks[uint32(sorted[lo])] = rank{int32(lo), int32(lo), int32(hi)}
		} else {
			rankClose(values, sorted[:hi], lo, ranks)
		}
		lo = hi
	}
	return ranks
}

// rankClose finishes the sorting of the keys from lo on, whose values agree in their leading bits, and ranks them.
func rankClose(values []float64, sorted []uint64, lo int, ranks []rank) {
	slices.SortFunc(sorted[lo:], func(a, b uint64) int { return cmp.Compare(values[uint32(a)], values[uint32(b)]) })
	for hi := lo; lo < len(sorted); lo = hi {
		for hi < len(sorted) && values[uint32(sorted[hi])] == values[uint32(sorted[lo])] {
			hi++
		}
		for own := lo; own < hi; own++ {
			ranks[uint32(sorted[own])] = rank{int32(own), int32(lo), int32(hi)}
		}
	}
}

// sortRoughly is a radix sort by the values' leading 32 bits. Each key holds those above its value's index.
func sortRoughly(values []float64, keys, spare []uint64) []uint64 {
	const width, mask = 11, 1<<11 - 1
	var counts [3][mask + 1]uint32
	for i, value := range values {
		raw := math.Float64bits(value + 0)                // adding 0 turns -0 into 0
		ordered := raw ^ (uint64(int64(raw)>>63) | 1<<63) // as whole numbers, these are in the values' order
		keys[i] = ordered>>32<<32 | uint64(i)
		counts[0][ordered>>32&mask]++
		counts[1][ordered>>(32+width)&mask]++
		counts[2][ordered>>(32+2*width)]++
	}
	for digit := range counts {
		next, start, shift := &counts[digit], uint32(0), uint(32+width*digit)&63
		for i, count := range next {
			next[i], start = start, start+count
		}
		for _, key := range keys {
			spare[next[key>>shift&mask]] = key
			next[key>>shift&mask]++
		}
		keys, spare = spare, keys
	}
	return keys
}

// rankSet has a bit for each rank, and a tree that counts the bits of its words. Every walk
// through the tree is of one length and has no branch, since the ranks come in random order.
type rankSet struct {
	words []uint64
	// Node i has the children 4i to 4i+3, and a lane of 16 bits for each, with the count of the children before it.
	// The root is 1, and word w stands as the child len(words) + w.
	tree []uint64
}

func newRankSet(ranks int) rankSet {
	words := 1
	for 64*words <= ranks {
		words *= 4
	}
	return rankSet{make([]uint64, words), make([]uint64, words/2)}
}

// flip adds a rank if change is 1, and removes it if change is -1.
func (s *rankSet) flip(rank int32, change int64) {
	word, tree, laterLanes := uint(rank)/64, s.tree, uint64(change*0x0001_0001_0001_0000)
	s.words[word] ^= 1 << (uint(rank) % 64)
	for child := uint(len(s.words)) + word; child > 1; child /= 4 {
		tree[child/4] += laterLanes << (child % 4 * 16)
	}
}

func (s *rankSet) countBelow(rank int32) int {
	word, tree := uint(rank)/64, s.tree
	count := bits.OnesCount64(s.words[word] & (1<<(uint(rank)%64) - 1))
	for child := uint(len(s.words)) + word; child > 1; child /= 4 {
		count += int(uint16(tree[child/4] >> (child % 4 * 16)))
	}
	return count
}
