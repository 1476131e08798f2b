package model

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Gross returns the sum of a portfolio's holdings' sizes, in money, going into the return with this
// index, which may be one beyond the last. It is 0 for a single asset.
func (p Position) Gross(index int) (gross float64) {
	for asset, held := range p.amounts {
		for day := 0; day < index && !p.rebalance; day++ {
			held *= 1 + p.assets[day][asset]
		}
		gross += math.Abs(held)
	}
	return gross
}

// Scenario is one day's asset returns applied to another day's holdings.
type Scenario struct {
	Index      int     // of the returns
	Gain       float64 // in money
	WorstAsset int     // the holding that lost most
}

// Scenarios applies every day's returns to the holdings going into the return with this index.
// The worst comes first. A single asset has none.
func (p Position) Scenarios(index int) []Scenario {
	gross, weights := p.Gross(index), p.weightsOn(index)
	scenarios := make([]Scenario, len(p.assets))
	gains := make([]float64, len(weights))
	for day, returns := range p.assets {
		for asset, weight := range weights {
			gains[asset] = gross * weight * returns[asset]
		}
		scenarios[day] = Scenario{Index: day, Gain: floats.Sum(gains), WorstAsset: floats.MinIdx(gains)}
	}
	slices.SortStableFunc(scenarios, func(a, b Scenario) int { return cmp.Compare(a.Gain, b.Gain) })
	return scenarios
}
