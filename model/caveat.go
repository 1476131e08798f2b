package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/dist"
	"varscope/model/internal/numeric"
)

// Concern is a kind of doubt about a forecast.
type Concern int

// The concerns, in the order in which they are listed.
const (
	VaRIsGain          Concern = iota + 1 // though both yardsticks are losses
	VaRTooLow                             // under a quarter of both yardsticks
	VaRTooHigh                            // over four times both
	JointFitFailed                        // ewma and the normal were used
	FilterFailed                          // ewma was used
	TailFailed                            // the normal was used
	ManyZeros                             // a quarter or more of the window's returns are zero
	ExpansionFolds                        // the moments are outside the domain of the tail's expansion
	ShortfallUnbounded                    // the ES is over five times the VaR, so the bound on the tail's shape decides it
	LossCapped                            // the VaR or the ES would have been more than is held
	CovarianceRepaired                    // its negative eigenvalues were set to zero
	FewExcesses                           // the tail is fitted to under ten losses
	PathsRunAway                          // the ES of a holding period's paths is over four times the square-root rule's
)

// Caveat is a reason to doubt some of a model's forecasts.
type Caveat struct {
	Concern   Concern
	Forecasts int // how many it touches
	// Size is the share of zeros under ManyZeros, and the number of losses under FewExcesses.
	Size float64
	// Stray is the furthest off of the forecasts, under VaRIsGain, VaRTooLow and VaRTooHigh.
	Stray Stray
}

// finding is a concern about one day's forecast.
type finding struct {
	concern Concern
	day     int
	stray   *Stray
}

// Caveats lists the reasons to doubt the forecasts of days [from, to). A sound model on ordinary data has none.
// Those of an instrument are about the forecasts of its risk factor.
func (f Forecast) Caveats(from, to int) []Caveat {
	if f.fitted.position.contract != nil {
		f = *f.base
	}
	return f.fitted.caveats(f, from, to)
}

func (f *Fitted) caveats(forecast Forecast, from, to int) []Caveat {
	var all [PathsRunAway + 1]Caveat
	var thinDays []int
	for _, found := range forecast.findings() {
		if found.day < from || found.day >= to {
			continue
		}
		c := &all[found.concern]
		if found.stray != nil && (c.Forecasts == 0 || found.stray.distance() > c.Stray.distance()) {
			c.Stray = *found.stray
		}
		if found.concern == ManyZeros {
			base, day := f.baseOf(found.day)
			thinDays = append(thinDays, base.windowOf(day))
		}
		c.Forecasts++
	}
	if thinDays != nil {
		all[ManyZeros].Size = zeroShare(f.position.thinnest(), thinDays, f.spec.Window)
	}

	failed := f.FallbacksAt(forecast.confidence, from, to)
	if f.spec.Joint() { // any filters that remain failed for a pair of a Harris covariance
		all[JointFitFailed].Forecasts, failed.Filters, failed.Tails = failed.Tails, failed.Filters-failed.Tails, 0
	}
	all[FilterFailed].Forecasts, all[TailFailed].Forecasts = failed.Filters, failed.Tails
	all[CovarianceRepaired].Forecasts = failed.Covariances

	const leastExcesses = 10
	if excesses := f.spec.tail().Excesses; excesses != nil && f.spec.oneDay().Support(forecast.confidence).Values == 0 {
		if count := excesses(f.spec.Window); count < leastExcesses {
			all[FewExcesses] = Caveat{Forecasts: to - from, Size: float64(count)}
		}
	}
	for concern := range all {
		all[concern].Concern = Concern(concern)
	}
	return slices.DeleteFunc(slices.Clone(all[:]), func(c Caveat) bool { return c.Forecasts <= 0 })
}

// audit goes through all the days once, so that Caveats is quick for any range.
func (f *Fitted) audit(forecast Forecast) []finding {
	if p, ok := f.forecaster.(*periodic); ok {
		return p.audit(forecast)
	}
	thin := f.thinWindows()
	found := f.strays(forecast, thin)
	p, tail := numeric.Complement(forecast.confidence), f.spec.tail()
	filter, _ := f.filteredOn(0)
	onlyCaps := thin == nil && !tail.BarelyHasMean && filter == nil
	for day, valueAtRisk := range forecast.VaR {
		isAll := valueAtRisk == 1 || forecast.ES != nil && forecast.ES[day] == 1
		if onlyCaps && !isAll {
			continue
		}
		note := func(concern Concern, holds bool) {
			if holds {
				found = append(found, finding{concern: concern, day: day})
			}
		}
		note(ManyZeros, thin != nil && thin[f.windowOf(day)])
		if forecast.ES != nil {
			note(ShortfallUnbounded, tail.BarelyHasMean && p <= 0.1 && valueAtRisk > 0 && forecast.ES[day] > 5*valueAtRisk)
		}
		note(LossCapped, isAll && f.lossIsLimited(day+f.history()))
		if m, at := f.filteredOn(day); m != nil {
			d, _ := m.tail.at(at, p)
			approximation, ok := d.(dist.Approximation)
			note(ExpansionFolds, ok && approximation.Folds())
		}
	}
	return found
}

// thinWindows marks the windows in which so many returns are zero that no fitted curve suits them.
// It is nil for a model that reads its VaR off the returns themselves.
func (f *Fitted) thinWindows() []bool {
	if findModel(f.spec.Model).isEmpirical {
		return nil
	}
	const leastShare, leastCount = 0.25, 30 // a short window of a share priced in eighths can have a quarter by chance
	size, returns := f.spec.Window, f.position.thinnest()
	least := min(max(leastShare*float64(size), leastCount), float64(size)/2)
	thin, zeros := make([]bool, f.position.days(size)), countZeros(returns[:size])
	for day := range thin {
		thin[day] = float64(zeros) >= least && zeros < size
		if day+size < len(returns) {
			zeros += countZeros(returns[day+size:][:1]) - countZeros(returns[day:][:1])
		}
	}
	return thin
}

// thinnest returns whichever has the most zeros: the position's returns, or those of a holding that is a quarter of it or more.
func (p Position) thinnest() []float64 {
	thinnest := p.returns
	if p.held == nil {
		return thinnest
	}
	first, last := p.held.weights(0), p.held.weights(len(p.returns))
	for i, moves := range p.held.moves() {
		if max(math.Abs(first[i]), math.Abs(last[i])) >= 0.25 && countZeros(moves) > countZeros(thinnest) {
			thinnest = moves
		}
	}
	return thinnest
}

func countZeros(returns []float64) int {
	return floats.Count(func(r float64) bool { return r == 0 }, returns)
}

// zeroShare is the share of zeros among the returns in any of some windows, which are given in order by their first return.
func zeroShare(returns []float64, firsts []int, size int) float64 {
	var zeros, all, end int
	for _, first := range firsts {
		fresh := returns[max(first, end) : first+size]
		zeros, all, end = zeros+countZeros(fresh), all+len(fresh), first+size
	}
	return float64(zeros) / float64(max(all, 1))
}
