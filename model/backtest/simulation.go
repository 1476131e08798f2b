package backtest

import (
	"math"
	"math/bits"
	"slices"

	"varscope/model/internal/numeric"
)

const mostDraws, fewestDraws = 1999, 99

// draws is how many samples of a size to simulate: fewer when they are large, to bound the work.
func draws(size float64) int { return int(min(max(1e6/size, fewestDraws), mostDraws)) }

// mayDraw reports whether the result is still wanted.
func (t *trial) mayDraw(draw int) bool {
	if draw%8 == 0 {
		t.yielder.Yield()
	}
	return !t.settled && t.ctx.Err() == nil
}

// tally adds a draw to a rank. A batch needs only the decision, so it stops once no further draws could make the test reject.
func (t *trial) tally(r *rank, simulated float64) {
	r.add(simulated)
	t.settled = t.batch && float64(r.reaching) > numeric.Complement(t.level)*(mostDraws+1)
}

// simulate visits runs of exceptions from a correct model. They are valid only during the call.
func (t *trial) simulate(visit func(hits)) {
	n, p, random := t.hits.n, t.hits.p, t.random
	meanGap, days := -1/math.Log1p(-p), []int(nil)
	for i := 0; i < draws(t.Expected) && t.mayDraw(i); i++ {
		days = days[:0]
		// The quiet days before each exception are geometric, which is a rounded-down exponential.
		for day := int(random.ExpFloat64() * meanGap); day < n; day += 1 + int(random.ExpFloat64()*meanGap) {
			days = append(days, day)
		}
		visit(hits{n, p, days})
	}
}

// shuffle visits runs with as many exceptions as the sample has, on days drawn at random.
func (t *trial) shuffle(visit func(hits)) {
	h, count := hits{n: t.hits.n, p: t.hits.p}, len(t.hits.days)
	all, partners, drawn := make([]int32, h.n), make([]int32, count), make(daySet, h.n/64+1)
	for day := range all {
		all[day] = int32(day)
	}
	for i := 0; i < draws(float64(count)) && t.mayDraw(i); i++ {
		t.random.fillBelow(partners, h.n, 1)
		for j, k := range partners {
			all[j], all[k] = all[k], all[j]
		}
		h.days = drawn.inOrder(h.days, all[:count])
		visit(h)
	}
}

// daySet has a bit for each day, which orders distinct days faster than a sort does.
type daySet []uint64

// inOrder returns the days from first to last, in the room of out, and leaves the set empty again.
func (s daySet) inOrder(out []int, days []int32) []int {
	const group = 4 // days are written so many at once, needed or not, since the end of a loop over each could not be predicted
	out = slices.Grow(out[:0], len(days)+group)[:len(days)+group]
	if 16*len(days) < len(s) { // so few that a sort is faster after all
		for i, day := range days {
			out[i] = int(day)
		}
		slices.Sort(out[:len(days)])
		return out[:len(days)]
	}
	for _, day := range days {
		s[uint32(day)/64] |= 1 << (uint32(day) % 64)
	}
	done := 0
	for i, word := range s {
		at, first := done, 64*i
		for done += bits.OnesCount64(word); ; at += group {
			next := (*[group]int)(out[at:])
			next[0], word = first+bits.TrailingZeros64(word), word&(word-1)
			next[1], word = first+bits.TrailingZeros64(word), word&(word-1)
			next[2], word = first+bits.TrailingZeros64(word), word&(word-1)
			next[3], word = first+bits.TrailingZeros64(word), word&(word-1)
			if word == 0 {
				break
			}
		}
	}
	clear(s)
	return out[:done]
}

// rank places an observed statistic among simulated ones.
type rank struct {
	observed        float64
	draws, reaching int
}

func rankAmong(simulated []float64, observed float64) rank {
	r := rank{observed: observed}
	for _, value := range simulated {
		r.add(value)
	}
	return r
}

func (r *rank) add(simulated float64) {
	r.draws++
	if reaches(simulated, r.observed) {
		r.reaching++
	}
}

func reaches(simulated, observed float64) bool { return simulated >= observed-1e-9 }

// pValue counts the sample as a draw and ties as reaching it, so it never rejects too often (Dufour, 2006).
func (r *rank) pValue() float64 { return float64(r.reaching+1) / float64(r.draws+1) }

func (r *rank) rejects(level float64) bool { return r.pValue() <= numeric.Complement(level) }
