// Package backtest judges VaR forecasts against the returns that followed.
// It knows nothing of how the forecasts were made.
package backtest

import (
	"fmt"
	"math"

	"varscope/model/internal/numeric"

	"gonum.org/v1/gonum/stat/distuv"
)

// Result is the verdict on a Sample.
type Result struct {
	Days       int
	Exceptions []int   // the days, counted from 0, with a return below -VaR
	Expected   float64 // n·p

	ViolationRatio float64    // x/np
	FailureRate    float64    // x/n
	RateInterval   [2]float64 // of the failure rate, at the level of the tests
	QuantileLoss   float64    // the mean of (p - hit)(r + VaR)

	Kupiec              Kupiec
	Binomial            Test
	Independence        Test
	ConditionalCoverage Test
	Transitions         Transitions
	Basel               Basel

	sample Sample
	hits   hits
	level  float64
}

// Run counts the exceptions and applies the quick tests at a level such as 0.95.
func Run(sample Sample, level float64) (*Result, error) {
	if err := sample.validate(); err != nil {
		return nil, err
	}
	if !(level > 0 && level < 1) {
		return nil, fmt.Errorf("test level %g is not between 0 and 1", level)
	}
	h := sample.hits()
	n, x := float64(h.n), float64(len(h.days))
	rate := x / n
	r := &Result{
		Days:           h.n,
		Exceptions:     h.days,
		Expected:       n * h.p,
		ViolationRatio: x / (n * h.p),
		FailureRate:    rate,
		RateInterval:   rateInterval(rate, n, level),

		Kupiec:              KupiecTest(h.n, len(h.days), sample.Confidence, level),
		Binomial:            binomial(h, level),
		Independence:        independenceTest.judge(independence(h), level),
		ConditionalCoverage: conditionalCoverageTest.judge(conditionalCoverage(h), level),
		Transitions:         transitions(h),
		Basel:               basel(h, sample),

		sample: sample, hits: h, level: level,
	}
	for day := range sample.Returns {
		r.QuantileLoss += sample.quantileLoss(day, h.p)
	}
	r.QuantileLoss /= float64(sample.known())
	return r, nil
}

// rateInterval is rate ± z·√(rate(1-rate)/n) within [0, 1]. That has no width if no day or every day is
// an exception, so there it is Clopper and Pearson's.
func rateInterval(rate, n, level float64) [2]float64 {
	margin := distuv.UnitNormal.Quantile((1+level)/2) * math.Sqrt(rate*(1-rate)/n)
	if rate == 0 || rate == 1 {
		margin = 1 - math.Pow((1-level)/2, 1/n)
	}
	return [2]float64{max(rate-margin, 0), min(rate+margin, 1)}
}

// hits is a run of n days with exceptions on some, promised with probability p.
type hits struct {
	n    int
	p    float64
	days []int
}

func (s Sample) hits() hits {
	h := hits{n: len(s.Returns), p: numeric.Complement(s.Confidence)}
	for day := range s.Returns {
		if s.isException(day) {
			h.days = append(h.days, day)
		}
	}
	return h
}
