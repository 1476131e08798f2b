package backtest

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Chance is what a right model makes of a test's statistic, beside what the sample made of it.
type Chance struct {
	Test     Test
	Observed float64   // the count of exceptions for HowMany, and otherwise the test's statistic
	Outcomes []Outcome // nil if the test is undefined
}

// Outcome is one value that chance gives a statistic.
type Outcome struct {
	Value, Probability float64
	AsExtreme          bool // it is at least as bad as the observed one, so it counts towards the p-value
}

// Chance runs the test that decides a topic, and keeps the law that its p-value comes from: the exact binomial of the count,
// the burst scores of shuffled days, or the bootstrap's t statistics. With the same seed, the test is that of [Result.Tests].
func (r *Result) Chance(ctx context.Context, topic Topic, seed uint64) (Chance, error) {
	if topic == HowMany {
		return r.countChance(), ctx.Err()
	}
	var drawn []float64
	test, err := decider(topic).runSafely(trial{Result: r, ctx: ctx, drawn: &drawn}, seed)
	c := Chance{Test: test, Observed: test.Statistic, Outcomes: slices.Grow([]Outcome(nil), len(drawn))}
	for _, value := range drawn {
		c.Outcomes = append(c.Outcomes, Outcome{value, 1 / float64(len(drawn)), reaches(value, test.Statistic)})
	}
	return c, err
}

// countChance leaves out the counts that are too far from the expected one to have any weight.
func (r *Result) countChance() Chance {
	c := Chance{Test: r.Kupiec.Test, Observed: float64(len(r.Exceptions))}
	law := distuv.Binomial{N: float64(r.Days), P: r.hits.p}
	reach := 7*law.StdDev() + 7
	for count := max(math.Floor(r.Expected-reach), 0); count <= min(r.Expected+reach, law.N); count++ {
		asExtreme := reaches(kupiec(r.Days, int(count), r.hits.p).value, r.Kupiec.Statistic)
		c.Outcomes = append(c.Outcomes, Outcome{count, law.Prob(count), asExtreme})
	}
	return c
}
