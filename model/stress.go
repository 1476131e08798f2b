package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/backtest"
	"varscope/model/internal/numeric"
	"varscope/model/internal/order"
)

// stressDays is the length of the year that a stressed VaR is read from.
const stressDays = backtest.BaselDays

// Spell is the returns [First, End), with a loss that a position has on them. The loss is in the unit of its returns.
type Spell struct {
	First, End int
	Loss       float64
}

// StressedVaR applies the returns before index end to the holdings going into it, and takes the historical VaR of every
// 250 of them in a row. It returns the earliest year with the greatest VaR, and each year's VaR by its first return.
// Of the spec, only Quantile is read.
func (p Position) StressedVaR(spec Spec, confidence float64, end int) (worst Spell, each []float64, err error) {
	at, err := p.stressQuantile(spec, confidence, end)
	if err != nil {
		return Spell{}, nil, err
	}
	if end < stressDays {
		return Spell{}, nil, fmt.Errorf("a stressed VaR takes %d returns, and there are %d", stressDays, end)
	}
	each = yearlyVaRs(p.replay(1, end), at)
	first := floats.MaxIdx(each)
	return Spell{first, first + stressDays, each[first]}, each, nil
}

// WorstSpells returns the count greatest losses over so many days in a row, worst first, on the returns before index end.
// Each spell begins with the holdings going into that index and keeps them, so each asset's simple returns compound.
// A spell that overlaps a worse one is left out, and of equals the earlier comes first.
// There are none if the returns are too few, or compound beyond any number, or if an instrument expires sooner.
func (p Position) WorstSpells(days, count, end int) (worst []Spell) {
	if days < 1 || end < days || end > len(p.returns) {
		return nil
	}
	gains := p.replay(days, end)
	for _, gain := range gains {
		if !(math.Abs(gain) <= math.MaxFloat64) {
			return nil
		}
	}
	overlaps := func(first int) bool {
		return slices.ContainsFunc(worst, func(s Spell) bool { return first < s.End && s.First < first+days })
	}
	for range count {
		first, least := -1, math.Inf(1)
		for i, gain := range gains {
			if gain < least && !overlaps(i) {
				first, least = i, gain
			}
		}
		if first < 0 {
			break
		}
		worst = append(worst, Spell{first, first + days, 0 - least})
	}
	return worst
}

// replay returns the gain of what is held going into index end over each run of so many days before it, by the run's first.
// An instrument is valued in full. The caller must not change the gains.
func (p Position) replay(days, end int) []float64 {
	if p.contract != nil {
		return p.contract.replay(days, end)
	}
	if p.held == nil && days == 1 {
		return p.returns[:end]
	}
	moves, weights := p.movesOver(days), p.book().weights(end)
	if len(weights) > 1 {
		return replayed(moves, weights, 0, end-days+1)
	}
	gains := moves[0][:end-days+1] // one asset's moves are a copy already
	floats.Scale(weights[0], gains)
	return gains
}

// replayed returns what some weights gain on each of the days [from, to) of the assets' moves.
func replayed(moves [][]float64, weights []float64, from, to int) []float64 {
	gains := make([]float64, to-from)
	for asset, weight := range weights {
		for day, move := range moves[asset][from:to] {
			gains[day] += weight * move
		}
	}
	for day := 0; day < len(gains) && len(weights) > 1; day++ {
		gains[day] = denoised(gains[day])
	}
	return gains
}

// yearlyVaRs returns the historical VaR of every 250 gains in a row.
func yearlyVaRs(gains []float64, at order.Quantile) []float64 {
	each := make([]float64, len(gains)-stressDays+1)
	slideQuantile(gains, stressDays, at, each, nil)
	return each
}

// stressQuantile checks the arguments of a stressed VaR, and locates it among a year's returns.
func (p Position) stressQuantile(spec Spec, confidence float64, end int) (order.Quantile, error) {
	spec = Spec{Quantile: spec.Quantile}.WithDefaults()
	switch err := spec.validate(); {
	case err != nil:
		return order.Quantile{}, err
	case !(confidence >= MinConfidence && confidence <= MaxConfidence):
		return order.Quantile{}, fmt.Errorf("confidence %g is not between %g and %g", confidence, MinConfidence, MaxConfidence)
	case end < 0 || end > len(p.returns):
		return order.Quantile{}, fmt.Errorf("index %d is not from 0 to %d", end, len(p.returns))
	}
	return spec.quantile(stressDays, numeric.Complement(confidence)), p.validate(0)
}
