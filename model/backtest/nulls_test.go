package backtest

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// evenSample has PITs that are spread evenly, and the exceptions and losses that follow from them.
func evenSample(t *testing.T, days int, confidence float64, seed uint64) *Result {
	s, random := Sample{Confidence: confidence}, newStream(seed, 1)
	for range days {
		pit := random.Float64()
		s.Returns, s.VaR, s.ES, s.PIT = append(s.Returns, pit-1), append(s.VaR, confidence), append(s.ES, 1), append(s.PIT, pit)
	}
	r, err := Run(s, 0.95)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestKeptNullsChangeNoResult(t *testing.T) {
	var samples []*Result
	var alone [][]Test
	for seed := range uint64(4) {
		r := evenSample(t, 200, []float64{0.95, 0.975}[seed%2], seed)
		ForgetSimulations()
		tests, _ := r.Tests(t.Context(), nil, 1)
		samples, alone = append(samples, r), append(alone, tests)
	}
	ForgetSimulations()
	var running sync.WaitGroup
	for i, r := range samples {
		abandoned, cancel := context.WithCancel(t.Context())
		running.Go(func() { _, _ = r.Tests(abandoned, nil, 1) })
		running.Go(func() { r.PrepareTests(t.Context(), 1) })
		running.Go(func() {
			cancel()
			if tests, err := r.Tests(t.Context(), nil, 1); err != nil || !slices.Equal(tests, alone[i]) {
				t.Errorf("sample %d: %v\n%+v\nis not\n%+v", i, err, tests, alone[i])
			}
		})
	}
	running.Wait()
}

func TestTheStoreDrawsOnceAndKeepsOnlyWholeAndRecentNulls(t *testing.T) {
	const most = 4
	kept := store[nullKey, null]{most: most}
	var drawn atomic.Int32
	draw := func() null { drawn.Add(1); return null{} }
	abandoned, cancel := context.WithCancel(t.Context())
	kept.get(abandoned, nullKey{}, func() null { cancel(); return null{} })
	var running sync.WaitGroup
	for range 8 {
		running.Go(func() { kept.get(t.Context(), nullKey{}, draw) })
	}
	running.Wait()
	for days := range 2 * most {
		kept.get(t.Context(), nullKey{days: 1 + days}, draw)
		kept.get(t.Context(), nullKey{}, draw)
	}
	if drawn.Load() != 1+2*most || len(kept.recent) != most {
		t.Errorf("%d were drawn, and %d kept", drawn.Load(), len(kept.recent))
	}
}

func TestTheQuickStatisticsOfRunsAreThePlainOnes(t *testing.T) {
	for _, days := range []int{30, 300, 5000, 30000} {
		for _, confidence := range []float64{0.9999, 0.99, 0.9, 0.4} {
			tr := trial{Result: evenSample(t, days, confidence, 1), ctx: t.Context()}
			tr.start(1)
			series, waits := newDurationSeries(days, len(tr.Exceptions)), waitScores{p: tr.hits.p, known: make([]float64, 100)}
			runs := 0
			tr.shuffle(func(h hits) {
				if len(h.days) != len(tr.Exceptions) || !slices.IsSorted(h.days) {
					t.Fatalf("the shuffled days are %v", h.days)
				}
				for _, pair := range [][2]float64{{series.of(h).value, duration(h).value}, {waits.sum(h.days), haas(h).value}} {
					if !(math.Abs(pair[0]-pair[1]) < 2e-10+1e-12*pair[1]) {
						t.Fatalf("%d of %d days: %v is not %v", len(h.days), days, pair[0], pair[1])
					}
				}
				runs++
				tr.settled = runs == 200
			})
		}
	}
	quantiles := new(quantileTable)
	for p := 1e-9; p < 1; p *= 1.001 {
		if got, want := quantiles.at(p), distuv.UnitNormal.Quantile(p); !(math.Abs(got-want) < 1e-12) {
			t.Fatalf("the quantile of %v is %v, not %v", p, got, want)
		}
	}
}

func TestAStreamGivesTheNumbersOfPackageRand(t *testing.T) {
	quick, plain := newStream(1, 2), newStream(1, 2)
	for i := range 1000 {
		for _, n := range []int{1 + i, math.MaxInt/3*2 - i} {
			if quick.below(n) != plain.IntN(n) || quick.uniform() != plain.Float64() {
				t.Fatalf("they part below %d", n)
			}
		}
	}
}

func TestAnAbandonedRankingPlacesNone(t *testing.T) {
	abandoned, cancel := context.WithCancel(t.Context())
	cancel()
	r := evenSample(t, 500, 0.95, 1)
	if placings, err := RankContext(abandoned, []*Result{r, r}, ByQuantile, 1); placings != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("%v, %v", placings, err)
	}
}
