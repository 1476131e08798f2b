package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"varscope/model/internal/method"
	"varscope/model/internal/volatility"
)

// maxHarrisAssets bounds the work, which is a rolling fit for every ordered pair.
const maxHarrisAssets = 40

// harrisFit holds, by day, what a portfolio takes from a covariance Σ built of univariate fits
// to each asset and to each pair's sum and difference (Harris, Stoja and Tucker, 2007).
type harrisFit struct {
	variance    []float64   // w'Σw
	exposures   [][]float64 // Σw
	wasRepaired []bool      // Σ was not positive semi-definite

	pairVariances [][][]float64    // [i][j] is of pairSeries(assets, i, j), by day
	pairs         []*volatilityFit // row by row, likewise
}

const noEigenvalues = "the Harris covariance has no eigenvalues; try --covariance portfolio"

func newHarrisFit(days, assets int) *harrisFit {
	return &harrisFit{
		variance: make([]float64, days), exposures: matrix(days, assets), wasRepaired: make([]bool, days),
		pairVariances: make([][][]float64, assets),
	}
}

func (h *harrisFit) variances([]float64) []float64              { return h.variance }
func (h *harrisFit) exposure(day, asset int, _ float64) float64 { return h.exposures[day][asset] }
func (h *harrisFit) repaired() []bool                           { return h.wasRepaired }
func (h *harrisFit) part(from, to int) covariance               { return &harrisFit{variance: h.variance[from:to]} }

// state starts the portfolio's own GARCH, whose level is a variance, at w'Σw.
func (h *harrisFit) state(day int, own volatility.State) volatility.State {
	own.Level = h.variance[day]
	return own
}

func (h *harrisFit) explain(day int, _ Step) Step {
	return Step{Name: "σ²", Formula: "w'Σw, with Σ from a fit to each asset and pair", Result: Term{h.variance[day], 2}}
}

func (h *harrisFit) fits() (all []subFit) {
	for at, pair := range h.pairs {
		i, j := at/len(h.pairVariances), at%len(h.pairVariances)
		all = append(all, subFit{pair, Estimation{Assets: slices.Compact([]int{min(i, j), max(i, j)}), Difference: i > j}})
	}
	return all
}

// params numbers the holdings from 1, and gives each one's σ, each pair's correlation, and each one's own fit.
func (h *harrisFit) params(day int, _ volatility.Process, tail []method.Param) []method.Param {
	var sigmas, correlations, fits []method.Param
	for i := range h.pairVariances {
		number := strconv.Itoa(i + 1)
		sigmas = append(sigmas, method.Param{Name: "σ" + number, Value: math.Sqrt(h.pairVariances[i][i][day])})
		for j := range i {
			if scale := sigmas[i].Value * sigmas[j].Value; scale > 0 {
				name := fmt.Sprintf("ρ%d,%d", j+1, i+1)
				correlations = append(correlations, method.Param{Name: name, Value: covarianceOf(h.pairVariances, i, j, day) / scale})
			}
		}
		for _, param := range h.pairs[i*len(h.pairVariances)+i].processes.on(day).Params() {
			fits = append(fits, method.Param{Name: param.Name + number, Value: param.Value})
		}
	}
	return slices.Concat(tail, sigmas, correlations, fits)
}

// covarianceOf is (σ²₊ - σ²₋)/4, for j < i.
func covarianceOf(variances [][][]float64, i, j, day int) float64 {
	return (variances[j][i][day] - variances[i][j][day]) / 4
}

// fitHarris is fitFiltered with the portfolio's variance taken from the Harris covariance.
// The portfolio's own process is still fitted, since the tail is fitted to its residuals.
func fitHarris(ctx context.Context, spec Spec, position Position, process volatility.Definition) (forecaster, error) {
	assets := position.book().moves()
	n := len(assets)
	if n > maxHarrisAssets {
		return nil, fmt.Errorf("the Harris covariance of %d assets takes %d fits a day; "+
			"use at most %d assets, or --covariance portfolio", n, n*n, maxHarrisAssets)
	}
	v, own := planVolatility(spec, position, process)
	days, passes := v.days(), []pass{own}
	h := newHarrisFit(days, n)
	v.covariance = h
	for i := range n {
		for j := range n {
			pair, estimate := planVolatility(spec, Asset(pairSeries(assets, i, j)), process)
			h.pairVariances[i] = append(h.pairVariances[i], pair.path.Load().variance)
			h.pairs = append(h.pairs, pair)
			passes = append(passes, estimate)
		}
	}
	var broken atomic.Bool
	combine := func() func(int) {
		covariance := mat.NewSymDense(n, nil)
		return func(day int) {
			v.processes.failed[day] = v.processes.failed[day] || h.hasFailed(day)
			if !h.combine(day, covariance, position.book().weights(spec.Window+day)) {
				broken.Store(true)
			}
		}
	}
	fitted, err := newFiltered(ctx, spec, v, append(passes, combine)...)
	if broken.Load() {
		return nil, errors.New(noEigenvalues)
	}
	return fitted, err
}

// hasFailed reports whether a pair's fit has. The difference of identical assets has no variance, and does not count.
func (h *harrisFit) hasFailed(day int) bool {
	return slices.ContainsFunc(h.pairs, func(pair *volatilityFit) bool {
		return pair.processes.failed[day] && pair.path.Load().variance[day] > 0
	})
}

// pairSeries returns asset i's returns if i = j, the pair's sum if i < j, and its difference if i > j.
func pairSeries(assets [][]float64, i, j int) []float64 {
	sign := float64(min(max(j-i, -1), 1))
	return floats.AddScaledTo(make([]float64, len(assets[i])), assets[i], sign, assets[j])
}

// combine builds a day's Σ in covariance, and applies that day's weights.
func (h *harrisFit) combine(day int, covariance *mat.SymDense, weights []float64) (ok bool) {
	for i := range h.pairVariances {
		covariance.SetSym(i, i, h.pairVariances[i][i][day])
		for j := range i {
			covariance.SetSym(i, j, covarianceOf(h.pairVariances, i, j, day))
		}
	}
	h.wasRepaired[day], ok = exposures(h.exposures[day], covariance, weights)
	h.variance[day] = max(dot(weights, h.exposures[day]), 0)
	return ok
}

// exposures sets out to Σw. Separate fits need not agree, so Σ may have negative
// eigenvalues; they are set to zero, which gives the nearest valid covariance.
func exposures(out []float64, covariance *mat.SymDense, weights []float64) (repaired, ok bool) {
	var eigen mat.EigenSym
	if !eigen.Factorize(covariance, true) {
		return false, false
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.RawValues()
	vector := make([]float64, len(weights))
	for k, value := range values {
		mat.Col(vector, k, &vectors)
		floats.AddScaled(out, max(value, 0)*dot(vector, weights), vector)
	}
	return values[0] < -1e-9*values[len(values)-1], true
}
