package backtest

import (
	"context"
	"math"
	"slices"

	"varscope/model/internal/pace"
)

type resampleKey struct {
	days int
	seed uint64
}

// keptResamples serves the rankings of one comparison, which has one for each confidence, all on the same days.
var keptResamples = store[resampleKey, [][]block]{most: 1}

// mostKeptBlocks in a resample keep all 1,999 within 9 MB. They are those of about 11,000 days.
const mostKeptBlocks = 500

// eachBatch visits the bootstrap's resamples of n days, a few at a time, until the context ends. They are valid only during the call.
func eachBatch(ctx context.Context, n int, seed uint64, visit func(first int, batch [][]block)) {
	random := newStream(seed, 0x6d6373)
	var yielder pace.Yielder
	var all [][]block
	if n/cubeRoot(n) <= mostKeptBlocks {
		all = keptResamples.get(ctx, resampleKey{n, seed}, func() (drawn [][]block) {
			var blocks []block
			for len(drawn) < mostDraws && ctx.Err() == nil {
				yielder.Yield()
				blocks = appendResample(blocks[:0], n, random)
				drawn = append(drawn, slices.Clone(blocks))
			}
			return drawn
		})
	}
	batch := make([][]block, 32)
	for first := 0; first < mostDraws && ctx.Err() == nil; first += len(batch) {
		yielder.Yield()
		batch = batch[:min(len(batch), mostDraws-first)]
		if all != nil {
			copy(batch, all[first:])
		} else {
			for draw := range batch {
				batch[draw] = appendResample(batch[draw][:0], n, random)
			}
		}
		visit(first, batch)
	}
}

// block is the days from one up to another, which may lie round the end.
type block struct{ from, to int32 }

// appendResample draws one of Politis and Romano's stationary resamples of n days: blocks of geometric length with the mean ⌊∛n⌋.
func appendResample(blocks []block, n int, random stream) []block {
	rate := -math.Log1p(-1 / float64(cubeRoot(n)))
	for days := 0; days < n; {
		from, length := random.below(n), min(1+int(random.ExpFloat64()/rate), n-days)
		to := from + length
		if to >= n {
			to -= n
		}
		blocks, days = append(blocks, block{int32(from), int32(to)}), days+length
	}
	return blocks
}
