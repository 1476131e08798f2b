package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"

	"varscope/model/internal/volatility"
)

// Estimation is one fit of a GARCH-type volatility, by Gaussian likelihood.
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
		all = append(all, of.from(v.processes.on(day), window))
	}
	add(m.volatility, Estimation{})
	if harris := m.volatility.harris; harris != nil {
		n := len(harris.variances)
		for at, pair := range harris.pairs {
			i, j := at/n, at%n
			add(pair, Estimation{Assets: slices.Compact([]int{min(i, j), max(i, j)}), Difference: i > j})
		}
	}
	return all
}

func (e Estimation) from(process volatility.Process, window volatility.Window) Estimation {
	var r volatility.Recursion
	places := map[string]*float64{"ω": &r.Omega, "α": &r.Alpha, "β": &r.Beta, "γ": &r.Gamma}
	var free []int
	var units []float64 // of each free parameter, so that one step size suits all
	for i, p := range process.Params() {
		*places[p.Name] = p.Value
		e.Params, e.Errors = append(e.Params, Param(p)), append(e.Errors, math.NaN())
		unit := 1.0
		if p.Name == "ω" {
			unit = window.MeanSquare
		}
		if math.Abs(p.Value) > 1e-4*unit {
			free, units = append(free, i), append(units, unit)
		}
	}
	e.LogLikelihood = r.LogLikelihood(window)
	if free == nil || r.Alpha+r.Gamma/2+r.Beta > volatility.MaxPersistence-1e-7 {
		return e // the usual theory does not hold on this bound
	}
	cost := func(steps []float64) float64 {
		for k, i := range free {
			*places[e.Params[i].Name] = e.Params[i].Value + steps[k]*units[k]
		}
		return -r.LogLikelihood(window)
	}
	hessian := mat.NewSymDense(len(free), nil)
	fd.Hessian(hessian, cost, make([]float64, len(free)), &fd.Settings{Formula: fd.Central, Step: 1e-5})
	var factor mat.Cholesky
	if !factor.Factorize(hessian) || factor.InverseTo(hessian) != nil {
		return e
	}
	for k, i := range free {
		e.Errors[i] = math.Sqrt(hessian.At(k, k)) * units[k]
	}
	return e
}
