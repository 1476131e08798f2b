package model

import (
	"context"
	"math"

	"varscope/model/internal/dist"
	"varscope/model/internal/method"
	"varscope/model/internal/mle"
	"varscope/model/internal/numeric"
	"varscope/model/internal/volatility"
)

// filtered is a volatility filter times a tail: VaR = -(μ + σq) and ES = -(μ + σm).
type filtered struct {
	spec     Spec
	position Position
	tailKind dist.Definition

	variance []float64
	mean     []float64 // nil when μ is zero
	filters  estimates[volatility.Process]
	laws     estimates[dist.Distribution]

	// With a Harris covariance: each day's Σw, and whether Σ had to be repaired.
	exposures [][]float64
	repaired  []bool
}

func fitFiltered(ctx context.Context, spec Spec, position Position, kind volatility.Definition) (*filtered, error) {
	m := &filtered{spec: spec, position: position}
	m.tailKind, _ = findTail(spec.Dist)
	days := position.days(spec.Window)

	if kind.Fixed != nil {
		m.filters.fixed = kind.Fixed(spec.Lambda)
	} else {
		m.filters.makeDaily(days)
	}
	var estimator dist.Estimator
	if m.laws.fixed, estimator = m.newTail(); estimator != nil {
		m.laws.makeDaily(days)
	}

	var err error
	if roller, ok := m.filters.fixed.(volatility.Roller); ok && estimator == nil && position.weights == nil {
		m.variance, m.mean = roller.Roll(position.returns, spec.Window, spec.Mean != "zero")
	} else {
		err = m.fitEachWindow(ctx, kind, days)
	}
	if spec.Mean != "sample" {
		m.mean = nil
	}
	return m, err
}

func (m *filtered) newTail() (dist.Distribution, dist.Estimator) {
	return m.tailKind.New(dist.Options{DF: m.spec.DF, RawScale: m.spec.TScale == "raw"})
}

func (m *filtered) fitEachWindow(ctx context.Context, kind volatility.Definition, days int) error {
	m.variance, m.mean = make([]float64, days), make([]float64, days)
	every, block := m.spec.schedule(days)
	return eachDay(ctx, days, block, func() func(int) {
		windowOf := centredWindows(m.spec, m.position)
		var filterEstimator *mle.Gaussian
		if kind.Space != nil {
			filterEstimator = mle.NewGaussian(kind.Space)
		}
		var z []float64
		_, tailEstimator := m.newTail()
		if tailEstimator != nil {
			z = make([]float64, m.spec.Window)
		}
		return func(day int) {
			window, mean := windowOf(day)
			refit := day%every == 0
			m.filters.update(day, refit, func() (volatility.Process, bool) { return filterEstimator.Fit(window) }, volatility.Fallback)
			m.mean[day], m.variance[day] = mean, m.filters.on(day).Run(window, z)
			m.laws.update(day, refit, func() (dist.Distribution, bool) {
				if window.MeanSquare == 0 {
					return nil, false
				}
				return tailEstimator(z)
			}, dist.Normal{})
		}
	})
}

// centredWindows returns a function that gives a day's window and the mean taken out of it.
func centredWindows(spec Spec, position Position) func(day int) (volatility.Window, float64) {
	returnsOf := position.windows(spec.Window)
	centred := spec.Mean != "zero"
	var errors []float64
	if centred {
		errors = make([]float64, spec.Window)
	}
	return func(day int) (w volatility.Window, mean float64) {
		returns := returnsOf(day)
		w = volatility.Window{Errors: returns, Returns: returns, Centred: centred, Short: position.short}
		if centred {
			mean, w.Errors = numeric.Mean(returns), errors
			for i, r := range returns {
				errors[i] = r - mean
			}
		}
		w.MeanSquare = numeric.MeanSquare(w.Errors)
		return w, mean
	}
}

// scale returns a day's μ and σ.
func (m *filtered) scale(day int) (mean, sigma float64) {
	if m.mean != nil {
		mean = m.mean[day]
	}
	return mean, math.Sqrt(m.variance[day])
}

func (m *filtered) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	var empiricalPs []float64
	var empiricalOut []Forecast
	for i, p := range ps {
		out[i].params = m.params
		if m.tailKind.Empirical != nil && m.tailKind.Empirical(p) {
			empiricalPs, empiricalOut = append(empiricalPs, p), append(empiricalOut, out[i])
		} else if err := m.forecastFromLaws(ctx, p, out[i]); err != nil {
			return err
		}
	}
	if empiricalPs == nil {
		return nil
	}
	return m.forecastFromResiduals(ctx, empiricalPs, empiricalOut)
}

func (m *filtered) forecastFromLaws(ctx context.Context, p float64, out Forecast) error {
	start := func() func(int) {
		var last dist.Distribution
		var quantile, below float64
		return func(day int) {
			if law := m.laws.on(day); law != last {
				last = law
				quantile, below = law.Tail(p)
			}
			mean, sigma := m.scale(day)
			out.set(day, mean+sigma*quantile, mean+sigma*below)
		}
	}
	if m.laws.daily != nil {
		return eachDay(ctx, len(m.variance), blockDays, start)
	}
	work := start()
	for day := range m.variance {
		work(day)
	}
	return nil
}

func (m *filtered) forecastFromResiduals(ctx context.Context, ps []float64, out []Forecast) error {
	return eachDay(ctx, len(m.variance), blockDays, func() func(int) {
		windowOf, z := centredWindows(m.spec, m.position), make([]float64, m.spec.Window)
		read := quantileReader(m.spec.rule(), len(z), ps, out)
		return func(day int) {
			window, _ := windowOf(day)
			m.filters.on(day).Run(window, z)
			mean, sigma := m.scale(day)
			read(day, z, mean, sigma)
		}
	})
}

func (m *filtered) params(day int) []method.Param {
	mean, sigma := m.scale(day)
	all := []method.Param{{Name: "σ", Value: sigma}}
	if m.mean != nil {
		all = append(all, method.Param{Name: "μ", Value: mean})
	}
	all = append(all, m.filters.on(day).Params()...)
	if law := m.laws.on(day); law != nil {
		all = append(all, law.Params()...)
	}
	return all
}
