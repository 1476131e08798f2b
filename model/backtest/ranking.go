package backtest

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
)

// Loss is a score of forecasts; lower is better.
type Loss string

// The losses.
const (
	ByQuantile Loss = "quantile"
	ByFZ0      Loss = "fz0"
)

// InSetAbove is the MCSPValue above which a forecast is in the model confidence set.
const InSetAbove = 0.10

// Placing is a forecast's place in a ranking.
type Placing struct {
	Rank   int     // from 1; 0 if the forecast has no such loss, or the days are too few
	Loss   float64 // the mean
	Versus Test    // Diebold-Mariano, against the forecast ranked first
	// MCSPValue is the size of test at which the forecast would leave the model confidence set.
	MCSPValue float64
	// Margin is the largest gap to the first's loss that the model confidence set puts down to chance. Every forecast in the set is
	// within its margin. One outside the set may be too, if a forecast other than the first clearly beats it.
	Margin float64
}

// InSet reports whether the forecast cannot be told from the best.
func (p Placing) InSet() bool { return p.Rank > 0 && p.MCSPValue > InSetAbove }

// CanRank reports whether there are days enough for a loss to tell forecasts apart. With fewer than two exceptions
// expected there is likely none, and the loss then measures only the cushion: the lowest VaR would always win.
// The tests of a difference also take 30 days, to estimate its noise.
func (r *Result) CanRank() bool { return r.Expected >= 2-1e-9 && r.Days >= 30 }

const tooFewToRank = "comparing losses takes 30 days, and two exceptions expected"

// Rank places forecasts of the same returns at one confidence, unless [Result.CanRank] says no.
// Of two equal losses, the earlier ranks first. The seed fixes the bootstrap.
func Rank(results []*Result, by Loss, seed uint64) []Placing {
	placings, _ := RankContext(context.Background(), results, by, seed) // only the context can fail it
	return placings
}

// RankContext is [Rank], but stops with an error when the context ends.
func RankContext(ctx context.Context, results []*Result, by Loss, seed uint64) ([]Placing, error) {
	placings, daily := make([]Placing, len(results)), make([][]float64, len(results))
	var order []int
	for i, r := range results {
		placings[i].Versus.Undefined = "it has no " + string(by) + " loss"
		daily[i] = r.losses(by)
		if daily[i] != nil {
			placings[i].Loss = floats.Sum(daily[i]) / float64(r.sample.known())
			order = append(order, i)
		}
	}
	if len(results) > 0 && !results[0].CanRank() {
		for _, i := range order {
			placings[i].Versus.Undefined = tooFewToRank
		}
		return placings, nil
	}
	slices.SortStableFunc(order, func(a, b int) int {
		if scalar.EqualWithinRel(placings[a].Loss, placings[b].Loss, 1e-13) { // one forecast, computed in two ways
			return 0
		}
		return cmp.Compare(placings[a].Loss, placings[b].Loss)
	})
	var ranked [][]float64
	for _, i := range order {
		ranked = append(ranked, daily[i])
	}
	pValues, margins := confidenceSet(ctx, ranked, seed)
	for place, pValue := range pValues {
		if ctx.Err() != nil {
			break
		}
		p := &placings[order[place]]
		p.Margin = margins[place]
		p.Rank, p.MCSPValue, p.Versus = place+1, pValue, Test{Undefined: "it is the leader"}
		if place > 0 {
			p.Versus = dieboldMariano(ranked[place], ranked[0], results[0].level)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return placings, nil
}
