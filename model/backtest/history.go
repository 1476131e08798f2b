package backtest

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const capitalHorizon, capitalAverage = 10, 60

// BaselDay is the traffic light at the end of one day.
type BaselDay struct {
	Basel
	// Capital is the larger of the day's 10-day VaR, taken as √10 one-day VaRs, and the
	// multiplier times its 60-day mean. It is 0 where there is no multiplier, and under FRTB,
	// whose multiplier is for a charge based on ES. The rules of 2009 add the same formula on
	// the stressed VaR, so under them it is also 0 on a day that has none.
	Capital float64
	// StressedCapital is the part of Capital that the stressed VaR adds.
	StressedCapital float64
	// Loss is minus the sum of the next ten returns, or NaN if fewer are left.
	Loss float64
}

// BaselHistory returns the light for each day from the 250th on; nil if there are fewer.
// The capital of 2009 takes [Result.BaselHistoryWith].
func (r *Result) BaselHistory() (history []BaselDay) { return r.BaselHistoryWith(nil) }

// BaselHistoryWith is BaselHistory with each day's stressed VaR, which only the rules of 2009 read.
// It may be NaN on the first days, and a 60-day mean is then of those that have one.
func (r *Result) BaselHistoryWith(stressedVaR []float64) (history []BaselDay) {
	s, light, count := r.sample, trafficLight(BaselDays, r.hits.p), 0
	for day := range r.Days {
		if s.IsException(day) {
			count++
		}
		if day >= BaselDays && s.IsException(day-BaselDays) {
			count--
		}
		if day < BaselDays-1 {
			continue
		}
		d := BaselDay{Basel: light.showing(count, s), Loss: math.NaN()}
		switch {
		case d.Multiplier == 0 || s.Rules == FRTB:
		case s.Rules != Rules2009:
			d.Capital = charge(s.VaR[:day+1], d.Multiplier)
		case day < len(stressedVaR) && !math.IsNaN(stressedVaR[day]):
			d.StressedCapital = charge(stressedVaR[:day+1], d.Multiplier)
			d.Capital = charge(s.VaR[:day+1], d.Multiplier) + d.StressedCapital
		}
		if day+capitalHorizon < r.Days {
			d.Loss = -floats.Sum(s.Returns[day+1 : day+1+capitalHorizon])
		}
		history = append(history, d)
	}
	return history
}

// charge is √10·max(the last VaR, the multiplier times the mean of the last 60). The last must not be NaN.
func charge(valueAtRisk []float64, multiplier float64) float64 {
	recent := valueAtRisk[len(valueAtRisk)-capitalAverage:]
	for math.IsNaN(recent[0]) {
		recent = recent[1:]
	}
	return math.Sqrt(capitalHorizon) * max(recent[len(recent)-1], multiplier*(floats.Sum(recent)/float64(len(recent))))
}

// Episode is a run of exceptions close together.
type Episode struct {
	First, Last int // days
	Exceptions  int
	Excess      float64 // the losses beyond VaR, added up
}

// Episodes groups exceptions that are within a fifth of the expected gap of each other, or
// 20 days if that is less. The episodes with most exceptions come first.
func (r *Result) Episodes() (episodes []Episode) {
	reach := int(min(max(0.2/r.hits.p+1e-9, 1), 20))
	for i, day := range r.Exceptions {
		if i == 0 || day-r.Exceptions[i-1] > reach {
			episodes = append(episodes, Episode{First: day})
		}
		e := &episodes[len(episodes)-1]
		e.Last = day
		e.Exceptions++
		if !r.sample.isMissing(day) {
			e.Excess = e.Excess - r.sample.Returns[day] - r.sample.VaR[day]
		}
	}
	slices.SortStableFunc(episodes, func(a, b Episode) int {
		return cmp.Or(cmp.Compare(b.Exceptions, a.Exceptions), cmp.Compare(b.Excess, a.Excess))
	})
	return episodes
}
