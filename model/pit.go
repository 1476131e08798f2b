package model

import (
	"context"
	"math"
	"slices"
	"sync"

	"varscope/model/internal/dist"
	"varscope/model/internal/numeric"
	"varscope/model/internal/order"
)

// PIT returns the probability integral transform of each day that has a return: the forecast distribution's CDF at
// that return, which is uniform under a right model. It is nil for a model without a distribution.
//
// For a distribution that is a sample, it is (values below + half of those equal + ½)/(count + 1).
func (f *Fitted) PIT(ctx context.Context) ([]float64, error) { return f.PITAt(ctx, MaxConfidence) }

// PITAt is PIT under the distributions that give the VaR of one confidence. Only below 90% can that matter: see [Fitted.FallbacksAt].
func (f *Fitted) PITAt(ctx context.Context, confidence float64) ([]float64, error) {
	if h, ok := f.forecaster.(history); ok && h.position.slides() && h.spec.Window <= order.MaxRanked {
		return h.places(ctx)
	}
	returns := f.periods().outcomes
	t, ok := f.forecaster.(transformer)
	if !ok {
		return nil, nil
	}
	start, err := t.transforms(ctx, numeric.Complement(confidence))
	if start == nil || err != nil {
		return nil, err
	}
	pit := make([]float64, len(returns))
	err = eachDay(ctx, len(pit), max(blockDays, min(16*f.spec.Window, len(pit)/8)), func() func(int) {
		transform := start()
		return func(day int) { pit[day] = min(max(transform(day, returns[day]), 1e-300), 1-1e-16) }
	})
	if err != nil {
		return nil, err
	}
	return pit, nil
}

// transform gives the CDF of a day's forecast at a return. It is called for days in order.
type transform func(day int, r float64) float64

// transformer is a forecaster with a distribution.
type transformer interface {
	// transforms returns a function that makes a transform for each block of days.
	transforms(ctx context.Context, p float64) (func() transform, error)
}

// placeIn is the PIT of x under a sample.
func placeIn(sample []float64, x float64) float64 {
	halves := 1
	for _, value := range sample {
		if value < x {
			halves += 2
		} else if value == x {
			halves++
		}
	}
	return float64(halves) / float64(2*len(sample)+2)
}

// places is the PIT of every day's own return, which is several times quicker to find together than by a transform.
func (h history) places(ctx context.Context) ([]float64, error) {
	size, returns := h.spec.Window, h.position.returns
	pit := make([]float64, len(returns)-size)
	var rankers sync.Pool
	err := eachStretch(ctx, len(pit), size, func(from, to int) {
		ranker, ok := rankers.Get().(*order.Ranker)
		if !ok {
			ranker = new(order.Ranker)
		}
		ranker.Places(returns[from:to+size], pit[from:to])
		rankers.Put(ranker)
	})
	if err != nil {
		return nil, err
	}
	return pit, nil
}

func (h history) transforms(context.Context, float64) (func() transform, error) {
	return func() transform {
		windowOf, last := h.position.windows(h.spec.Window), -2
		var sorted []float64
		return func(day int, r float64) float64 {
			window := windowOf(day)
			switch {
			case !h.position.slides():
				return placeIn(window, r)
			case day == last+1:
				replace(sorted, h.position.returns[last], window[len(window)-1])
			case day != last:
				sorted = slices.Sorted(slices.Values(window))
			}
			last = day
			below := order.CountBelow(sorted, r)
			through := below
			for through < len(sorted) && sorted[through] == r {
				through++
			}
			return float64(below+through+1) / float64(2*len(sorted)+2)
		}
	}, nil
}

// replace takes one value out of sorted ones, and puts another in.
func replace(sorted []float64, old, value float64) {
	from, to := order.CountBelow(sorted, old), order.CountBelow(sorted, value)
	if to > from {
		to--
		copy(sorted[from:to], sorted[from+1:to+1])
	} else {
		copy(sorted[to+1:from+1], sorted[to:from])
	}
	sorted[to] = value
}

func (h weightedHistory) transforms(context.Context, float64) (func() transform, error) {
	return func() transform {
		windowOf := h.position.windows(len(h.weights))
		return func(day int, r float64) float64 { return weightedPlaceIn(windowOf(day), h.weights, r) }
	}, nil
}

// weightedPlaceIn is placeIn for a sample whose weights add up to 1.
func weightedPlaceIn(sample, weights []float64, x float64) float64 {
	mass, size := 0.0, float64(len(weights))
	for i, value := range sample {
		if value < x {
			mass += weights[i]
		} else if value == x {
			mass += weights[i] / 2
		}
	}
	return (size*mass + 0.5) / (size + 1)
}

func (s simulation) transforms(context.Context, float64) (func() transform, error) {
	return func() transform {
		simulate := s.simulator()
		return func(day int, r float64) float64 {
			outcomes, _ := simulate(day)
			return placeIn(outcomes, r)
		}
	}, nil
}

func (m *filtered) transforms(ctx context.Context, p float64) (func() transform, error) {
	s, err := m.scaling(ctx)
	tail := findDist(m.spec.Dist)
	return func() transform {
		residualsOf, readOn := m.residuals(), -1
		var residuals []float64
		var blurred dist.Law
		return func(day int, r float64) float64 {
			mean, sigma := s.on(day)
			z := min(max((r-mean)/max(sigma, 1e-200), -1e6), 1e6)
			d, _ := m.tail.at(day, p)
			if d != nil {
				if share := d.CDF(z); !math.IsNaN(share) {
					return share
				}
			}
			if readOn < 0 || readOn != day && m.whole == nil { // in sample, every day has the same
				residuals, readOn = residualsOf(day), day
				if tail.Blurred != nil {
					slices.Sort(residuals)
					blurred = tail.Blurred(residuals)
				}
			}
			if blurred != nil {
				return blurred.CDF(z)
			}
			return max(placeIn(residuals, z), modelledShare(d))
		}
	}, err
}

// modelledShare is the probability that a distribution of the lower tail covers, and 0 for any other.
// Between refits, the residuals above its threshold may have a lower rank than that.
func modelledShare(d dist.Distribution) float64 {
	if tail, ok := d.(dist.LowerTail); ok {
		return tail.Share()
	}
	return 0
}
