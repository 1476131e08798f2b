package backtest

import (
	"context"
	"math"
	"slices"
)

// The tests that draw the same runs form a family, whose statistics are all taken in one pass and kept as one null.

// timingNull keeps the count and shuffles the days, since a test of timing alone must not blame the timing for a wrong count.
func (t *trial) timingNull() null {
	return keptNulls.get(t.ctx, nullKey{kind: timingKind, seed: t.seed, days: t.hits.n, count: len(t.hits.days)}, func() null {
		scan, series := new(burstScan), newDurationSeries(t.hits.n, len(t.hits.days))
		bursts, chains, durations := column(), column(), column()
		t.shuffle(func(h hits) {
			bursts = append(bursts, scan.of(h).Score)
			chains, durations = appendDefined(chains, independence(h)), appendDefined(durations, series.of(h))
		})
		return null{burstTest.Key: bursts, independenceTest.Key: chains, durationTest.Key: durations}
	})
}

// burstNull spares the verdict the other statistics of timingNull, unless they are needed anyway.
func (t *trial) burstNull() null {
	if t.whole {
		return t.timingNull()
	}
	return keptNulls.get(t.ctx, nullKey{kind: burstKind, seed: t.seed, days: t.hits.n, count: len(t.hits.days)}, func() null {
		scan, bursts := new(burstScan), column()
		t.shuffle(func(h hits) { bursts = append(bursts, scan.of(h).Score) })
		return null{burstTest.Key: bursts}
	})
}

// coverageNull is for the tests of count and timing together, on the runs of a correct model.
func (t *trial) coverageNull() null {
	return keptNulls.get(t.ctx, nullKey{kind: coverageKind, seed: t.seed, days: t.hits.n, p: t.hits.p}, func() null {
		waits := waitScores{p: t.hits.p, known: make([]float64, min(t.hits.n+1, 1<<13))}
		conditional, firsts, all, mixed := column(), column(), column(), column()
		t.simulate(func(h hits) {
			count := kupiec(h.n, len(h.days), h.p).value
			conditional = append(conditional, count+independence(h).value)
			if len(h.days) > 0 {
				sum := waits.sum(h.days)
				firsts, all, mixed = append(firsts, waits.sum(h.days[:1])), append(all, sum), append(mixed, sum+count)
			}
		})
		return null{conditionalCoverageTest.Key: conditional, tuffTest.Key: firsts, haasTest.Key: all, mixedKupiecTest.Key: mixed}
	})
}

// waitScores remembers Kupiec's statistic for one exception in so many days.
type waitScores struct {
	p     float64
	known []float64 // by the wait; 0 until known
}

// sum is the statistic of [haas].
func (w waitScores) sum(days []int) (sum float64) {
	previous := -1
	for _, day := range days {
		wait := day - previous
		previous = day
		if wait >= len(w.known) {
			sum += kupiec(wait, 1, w.p).value
			continue
		}
		if w.known[wait] == 0 {
			w.known[wait] = kupiec(wait, 1, w.p).value
		}
		sum += w.known[wait]
	}
	return sum
}

// tailNull is for the tests of the PIT, which a correct model spreads evenly. It holds the sizes of their statistics.
func (t *trial) tailNull() null {
	tail := tailDays{floor: t.sample.CensoredBelow}
	return keptNulls.get(t.ctx, nullKey{kind: tailKind, seed: t.seed, days: t.hits.n, p: t.hits.p, floor: tail.floor}, func() null {
		quantile := new(quantileTable).at
		shapes, means, memories := column(), column(), column()
		t.simulate(func(h hits) {
			pits := slices.Grow(tail.pit[:0], len(h.days))[:len(h.days)]
			for i := range pits {
				pits[i] = h.p * (1 - t.random.uniform())
			}
			tail.hits, tail.pit = h, pits
			means = append(means, math.Abs(tailMean(tail)))
			if tail.floor < h.p {
				shapes = append(shapes, math.Abs(berkowitzBy(quantile, tail)))
			}
			if tail.hasMemory() {
				memories = append(memories, tailMemory(tail))
			}
		})
		return null{berkowitzTest.Key: shapes, tailMeanTest.Key: means, tailMemoryTest.Key: memories}
	})
}

// PrepareTests simulates ahead of time what [Result.Tests] can keep, so that it is quicker on any sample
// with as many days and exceptions at this confidence. It takes one processor.
func (r *Result) PrepareTests(ctx context.Context, seed uint64) {
	for _, family := range []func(*trial) null{(*trial).timingNull, (*trial).coverageNull, (*trial).tailNull} {
		t := trial{Result: r, ctx: ctx}
		t.start(seed)
		family(&t)
	}
}
