package backtest

import (
	"context"
	"math"
	"slices"
)

var burstTest = Test{Key: "burst", Topic: When, Name: "Burst", Question: "Is no stretch too crowded?"}

// longestBurst is the most days that a burst may span.
const longestBurst = 60

// Burst is the stretch of days that is most crowded with exceptions, beside the rest.
type Burst struct {
	First, Last int     // its first and last exception, as days from 0
	Count       int     // its exceptions; 0 if no stretch has more than its share
	Score       float64 // Kulldorff's: k·ln(k/e) + (x - k)·ln((x - k)/(x - e)), for k exceptions where e = x·d/n are due
}

// Span is the burst's length in days, both ends counted.
func (b Burst) Span() int { return b.Last - b.First + 1 }

// Burst finds the most crowded stretch of at most 60 days, and of at most half of all the days.
func (r *Result) Burst() Burst { return BurstOf(r.hits.days, r.hits.n) }

// BurstOf is [Result.Burst] for any exception days, in order, among so many days.
func BurstOf(exceptions []int, days int) Burst {
	b := new(burstScan).of(hits{n: days, days: exceptions})
	for i := 0; b.Count > 0; i++ {
		if first, last := exceptions[i], exceptions[i+b.Count-1]; last-first+1 == b.Span() {
			b.First, b.Last = first, last
			break
		}
	}
	return b
}

// Shuffles is the number of runs that the burst test makes.
func (r *Result) Shuffles() int { return draws(float64(len(r.Exceptions))) }

// Shuffled returns a few runs, each with as many exceptions as the sample has, on days drawn at random.
func (r *Result) Shuffled(runs int, seed uint64) (all [][]int) {
	t := trial{Result: r, ctx: context.Background(), random: newStream(seed, 0x73687566666c65), settled: runs < 1}
	t.shuffle(func(h hits) {
		all = append(all, slices.Clone(h.days))
		t.settled = len(all) == runs
	})
	return all
}

// burstScan remembers scores, so it must be given only runs with the same number of days and of exceptions.
type burstScan struct {
	scores [longestBurst + 1][longestBurst + 1]float64 // by count and span; 0 until known
}

// of finds the burst's count, span and score. It leaves the burst on day 0, since a simulation does not ask where it was.
func (s *burstScan) of(h hits) (best Burst) {
	reach := min(longestBurst, h.n/2)
	// Of the stretches with k exceptions the shortest scores highest, and none with more can be shorter.
	for k := 2; k <= len(h.days); k++ {
		shortest := shortestSpan(h.days, k)
		if shortest > reach {
			break
		}
		if score := s.score(h, k, shortest); score > best.Score {
			best = Burst{Last: shortest - 1, Count: k, Score: score}
		}
	}
	return best
}

// shortestSpan is the fewest days that hold k of the exceptions. Four minimums are kept, so that none waits for another.
func shortestSpan(days []int, k int) int {
	firsts, lasts := days, days[k-1:]
	a, b, c, d := math.MaxInt, math.MaxInt, math.MaxInt, math.MaxInt
	i := 0
	for ; i+4 <= len(lasts); i += 4 {
		first, last := firsts[i:i+4:i+4], lasts[i:i+4:i+4]
		a, b, c, d = min(a, last[0]-first[0]), min(b, last[1]-first[1]), min(c, last[2]-first[2]), min(d, last[3]-first[3])
	}
	for ; i < len(lasts); i++ {
		a = min(a, lasts[i]-firsts[i])
	}
	return min(a, b, c, d) + 1
}

func (s *burstScan) score(h hits, k, span int) float64 {
	known, x := &s.scores[k][span], len(h.days)
	if due := float64(x) * float64(span) / float64(h.n); *known == 0 && float64(k) > due {
		*known = math.Max((deviance(k, due)+deviance(x-k, float64(x)-due))/2, 0)
	}
	return *known
}

// burst ranks the greatest score among those of the same number of exceptions on shuffled days.
func burst(test Test, t *trial) Test {
	if len(t.Exceptions) < 2 {
		test.Undefined = "it takes two exceptions"
		return test
	}
	chance := t.burstNull()[test.Key]
	if t.drawn != nil {
		*t.drawn = chance
	}
	r := rankAmong(chance, t.Burst().Score)
	return test.concludeBySimulation(r.observed, r, t.level)
}
