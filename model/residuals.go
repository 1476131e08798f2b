package model

import (
	"context"

	"varscope/model/internal/dist"
	"varscope/model/internal/order"
	"varscope/model/internal/volatility"
)

// forecastEmpirical takes q and m from each window's residuals, in one pass for all ps.
func (m *filtered) forecastEmpirical(ctx context.Context, s scaling, ps []float64, out []Forecast) error {
	if m.whole != nil {
		return m.forecastEmpiricalInSample(ctx, s, ps, out)
	}
	var readers []dist.Reader
	for _, p := range ps {
		if read := m.smoothed(p); read != nil {
			readers = append(readers, read)
		}
	}
	needs, draft := m.spec.Window, draftOf(ctx)
	if readers == nil {
		var quantiles []order.Quantile
		draft = nil // this is quick
		quantiles, needs = m.spec.quantiles(m.spec.Window, ps)
		for _, at := range quantiles {
			readers = append(readers, at.Of)
		}
	}
	return eachDay(ctx, m.volatility.days(), blockDays, func() func(int) {
		lowestOf := m.lowestResiduals(needs)
		return func(day int) {
			z := lowestOf(day)
			mean, sigma := s.on(day)
			for i, read := range readers {
				quantile, tailMean := read(z)
				out[i].set(day, mean+sigma*quantile, mean+sigma*tailMean)
			}
			draft.reportDay(day, out)
		}
	})
}

// lowestResiduals is residuals for at least the k lowest, in order.
func (m *filtered) lowestResiduals(k int) func(day int) []float64 {
	windowOf, z := m.volatility.windows(), make([]float64, m.spec.Window)
	var follower order.Follower
	return func(day int) []float64 {
		first, process := m.spec.estimatedOn(day), m.volatility.processes.on(day)
		window, _ := windowOf(first)
		sifter, ok := process.(volatility.Sifter)
		if !ok {
			process.Run(window, z)
			return follower.Lowest(z, first, k, order.PlacesBelow)
		}
		sift := func(days []int32, z []float64, bound float64) []int32 { return sifter.Sift(window, days, z, bound) }
		return follower.Lowest(z, first, k, sift)
	}
}

// smoothed returns the tail's own way to read sorted residuals, or nil if it has none.
func (m *filtered) smoothed(p float64) dist.Reader {
	if smoothed := findDist(m.spec.Dist).Smoothed; smoothed != nil {
		return smoothed(m.spec.Window, p, m.spec.quantile(m.spec.Window, p))
	}
	return nil
}

// residuals returns a function that gives those behind a day's forecast, valid until the next call.
func (m *filtered) residuals() func(day int) []float64 {
	if m.whole != nil {
		return m.residualsInSample()
	}
	windowOf, z := m.volatility.windows(), make([]float64, m.spec.Window)
	return func(day int) []float64 {
		window, _ := windowOf(m.spec.estimatedOn(day))
		m.volatility.processes.on(day).Run(window, z)
		return z
	}
}
