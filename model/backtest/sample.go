package backtest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Sample is a run of tested days.
type Sample struct {
	Returns    []float64
	VaR        []float64 // each day's forecast, as a loss
	ES         []float64 // nil if there is none
	Confidence float64   // of the forecasts, such as 0.99

	// PIT is each forecast distribution's CDF at the day's return. Without it, the tests of the whole tail are undefined.
	PIT []float64
	// LeastPIT is the lowest that a PIT could have been, as when it is a rank in a window, or else 0.
	LeastPIT float64
	// CensoredBelow is the PIT under which the forecasts had no data to go by, or else 0.
	// Berkowitz's test counts the days below it, and does not ask how far below they are.
	CensoredBelow float64

	// Missing marks the days whose return or VaR is not known, and only stood in for. They count
	// as exceptions, and have no part in the scores or in the tests of depth. It is nil if there is none.
	Missing  []bool
	Rules    Rules // "" for those of 1996
	NotDaily bool  // the forecasts are not of one day, so Basel gives them no multiplier
	// Noun is what the verdict calls one of the days, such as "week". It is "" for a day.
	Noun string
}

// days returns the plural of the Noun.
func (s Sample) days() string { return cmp.Or(s.Noun, "day") + "s" }

func (s Sample) validate() error {
	switch {
	case len(s.Returns) == 0:
		return errors.New("there are no days to test")
	case len(s.VaR) != len(s.Returns) || s.ES != nil && len(s.ES) != len(s.Returns):
		return fmt.Errorf("%d returns do not match %d VaR and %d ES forecasts", len(s.Returns), len(s.VaR), len(s.ES))
	case s.PIT != nil && len(s.PIT) != len(s.Returns):
		return fmt.Errorf("%d returns do not match %d PITs", len(s.Returns), len(s.PIT))
	case s.Missing != nil && len(s.Missing) != len(s.Returns):
		return fmt.Errorf("%d returns do not match %d marks of missing days", len(s.Returns), len(s.Missing))
	case !(s.Confidence > 0 && s.Confidence < 1):
		return fmt.Errorf("confidence %g is not between 0 and 1", s.Confidence)
	}
	for _, values := range [][]float64{s.Returns, s.VaR, s.ES} {
		for day, value := range values {
			if !(math.Abs(value) <= math.MaxFloat64) {
				return fmt.Errorf("day %d holds %g, which is not a finite number", day+1, value)
			}
		}
	}
	return nil
}

// roundingError is the share of a VaR by which a loss may seem to exceed it through arithmetic alone.
const roundingError = 1e-10

// IsException reports whether the day's loss was beyond its VaR by more than rounding error, or is missing.
func (s Sample) IsException(day int) bool { return s.isException(day) }

// The methods that loops call for each day take a pointer, to spare a copy of the sample.
func (s *Sample) isException(day int) bool { return s.isBeyondVaR(day) || s.isMissing(day) }

func (s *Sample) isBeyondVaR(day int) bool {
	return s.Returns[day]+s.VaR[day] < -roundingError*math.Abs(s.VaR[day])
}

func (s *Sample) isMissing(day int) bool { return s.Missing != nil && s.Missing[day] }

// ties counts the days on which the loss was the VaR, to within rounding.
func (s *Sample) ties() (days int) {
	for day, valueAtRisk := range s.VaR {
		if math.Abs(s.Returns[day]+valueAtRisk) < roundingError*valueAtRisk && !s.isMissing(day) {
			days++
		}
	}
	return days
}

// known counts the days that are not missing, but at least one.
func (s Sample) known() int {
	days := len(s.Returns)
	for _, missing := range s.Missing {
		if missing {
			days--
		}
	}
	return max(days, 1)
}

// Slice returns the days [lo, hi).
func (s Sample) Slice(lo, hi int) Sample {
	s.Returns, s.VaR = s.Returns[lo:hi], s.VaR[lo:hi]
	if s.ES != nil {
		s.ES = s.ES[lo:hi]
	}
	if s.PIT != nil {
		s.PIT = s.PIT[lo:hi]
	}
	if s.Missing != nil {
		s.Missing = s.Missing[lo:hi]
	}
	return s
}

// DaysBelow counts the days on which the VaR is below that of another sample of the same days, by more than rounding error.
func (s Sample) DaysBelow(other Sample) (days int) {
	for day := range min(len(s.VaR), len(other.VaR)) {
		if s.VaR[day] < other.VaR[day]-roundingError*math.Abs(other.VaR[day]) && !s.isMissing(day) && !other.isMissing(day) {
			days++
		}
	}
	return days
}

// Riskless reports whether every return and every VaR is zero, which leaves nothing to test.
func (s Sample) Riskless() bool {
	nonzero := func(x float64) bool { return x != 0 }
	sizeable := func(x float64) bool { return math.Abs(x) > 1e-9 }
	return !slices.ContainsFunc(s.Returns, nonzero) && !slices.ContainsFunc(s.VaR, sizeable)
}

func (s *Sample) quantileLoss(day int, p float64) float64 {
	if s.isMissing(day) {
		return 0
	}
	if s.isBeyondVaR(day) {
		p--
	}
	return p * (s.Returns[day] + s.VaR[day])
}
