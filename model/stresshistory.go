package model

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"varscope/model/internal/order"
)

// StressHistory returns the stressed VaR as it stood after each of the returns [from, to): that of [Position.StressedVaR]
// with the end just beyond that return. It is NaN until there are 250 returns.
func (p Position) StressHistory(ctx context.Context, spec Spec, confidence float64, from, to int) ([]float64, error) {
	at, err := p.stressQuantile(spec, confidence, to)
	if err != nil {
		return nil, err
	}
	if from < 0 || from > to {
		return nil, fmt.Errorf("index %d is not from 0 to %d", from, to)
	}
	history, first := slices.Repeat([]float64{math.NaN()}, to-from), max(from, stressDays-1)
	if first >= to {
		return history, nil
	}
	if p.contract != nil { // each day's is another, which every past day must be applied to afresh
		return history, eachDay(ctx, to-first, 8, func() func(int) {
			return func(day int) { history[first+day-from] = slices.Max(yearlyVaRs(p.replay(1, first+day+1), at)) }
		})
	}
	if p.slides() { // the holdings never change, so a past year's VaR does not either
		greatest := yearlyVaRs(p.returns[:to], at)
		for year := 1; year < len(greatest); year++ {
			greatest[year] = max(greatest[year], greatest[year-1])
		}
		copy(history[first-from:], greatest[first+1-stressDays:])
		return history, nil
	}
	book := p.book()
	search := stressSearch{book: book, moves: book.moves(), at: at}
	// A block costs one pass over all the returns, but the longer it is, the looser is its bound.
	block := max(int(math.Sqrt(float64(to))/3), 1)
	return history, eachDay(ctx, to-first, block, func() func(int) {
		var eras []era
		return func(day int) {
			end := first + day + 1
			if eras == nil {
				eras = search.eras(end, min(end+block-1, to))
			}
			history[end-1-from] = search.greatest(eras, end)
		}
	})
}

// stressSearch finds the stressed VaR of holdings that drift. Each day's holdings give every past year another VaR, but
// they drift little in a block of days, so one bound for the block rules most years out.
type stressSearch struct {
	book  book
	moves [][]float64
	at    order.Quantile
}

// era is the years that begin on 250 days in a row.
type era struct {
	first   int
	ceiling float64 // no VaR of those years is greater
}

// eras bounds the VaR of the holdings going into any index from firstEnd to lastEnd. The highest ceiling comes first.
// It gives each day the worst of each asset's least and greatest weight, since a VaR cannot fall when losses grow.
func (s stressSearch) eras(firstEnd, lastEnd int) (eras []era) {
	worst := make([]float64, lastEnd)
	for asset, moves := range s.moves {
		least, most := math.Inf(1), math.Inf(-1)
		for end := firstEnd; end <= lastEnd; end++ {
			weight := s.book.weights(end)[asset]
			least, most = min(least, weight), max(most, weight)
		}
		for day, move := range moves[:lastEnd] {
			worst[day] += min(least*move, most*move)
		}
	}
	for ceilings := range slices.Chunk(yearlyVaRs(worst, s.at), stressDays) {
		eras = append(eras, era{len(eras) * stressDays, slices.Max(ceilings)})
	}
	slices.SortFunc(eras, func(a, b era) int { return cmp.Compare(b.ceiling, a.ceiling) })
	return eras
}

// greatest returns the stressed VaR of the holdings going into an index, from the eras of its block.
func (s stressSearch) greatest(eras []era, end int) float64 {
	found := math.Inf(-1)
	for _, e := range eras {
		if e.ceiling <= found {
			break
		}
		if e.first+stressDays <= end {
			gains := replayed(s.moves, s.book.weights(end), e.first, min(e.first+2*stressDays-1, end))
			found = max(found, slices.Max(yearlyVaRs(gains, s.at)))
		}
	}
	return found
}
