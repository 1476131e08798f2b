package backtest

import (
	"context"
	"fmt"
	"slices"

	"varscope/model/internal/pace"

	"golang.org/x/sync/errgroup"
)

// check is one test of the battery.
type check struct {
	Test
	apply func(Test, *trial) Test
}

// battery lists the tests in the order of reports.
var battery = []check{
	{kupiecTest, func(_ Test, t *trial) Test { return t.Kupiec.Test }},
	{binomialTest, func(_ Test, t *trial) Test { return t.Binomial }},
	{independenceTest, ofHits(independence, (*trial).timingNull)},
	{conditionalCoverageTest, ofHits(conditionalCoverage, (*trial).coverageNull)},
	{tuffTest, ofHits(timeUntilFirstFailure, (*trial).coverageNull)},
	{haasTest, ofHits(haas, (*trial).coverageNull)},
	{mixedKupiecTest, ofHits(mixedKupiec, (*trial).coverageNull)},
	{durationTest, ofHits(duration, (*trial).timingNull)},
	{dynamicQuantileTest, engleManganelli},
	{multilevelTest, func(_ Test, t *trial) Test { return Multilevel(t.levels, t.level) }},
	{z2Test, acerbiSzekely},
	{residualTest, mcNeilFrey},
	{berkowitzTest, ofTail(2, berkowitz)},
	{tailMeanTest, ofTail(0, tailMean)},
	{tailMemoryTest, ofTail(tailLags, tailMemory)},
	{burstTest, burst},
}

// ofHits makes a test of a χ² statistic of the exception days, which also gets a simulated p-value from a null that has it.
func ofHits(f func(hits) statistic, chance func(*trial) null) func(Test, *trial) Test {
	return func(test Test, t *trial) Test {
		observed := f(t.hits)
		test = test.judge(observed, t.level)
		if test.Undefined != "" || t.batch {
			return test
		}
		if r := rankAmong(chance(t)[test.Key], observed.value); r.draws >= fewestDraws/5 {
			test.SimulatedPValue, test.SimulatedReject = r.pValue(), r.rejects(t.level)
		}
		return test
	}
}

// trial is one test's run.
type trial struct {
	*Result
	ctx    context.Context
	levels []Sample
	seed   uint64
	random stream
	batch  bool       // only the decision is wanted
	whole  bool       // the rest of the battery runs too
	drawn  *[]float64 // if set, it gets the simulated statistics of a deciding test, which must not be changed

	yielder pace.Yielder
	settled bool
}

// start gives a trial its own copy of the stream, so that neither cores nor other tests change what it draws.
func (t *trial) start(seed uint64) { t.seed, t.random = seed, newStream(seed, 0x9e3779b97f4a7c15) }

func (c check) run(t trial, seed uint64) Test {
	t.start(seed)
	return c.apply(c.Test, &t)
}

// runSafely turns a panic into an error, since a caller could not recover it from another goroutine.
func (c check) runSafely(t trial, seed uint64) (_ Test, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in the %s test: %v", c.Key, cause)
		}
	}()
	test := c.run(t, seed)
	return test, t.ctx.Err()
}

// Tests runs every test. levels are the same days forecast at other confidences, for the
// multilevel test; without them it is undefined. The seed fixes the simulated p-values.
func (r *Result) Tests(ctx context.Context, levels []Sample, seed uint64) ([]Test, error) {
	return r.runAll(ctx, battery, levels, seed)
}

// decider returns the check that a topic's answer rests on.
func decider(topic Topic) check {
	return battery[slices.IndexFunc(battery, func(c check) bool { return c.Topic == topic && c.Decides() })]
}

// DecidingTests runs only the three that the verdict rests on, which need no PIT and no other level.
func (r *Result) DecidingTests(ctx context.Context, seed uint64) ([]Test, error) {
	return r.runAll(ctx, slices.DeleteFunc(slices.Clone(battery), func(c check) bool { return !c.Decides() }), nil, seed)
}

func (r *Result) runAll(ctx context.Context, checks []check, levels []Sample, seed uint64) ([]Test, error) {
	tests := make([]Test, len(checks))
	var running errgroup.Group // without a limit, since a test may only be waiting for a null that another draws
	for i, c := range checks {
		running.Go(func() (err error) {
			tests[i], err = c.runSafely(trial{Result: r, ctx: ctx, levels: levels, whole: len(checks) == len(battery)}, seed)
			return err
		})
	}
	return tests, running.Wait()
}
