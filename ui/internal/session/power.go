package session

import (
	"cmp"
	"context"
	"maps"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// The number of markets in a Power. More could not change a share's third digit.
const DefaultRuns, MostRuns = 1000, 1_000_000

// Power is one backtest on many simulated markets, beside that of their true model. It keeps only sums, so it does not
// grow with the runs. The first market is the one that the settings themselves draw.
type Power struct {
	Settings     settings.Settings
	Market       model.Market
	Wanted       int // runs
	Model, Truth Tally

	batch *backtest.Batch
}

// Tally adds backtests up.
type Tally struct {
	Runs, Days  int             // markets, and the tested days of each
	Counts      []int           // the markets, by their number of exceptions
	YearCounts  []int           // and by that in the days that Basel counts
	Tests       []backtest.Test // those of any one market, for their names
	Rejects     map[string]int  // by a test's key
	Zones       map[backtest.Zone]int
	Conclusions map[backtest.Conclusion]int
	Kupiec      backtest.Kupiec // of any one market, for its region
	Basel       backtest.Basel  // likewise, for its limits
	Doubtful    int             // markets in which a forecast has a caveat

	rates, errors float64
}

// Share turns a number of markets into a share of them.
func (t Tally) Share(markets int) float64 { return float64(markets) / float64(t.Runs) }

// FailureRate is the mean, over markets and days, of an exception.
func (t Tally) FailureRate() float64 { return t.rates / float64(t.Runs) }

// VaRError is that of |VaR/true VaR - 1|, or NaN at a confidence where that has no meaning.
func (p Power) VaRError(t Tally) float64 {
	if !hasVaRError(p.Settings) {
		return math.NaN()
	}
	return t.errors / float64(t.Runs)
}

// NewPower checks the settings, and returns a Power with no run done.
func (s *Session) NewPower(chosen settings.Settings, runs int) (Power, error) {
	switch {
	case runs < 1 || runs > MostRuns:
		return Power{}, settings.Usagef("runs %d: give a whole number from 1 to %d", runs, MostRuns)
	case !settings.Simulated(chosen):
		return Power{}, settings.Usagef("the same test on many markets needs a simulated one; add --market realistic or --market fitted")
	}
	days, err := s.prepare(context.Background(), chosen)
	if err != nil {
		return Power{}, err
	}
	chosen.InSample, chosen.SampleFrom = days.Settings.InSample, days.Settings.SampleFrom
	market, err := s.market(chosen)
	batch := &backtest.Batch{Level: chosen.TestLevel, Seed: chosen.Spec.RandomSeed()}
	return Power{Settings: chosen, Market: market, Wanted: runs, batch: batch}, err
}

// Done reports whether every run is.
func (p Power) Done() bool { return p.Model.Runs == p.Wanted }

// outcome is one market's backtest of one model.
type outcome struct {
	*backtest.Report
	varError float64
	doubtful bool
}

// More returns a copy with a few more markets done. They are added up in order, so the sums are the same on any number of cores.
func (p Power) More(ctx context.Context) (Power, error) {
	step := 8 * runtime.GOMAXPROCS(0)
	outcomes := make([][2]outcome, min(step, p.Wanted-p.Model.Runs))
	workers, ctx := errgroup.WithContext(model.WithProgress(ctx, func(float64) {}))
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i := range outcomes {
		workers.Go(func() (err error) {
			outcomes[i], err = p.backtest(ctx, p.Model.Runs+i)
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return p, err
	}
	p.Model, p.Truth = p.Model.clone(), p.Truth.clone()
	for _, pair := range outcomes {
		p.Model.add(pair[0])
		p.Truth.add(pair[1])
	}
	return p, nil
}

// backtest tests the model and the truth on one market.
func (p Power) backtest(ctx context.Context, run int) (both [2]outcome, err error) {
	const apart = 1 << 40 // so that the runs of neighbouring seeds share no market
	s := p.Settings
	s.Spec.Seed = cmp.Or(s.Spec.RandomSeed()+uint64(run)*apart, model.SeedZero)
	subject, err := source.Simulate(p.Market, s)
	if err != nil {
		return both, err
	}
	all := s
	all.SampleFrom = 0
	days, _ := untested(all, subject) // NewPower has checked both
	lo, hi, _ := days.Span(s)
	fitted, err := subject.Simulation.Truth.WithHolding(ctx, source.TrueSpec(s))
	if err != nil {
		return both, err
	}
	truth, err := p.judge(ctx, fitted, nil, lo, hi)
	if err != nil || settings.Exact(s) {
		return [2]outcome{truth.outcome, truth.outcome}, err
	}
	if settings.Truthful(s) {
		fitted, err = fitted.WithHolding(ctx, s.EffectiveSpec())
	} else {
		fitted, err = source.Estimate(ctx, s, s.EffectiveSpec(), subject.Position)
	}
	if err != nil {
		return both, err
	}
	if s.LooksAhead { // its forecasts begin with the sample
		lo, hi = 0, hi-lo
	}
	own, err := p.judge(ctx, fitted, truth.valueAtRisk, lo, hi)
	return [2]outcome{own.outcome, truth.outcome}, err
}

type judged struct {
	outcome
	valueAtRisk []float64
}

// judge tests days [lo, hi) of a fit, and measures it against the true VaR unless that is nil.
func (p Power) judge(ctx context.Context, fitted *model.Fitted, truth []float64, lo, hi int) (j judged, err error) {
	s, confidences := p.Settings, p.Settings.Levels.Values()
	levels := len(confidences)
	if !slices.Contains(confidences, s.Confidence) {
		confidences = append(confidences, s.Confidence)
	}
	forecasts, err := fitted.Forecasts(ctx, confidences)
	if err != nil {
		return j, err
	}
	var others []backtest.Sample
	for _, forecast := range forecasts[:levels] {
		others = append(others, forecast.Outcomes().Slice(lo, hi))
	}
	own := forecasts[slices.Index(confidences, s.Confidence)]
	sample, err := own.Sample(ctx)
	if err != nil {
		return j, err
	}
	sample = sample.Slice(lo, hi)
	sample.Rules, j.valueAtRisk, j.doubtful = s.Rules, sample.VaR, len(own.Caveats(lo, hi)) > 0
	if truth != nil {
		j.varError = source.MeanError(sample.VaR, truth)
	}
	j.Report, err = p.batch.Judge(ctx, sample, others)
	return j, err
}

func (t Tally) clone() Tally {
	if t.Runs == 0 {
		return Tally{Rejects: map[string]int{}, Zones: map[backtest.Zone]int{}, Conclusions: map[backtest.Conclusion]int{}}
	}
	t.Counts, t.YearCounts = slices.Clone(t.Counts), slices.Clone(t.YearCounts)
	t.Rejects, t.Zones, t.Conclusions = maps.Clone(t.Rejects), maps.Clone(t.Zones), maps.Clone(t.Conclusions)
	return t
}

func (t *Tally) add(o outcome) {
	t.Runs++
	t.Counts, t.YearCounts = counted(t.Counts, len(o.Exceptions)), counted(t.YearCounts, o.Basel.Exceptions)
	t.Tests, t.Kupiec, t.Basel, t.Days = o.Tests, o.Kupiec, o.Basel, o.Days
	t.rates, t.errors = t.rates+o.FailureRate, t.errors+o.varError
	t.Zones[o.Basel.Zone]++
	t.Conclusions[o.Verdict.Conclusion]++
	for _, test := range o.Tests {
		if test.Undefined == "" && test.Reject {
			t.Rejects[test.Key]++
		}
	}
	if o.doubtful {
		t.Doubtful++
	}
}

func counted(counts []int, exceptions int) []int {
	counts = append(counts, make([]int, max(exceptions+1-len(counts), 0))...)
	counts[exceptions]++
	return counts
}
