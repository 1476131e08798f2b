package backtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/numeric"
)

// confidenceSet returns each forecast's p-value in the model confidence set of Hansen, Lunde and Nason (2011).
// While the range statistic max|tᵢⱼ| is too large for chance, the forecast with the largest tᵢⱼ leaves the set.
func confidenceSet(losses [][]float64, seed uint64) []float64 {
	m := len(losses)
	pValues := slices.Repeat([]float64{1}, m)
	if m < 2 {
		return pValues
	}
	means, errors := bootstrapMeans(losses, seed)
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
	for pValue := 0.0; len(left) > 1; {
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
		pValue = max(pValue, r.pValue())
		pValues[left[worst]] = pValue
		left = slices.Delete(left, worst, worst+1)
	}
	return pValues
}

func widen(ranges, a, b []float64, scale float64) {
	for draw := range ranges {
		if t := math.Abs(a[draw]-b[draw]) * scale; t > ranges[draw] {
			ranges[draw] = t
		}
	}
}

// bootstrapMeans returns each series' mean, and by how much it is off in each resample of the days. The resamples are
// Politis and Romano's stationary ones: blocks that wrap around, of geometric length with the mean ⌊∛n⌋.
func bootstrapMeans(series [][]float64, seed uint64) (means []float64, errors [][]float64) {
	n, m := len(series[0]), len(series)
	sums := make([]float64, (2*n+1)*m) // by day, twice round, and then by series: the sum of the centred values before it
	for i, values := range series {
		means, errors = append(means, numeric.Mean(values)), append(errors, make([]float64, mostDraws))
		for day := range 2 * n {
			sums[(day+1)*m+i] = sums[day*m+i] + values[day%n] - means[i]
		}
	}
	random, total := rand.New(rand.NewPCG(seed, 0x6d6373)), make([]float64, m)
	rate := -math.Log1p(-1 / float64(cubeRoot(n)))
	for draw := range mostDraws {
		clear(total)
		for days := 0; days < n; {
			start, length := random.IntN(n), min(1+int(random.ExpFloat64()/rate), n-days)
			before, after := sums[start*m:][:m], sums[(start+length)*m:][:m]
			for i := range total {
				total[i] += after[i] - before[i]
			}
			days += length
		}
		for i, sum := range total {
			errors[i][draw] = sum / float64(n)
		}
	}
	return means, errors
}
