package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"

	"varscope/model/internal/dist"
	"varscope/model/internal/volatility"
)

// Estimation is one fit of a GARCH-type volatility: by Gaussian likelihood, or jointly with the tail.
type Estimation struct {
	// Assets is empty for the position itself. Under a Harris covariance it is one holding, or the pair whose sum was fitted.
	Assets        []int
	Difference    bool // it was the pair's difference
	Params        []Param
	Errors        []float64 // standard errors, from the inverse Hessian; NaN for a parameter at a bound
	LogLikelihood float64
}

// Estimations returns the fits behind a day's forecast. It is nil if the model estimates no volatility, or its fit failed.
func (f *Fitted) Estimations(day int) (all []Estimation) {
	if f.looksAhead() && day >= 0 && day < f.periods().count() {
		return f.inSample.whole.Estimations(0)
	}
	f, day = f.baseOf(day)
	m, ok := f.forecaster.(*filtered)
	if !ok || day < 0 || day >= m.volatility.days() {
		return nil
	}
	add := func(v *volatilityFit, of Estimation) {
		if v.processes.daily == nil || v.processes.failed[day] {
			return
		}
		every, _ := v.spec.schedule(v.days())
		window, _ := v.windows()(day - day%every)
		all = append(all, of.from(v.processes.on(day), v.laws.on(day), window, v.spec.DF > 2))
	}
	add(m.volatility, Estimation{})
	for _, fit := range m.volatility.covariance.fits() {
		add(fit.volatilityFit, fit.of)
	}
	return all
}

// from completes e with a fit's parameters, their standard errors and the log-likelihood.
func (e Estimation) from(process volatility.Process, law dist.Distribution, window volatility.Window, fixedDF bool) Estimation {
	var values []float64
	for _, p := range slices.Concat(process.Params(), law.Params()) {
		e.Params = append(e.Params, Param(p))
		e.Errors = append(e.Errors, math.NaN())
		values = append(values, p.Value)
	}
	variances, lawFrom := make([]float64, len(window.Errors)), len(process.Params())
	logLikelihood := func(values []float64) (sum float64) {
		law := dist.WithParams(law, values[lawFrom:])
		process.(volatility.Estimated).With(values, dist.MeanAbs(law)).Variances(window, variances)
		for day, h := range variances {
			sum += law.LogProb(window.Errors[day]/math.Sqrt(h)) - math.Log(h)/2
		}
		return sum
	}
	e.LogLikelihood = logLikelihood(values)
	units := append(process.(volatility.Estimated).Units(window), dist.Units(law, fixedDF)...)
	var free []int
	for i, unit := range units {
		if unit > 0 {
			free = append(free, i)
		}
	}
	if free == nil {
		return e
	}
	hessian := mat.NewSymDense(len(free), nil)
	fd.Hessian(hessian, func(steps []float64) float64 {
		moved := slices.Clone(values)
		for k, i := range free {
			moved[i] += steps[k] * units[i]
		}
		return -logLikelihood(moved)
	}, make([]float64, len(free)), &fd.Settings{Formula: fd.Central, Step: 1e-5})
	var factor mat.Cholesky
	if !factor.Factorize(hessian) || factor.InverseTo(hessian) != nil {
		return e
	}
	for k, i := range free {
		e.Errors[i] = math.Sqrt(hessian.At(k, k)) * units[i]
	}
	return e
}
