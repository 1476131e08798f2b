package model

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/mat"

	"varscope/model/internal/numeric"
	"varscope/model/internal/volatility"
)

// throughSample runs a filter that was fitted to one window through that window's own days, with its parameters and its tail.
func (m *filtered) throughSample(ctx context.Context) (*filtered, error) {
	v, err := m.volatility.throughSample(ctx)
	if err != nil {
		return nil, err
	}
	through := &filtered{spec: m.spec, volatility: v, tail: tailFit{distributions: m.tail.distributions.repeated(v.days())}, whole: m}
	through.spec.Once = true
	return through, nil
}

func (v *volatilityFit) throughSample(ctx context.Context) (_ *volatilityFit, err error) {
	days := v.spec.Window + 1
	through := &volatilityFit{
		spec: v.spec, position: v.position, processes: v.processes.repeated(days), laws: v.laws.repeated(days),
		covariance: ownReturns{}, inSample: true,
	}
	through.spec.Once = true
	if !v.position.drifts() { // one pass serves every day; otherwise each has a pass with its own weights
		level, memory := v.spec.meanOn(v.position, 0)
		sample, path := v.spec.sampleWindow(v.position.returns, level, memory, v.position.short), newVolatilityPath(days)
		path.variance = stepThrough(v.processes.on(0), sample)
		for day := range path.mean {
			path.mean[day] = meanAfter(sample.Returns[:day], level, memory)
		}
		through.path.Store(path)
	}
	if harris, ok := v.covariance.(*harrisFit); ok {
		through.covariance, err = harris.throughSample(ctx, v.position)
	}
	return through, err
}

// stepThrough returns the variance of each of a window's days, and of the day after.
func stepThrough(process volatility.Process, sample volatility.Window) []float64 {
	state := process.After(sample.Before(0))
	variances := append(make([]float64, 0, len(sample.Errors)+1), process.Variance(state))
	for day := range sample.Errors {
		state = process.Step(state, sample.Shock(day))
		variances = append(variances, process.Variance(state))
	}
	return variances
}

// sampleWindows is windows for a fit in sample: a day's is the days before it, with the start of the whole sample.
func (v *volatilityFit) sampleWindows() func(day int) (volatility.Window, float64) {
	returnsOf := v.position.replays()
	level, memory := v.spec.meanOn(v.position, 0)
	return func(day int) (volatility.Window, float64) {
		window := v.spec.sampleWindow(returnsOf(day), level, memory, v.position.short).Before(day)
		return window, meanAfter(window.Returns, level, memory)
	}
}

// sampleWindow makes a window of some returns, with a mean that is already estimated.
func (s Spec) sampleWindow(returns []float64, level, memory float64, short bool) volatility.Window {
	w := volatility.Window{Errors: returns, Returns: returns, Centred: s.centred(), Short: short}
	if w.Centred {
		w.Errors = make([]float64, len(returns))
		for day, r := range returns {
			w.Errors[day] = r - meanAfter(returns[:day], level, memory)
		}
	}
	w.MeanSquare = numeric.MeanSquare(w.Errors)
	return w
}

// throughSample runs each asset's and pair's fit through the sample, and combines them with each day's weights.
func (h *harrisFit) throughSample(ctx context.Context, position Position) (*harrisFit, error) {
	n, days := len(h.pairVariances), len(position.returns)+1
	through := newHarrisFit(days, n)
	for at, whole := range h.pairs {
		pair, err := whole.throughSample(ctx)
		if err != nil {
			return nil, err
		}
		through.pairs = append(through.pairs, pair)
		through.pairVariances[at/n] = append(through.pairVariances[at/n], pair.path.Load().variance)
	}
	covariance := mat.NewSymDense(n, nil)
	for day := 0; day < days && ctx.Err() == nil; day++ {
		if !through.combine(day, covariance, position.book().weights(day)) {
			return nil, errors.New(noEigenvalues)
		}
	}
	return through, ctx.Err()
}

// forecastEmpiricalInSample reads q and m once, since every day has the same residuals.
func (m *filtered) forecastEmpiricalInSample(ctx context.Context, s scaling, ps []float64, out []Forecast) error {
	standard := oneDayOf(out)
	if err := m.whole.forecastEmpirical(withoutDraft(ctx), scaling{variance: []float64{1}}, ps, standard); err != nil {
		return err
	}
	for i, z := range standard {
		for day := range out[i].VaR {
			mean, sigma := s.on(day)
			out[i].set(day, mean-sigma*z.VaR[0], mean-sigma*z.ES[0])
		}
	}
	return nil
}

// residualsInSample is residuals for a fit in sample. A caller may reorder them.
func (m *filtered) residualsInSample() func(day int) []float64 {
	z := m.whole.residuals()(0)
	return func(int) []float64 { return slices.Clone(z) }
}

// explainVariance works out the σ² that follows a window. Only the first day of a sample has none before it.
func explainVariance(process volatility.Process, window volatility.Window) Step {
	if len(window.Errors) > 0 {
		return stepOf(process.Explain(window))
	}
	return Step{Name: "σ²", Formula: "the start, from the whole sample", Result: Term{process.Run(window, nil), 2}}
}
