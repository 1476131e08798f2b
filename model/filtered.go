package model

import (
	"context"
	"slices"

	"varscope/model/internal/dist"
	"varscope/model/internal/method"
	"varscope/model/internal/volatility"
)

// filtered is a volatility process times a distribution: VaR = -(μ + σq) and ES = -(μ + σm).
type filtered struct {
	spec       Spec
	volatility *volatilityFit
	tail       tailFit
	whole      *filtered // in sample, the fit whose one window is the sample; otherwise nil
}

// fitFiltered runs both stages, a block of days at a time.
func fitFiltered(ctx context.Context, spec Spec, position Position, process volatility.Definition) (forecaster, error) {
	switch {
	case process.Fixed != nil:
		return newFiltered(ctx, spec, fixedVolatility(spec, position, process))
	case spec.Covariance == "harris" && slices.Contains(process.Options, "covariance") && position.held != nil:
		return fitHarris(ctx, spec, position, process)
	}
	v, estimate := planVolatility(spec, position, process)
	return newFiltered(ctx, spec, v, estimate)
}

// newFiltered fits the tail to each block of a volatility, after the passes that the volatility still needs.
func newFiltered(ctx context.Context, spec Spec, v *volatilityFit, passes ...pass) (forecaster, error) {
	tail, estimate := planTail(spec, v)
	m := &filtered{spec: spec, volatility: v, tail: tail}
	if estimate != nil {
		passes = append(passes, estimate)
	}
	if len(passes) == 0 {
		return m, nil
	}
	_, block := spec.schedule(v.days())
	passes[len(passes)-1] = m.withBlockReports(ctx, passes[len(passes)-1])
	return m, eachDay(ctx, v.days(), block, passes...)
}

func (m *filtered) scaling(ctx context.Context) (scaling, error) {
	if m.tail.path != nil {
		return m.volatility.scalingOf(m.tail.path), nil
	}
	path, err := m.volatility.ownPath(ctx)
	if err != nil {
		return scaling{}, err
	}
	return m.volatility.scalingOf(path), nil
}

func (m *filtered) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	s, err := m.scaling(ctx)
	if err != nil {
		return err
	}
	isEmpirical := findDist(m.spec.Dist).Empirical
	var empiricalPs []float64
	var empiricalOut []Forecast
	for i, p := range ps {
		out[i].params = func(day int) []method.Param { return m.params(s, day, p) }
		out[i].mean = s.mean
		if isEmpirical != nil && isEmpirical(p) {
			empiricalPs = append(empiricalPs, p)
			empiricalOut = append(empiricalOut, out[i])
			continue
		}
		if err := m.forecastParametric(ctx, s, p, out[i]); err != nil {
			return err
		}
	}
	if empiricalPs == nil {
		return nil
	}
	return m.forecastEmpirical(ctx, s, empiricalPs, empiricalOut)
}

// forecastParametric takes q and m from each day's distribution.
func (m *filtered) forecastParametric(ctx context.Context, s scaling, p float64, out Forecast) error {
	if fixed := m.tail.distributions.fixed; fixed != nil {
		quantile, tailMean := fixed.Tail(p)
		for day := range out.VaR {
			mean, sigma := s.on(day)
			out.set(day, mean+sigma*quantile, mean+sigma*tailMean)
		}
		return nil
	}
	return eachDay(ctx, len(out.VaR), blockDays, func() func(int) {
		var last dist.Distribution
		var quantile, tailMean float64
		return func(day int) {
			if today, _ := m.tail.at(day, p); today != last {
				last = today
				quantile, tailMean = today.Tail(p)
			}
			mean, sigma := s.on(day)
			out.set(day, mean+sigma*quantile, mean+sigma*tailMean)
		}
	})
}

func (m *filtered) params(s scaling, day int, p float64) []method.Param {
	mean, sigma := s.on(day)
	all := []method.Param{{Name: "σ", Value: sigma}}
	if s.mean != nil {
		all = append(all, method.Param{Name: "μ", Value: mean})
	}
	if m.spec.Mean == "ar1" {
		_, memory := m.spec.meanOn(m.volatility.position, day)
		all = append(all, method.Param{Name: "φ", Value: memory})
	}
	var tail []method.Param
	if d, _ := m.tail.at(day, p); d != nil {
		tail = d.Params()
	}
	return append(all, m.volatility.covariance.params(day, m.volatility.processes.on(day), tail)...)
}

func (m *filtered) fallbacks(from, to int, p float64) Fallbacks {
	count := func(flags []bool) (n int) {
		for day := from; day < min(to, len(flags)); day++ {
			if flags[day] {
				n++
			}
		}
		return n
	}
	counts := Fallbacks{Filters: count(m.volatility.processes.failed), Covariances: count(m.volatility.covariance.repaired())}
	for day := from; day < min(to, len(m.tail.distributions.failed)); day++ {
		if _, failed := m.tail.at(day, p); failed {
			counts.Tails++
		}
	}
	return counts
}
