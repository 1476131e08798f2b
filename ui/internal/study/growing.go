package study

import (
	"context"
	"sort"

	"varscope/model/backtest"
)

// GrowingRow is the coverage tests on the first so many tested days.
type GrowingRow struct {
	Days       int
	Levels     []Coverage
	Multilevel backtest.Test
}

// Coverage is the count at one confidence.
type Coverage struct {
	Confidence float64
	Exceptions int
	Kupiec     backtest.Test
}

// Growing tests the first 250, 500, ... days, and then all of them, at each of --levels.
// The user's own forecasts have only their one level.
func (s *Session) Growing(ctx context.Context, r *Result) (rows []GrowingRow, err error) {
	levels, err := s.multilevel(ctx, r)
	if err != nil {
		return nil, err
	}
	counted := levels
	if levels == nil {
		counted = []backtest.Sample{r.Tested()}
	}
	exceptions := make([][]int, len(counted))
	for i, sample := range counted {
		whole, err := backtest.Run(sample, r.Settings.TestLevel)
		if err != nil {
			return nil, err
		}
		exceptions[i] = whole.Exceptions
	}
	const year, mostRows = 250, 60
	step := year * (r.Days/(year*mostRows) + 1)
	for end := step; end < r.Days+step && ctx.Err() == nil; end += step {
		row := GrowingRow{Days: min(end, r.Days)}
		var prefixes []backtest.Sample
		for i, sample := range counted {
			count := sort.SearchInts(exceptions[i], row.Days)
			row.Levels = append(row.Levels, Coverage{sample.Confidence, count, backtest.KupiecTest(row.Days, count, sample.Confidence, r.Settings.TestLevel).Test})
			prefixes = append(prefixes, backtest.Sample{Returns: sample.Returns[:row.Days], VaR: sample.VaR[:row.Days], Confidence: sample.Confidence})
		}
		row.Multilevel = backtest.Multilevel(prefixes[:len(levels)], r.Settings.TestLevel)
		rows = append(rows, row)
	}
	return rows, ctx.Err()
}
