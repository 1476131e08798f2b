package backtest

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/numeric"
)

// confidenceSet returns each forecast's p-value in the model confidence set of Hansen, Lunde and Nason (2011).
// While the range statistic max|tᵢⱼ| is too large for chance, the forecast with the largest tᵢⱼ leaves the set.
// margins are the gaps to the first forecast at which |tᵢ₀| would be too large. Both are incomplete if the context ends.
func confidenceSet(ctx context.Context, losses [][]float64, seed uint64) (pValues, margins []float64) {
	m := len(losses)
	pValues, margins = slices.Repeat([]float64{1}, m), make([]float64, m)
	if m < 2 {
		return pValues, margins
	}
	means, errors := bootstrapMeans(ctx, losses, seed)
	// scale[i][j] turns a difference of mean losses into tᵢⱼ. It is 0 for two forecasts that never differ.
	scale, left := make([][]float64, m), make([]int, m)
	for i := range m {
		scale[i], left[i] = make([]float64, m), i
		for j := range m {
			spread := floats.Distance(errors[i], errors[j], 2) / math.Sqrt(mostDraws)
			if noise := 1e-10 * math.Abs(means[i]); spread > noise || math.Abs(means[i]-means[j]) > noise {
				scale[i][j] = 1 / max(spread, noise, 1e-300)
			}
		}
	}
	ranges := make([]float64, mostDraws)
	for pValue, critical := 0.0, 0.0; len(left) > 1 && ctx.Err() == nil; {
		worst, r := len(left)-1, rank{}
		clear(ranges)
		for at, i := range left {
			for _, j := range left {
				if t := (means[i] - means[j]) * scale[i][j]; t > r.observed {
					worst, r.observed = at, t
				}
				if j < i {
					widen(ranges, errors[i], errors[j], scale[i][j])
				}
			}
		}
		for _, simulated := range ranges {
			r.add(simulated)
		}
		if pValue <= InSetAbove { // once the set is found, its critical value holds for all that are in it
			slices.Sort(ranges)
			critical = ranges[mostDraws-int(InSetAbove*(mostDraws+1))]
		}
		if toFirst := scale[left[worst]][0]; toFirst > 0 {
			margins[left[worst]] = critical / toFirst
		}
		pValue = max(pValue, r.pValue())
		pValues[left[worst]] = pValue
		left = slices.Delete(left, worst, worst+1)
	}
	return pValues, margins
}

func widen(ranges, a, b []float64, scale float64) {
	for draw := range ranges {
		if t := math.Abs(a[draw]-b[draw]) * scale; t > ranges[draw] {
			ranges[draw] = t
		}
	}
}

// bootstrapMeans returns each series' mean, and by how much it is off in each resample of the days.
func bootstrapMeans(ctx context.Context, series [][]float64, seed uint64) (means []float64, errors [][]float64) {
	n := len(series[0])
	var sums [][]float64 // of each series' centred values before each day
	for _, values := range series {
		mean, before := numeric.Mean(values), make([]float64, n)
		for day, value := range values[:n-1] {
			before[day+1] = before[day] + value - mean
		}
		means, sums, errors = append(means, mean), append(sums, before), append(errors, make([]float64, mostDraws))
	}
	// A batch of resamples is summed for one series at a time, whose sums then stay in the nearest cache.
	eachBatch(ctx, n, seed, func(first int, batch [][]block) {
		for i, before := range sums {
			for draw, blocks := range batch {
				errors[i][first+draw] = sumOver(blocks, before) / float64(n)
			}
		}
	})
	return means, errors
}

// sumOver needs no case for a block that wraps, since a whole round of centred values adds up to nothing.
func sumOver(blocks []block, before []float64) float64 {
	var ends, starts float64
	for _, b := range blocks {
		ends, starts = ends+before[b.to], starts+before[b.from]
	}
	return ends - starts
}
