package backtest

import (
	"cmp"
	"slices"
)

// Placing is a forecast's place in a ranking.
type Placing struct {
	Rank   int  // from 1
	Versus Test // Diebold-Mariano, against the forecast ranked first
}

// Rank places forecasts of the same returns at one confidence by their quantile loss.
// Of two equal losses, the earlier one ranks first.
func Rank(results []*Result) []Placing {
	order := make([]int, len(results))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(results[a].QuantileLoss, results[b].QuantileLoss)
	})
	placings := make([]Placing, len(results))
	for place, i := range order {
		placings[i] = Placing{Rank: place + 1, Versus: Test{Undefined: "it is the leader"}}
		if place > 0 {
			placings[i].Versus = results[i].DieboldMariano(results[order[0]])
		}
	}
	return placings
}
