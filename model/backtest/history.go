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
	// whose multiplier is for a charge based on ES.
	Capital float64
	// Loss is minus the sum of the next ten returns, or NaN if fewer are left.
	Loss float64
}

// BaselHistory returns the light for each day from the 250th on; nil if there are fewer.
func (r *Result) BaselHistory() (history []BaselDay) {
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
		if d.Multiplier > 0 && s.Rules != FRTB {
			average := floats.Sum(s.VaR[day+1-capitalAverage:day+1]) / capitalAverage
			d.Capital = math.Sqrt(capitalHorizon) * max(s.VaR[day], d.Multiplier*average)
		}
		if day+capitalHorizon < r.Days {
			d.Loss = -floats.Sum(s.Returns[day+1 : day+1+capitalHorizon])
		}
		history = append(history, d)
	}
	return history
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
