package backtest

import "context"

// Batch judges many samples alike, much faster than [Judge] would one by one. Each test's Reject and the verdict are
// the same as there, but a test with a χ² p-value gets no simulated one beside it, and a simulation stops once it cannot reject.
// It is safe for concurrent use.
type Batch struct {
	Level float64
	Seed  uint64
}

// Judge runs every test on one sample, in the caller's goroutine.
func (b *Batch) Judge(ctx context.Context, sample Sample, levels []Sample) (*Report, error) {
	result, err := Run(sample, b.Level)
	if err != nil {
		return nil, err
	}
	var tests []Test
	for _, c := range battery {
		tests = append(tests, c.run(trial{Result: result, ctx: ctx, levels: levels, batch: true}, b.Seed))
	}
	return &Report{Result: result, Tests: tests, Verdict: result.Verdict(tests...)}, ctx.Err()
}

// Timing runs the burst test alone. It is incomplete if the context ends.
func (b *Batch) Timing(ctx context.Context, r *Result) Test {
	return decider(When).run(trial{Result: r, ctx: ctx, batch: true}, b.Seed)
}
