package volatility

// moments summarises weighted values: spread is Σweight·(x - mean)².
type moments struct {
	weight, mean, spread float64
}

// merge combines two summaries (Chan, Golub and LeVeque). b must have weight.
func (a moments) merge(b moments) moments {
	weight := a.weight + b.weight
	gap := b.mean - a.mean
	share := b.weight / weight
	return moments{
		weight: weight,
		mean:   a.mean + gap*share,
		spread: a.spread + b.spread + gap*gap*share*a.weight,
	}
}

func (a moments) scaled(by float64) moments {
	return moments{weight: a.weight * by, mean: a.mean, spread: a.spread * by}
}

// squaresAbout is Σweight·(x - centre)².
func (a moments) squaresAbout(centre float64) float64 {
	return a.spread + a.weight*(a.mean-centre)*(a.mean-centre)
}

// decayWeights returns decay^age by age. Weights below 1e-200 stay 0, which avoids subnormal numbers.
func decayWeights(n int, decay float64) []float64 {
	weights := make([]float64, n)
	weight := 1.0
	for age := 0; age < n && weight > 1e-200; age++ {
		weights[age] = weight
		weight *= decay
	}
	return weights
}

// slide visits the moments of every window of xs, weighted by decay^age.
//
// Each window is the end of one fixed block joined to the start of the next. Nothing
// is ever subtracted, so an outlier leaves no rounding error behind when it drops out.
func slide(xs []float64, window int, decay float64, visit func(day int, m moments)) {
	weights := decayWeights(window, decay)
	ends := make([]moments, window)
	for start := 0; start+window <= len(xs); start += window {
		var end moments
		for i := window - 1; i >= 0; i-- {
			if weight := weights[window-1-i]; weight > 0 {
				end = end.merge(moments{weight: weight, mean: xs[start+i]})
			}
			ends[i] = end
		}
		visit(start, ends[0])
		var fresh moments
		for i := 1; i < window && start+window+i <= len(xs); i++ {
			fresh = fresh.scaled(decay).merge(moments{weight: 1, mean: xs[start+window+i-1]})
			visit(start+i, ends[i].scaled(weights[i]).merge(fresh))
		}
	}
}
