package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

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
	variance  []float64   // w'Σw
	exposures [][]float64 // Σw
	repaired  []bool      // Σ was not positive semi-definite

	variances [][][]float64    // [i][j] is of pairSeries(assets, i, j), by day
	pairs     []*volatilityFit // row by row, likewise
}

// params numbers the holdings from 1, and gives each one's σ, each pair's correlation, and each one's own fit.
func (h *harrisFit) params(day int) []method.Param {
	var sigmas, correlations, fits []method.Param
	for i := range h.variances {
		number := strconv.Itoa(i + 1)
		sigmas = append(sigmas, method.Param{Name: "σ" + number, Value: math.Sqrt(h.variances[i][i][day])})
		for j := range i {
			if scale := sigmas[i].Value * sigmas[j].Value; scale > 0 {
				name := fmt.Sprintf("ρ%d,%d", j+1, i+1)
				correlations = append(correlations, method.Param{Name: name, Value: covarianceOf(h.variances, i, j, day) / scale})
			}
		}
		for _, param := range h.pairs[i*len(h.variances)+i].processes.on(day).Params() {
			fits = append(fits, method.Param{Name: param.Name + number, Value: param.Value})
		}
	}
	return slices.Concat(sigmas, correlations, fits)
}

// covarianceOf is (σ²₊ - σ²₋)/4, for j < i.
func covarianceOf(variances [][][]float64, i, j, day int) float64 {
	return (variances[j][i][day] - variances[i][j][day]) / 4
}

// fitHarris is fitVolatility with the portfolio's variance taken from the Harris covariance.
// The portfolio's own process is still fitted, since the tail is fitted to its residuals.
func fitHarris(
	ctx context.Context, spec Spec, position Position, process volatility.Definition,
) (*volatilityFit, error) {
	ctx = withoutDraft(ctx) // no day is known before every pair is
	assets := position.byAsset()
	n := len(assets)
	if n > maxHarrisAssets {
		return nil, fmt.Errorf("the Harris covariance of %d assets takes %d fits a day; "+
			"use at most %d assets, or --covariance portfolio", n, n*n, maxHarrisAssets)
	}
	fits := 1 + n*n
	v, err := fitVolatility(partOf(ctx, 0, fits), spec, position, process)
	if err != nil {
		return nil, err
	}
	variances := make([][][]float64, n)
	var pairs []*volatilityFit
	for i := range n {
		for j := range n {
			pairCtx := partOf(ctx, 1+i*n+j, fits)
			pair, err := fitVolatility(partOf(pairCtx, 0, 2), spec, Asset(pairSeries(assets, i, j)), process)
			if err != nil {
				return nil, err
			}
			path, err := pair.ownPath(partOf(pairCtx, 1, 2))
			if err != nil {
				return nil, err
			}
			variances[i] = append(variances[i], path.variance)
			pairs = append(pairs, pair)
			for day, failed := range pair.processes.failed {
				// The difference of identical assets has no variance, so its failed fit does not count.
				if failed && path.variance[day] > 0 {
					v.processes.failed[day] = true
				}
			}
		}
	}
	v.harris, err = newHarrisFit(variances, position.weights[spec.Window:])
	if err != nil {
		return nil, err
	}
	v.harris.variances, v.harris.pairs = variances, pairs
	return v, ctx.Err()
}

// pairSeries returns asset i's returns if i = j, the pair's sum if i < j, and its difference if i > j.
func pairSeries(assets [][]float64, i, j int) []float64 {
	sign := float64(min(max(j-i, -1), 1))
	return floats.AddScaledTo(make([]float64, len(assets[i])), assets[i], sign, assets[j])
}

// newHarrisFit builds each day's Σ, and applies that day's weights.
func newHarrisFit(variances [][][]float64, weights [][]float64) (*harrisFit, error) {
	n := len(variances)
	days := len(variances[0][0])
	h := &harrisFit{variance: make([]float64, days), exposures: matrix(days, n), repaired: make([]bool, days)}
	covariance := mat.NewSymDense(n, nil)
	for day := range days {
		for i := range n {
			covariance.SetSym(i, i, variances[i][i][day])
			for j := range i {
				covariance.SetSym(i, j, covarianceOf(variances, i, j, day))
			}
		}
		repaired, err := exposures(h.exposures[day], covariance, weights[day])
		if err != nil {
			return nil, err
		}
		h.repaired[day] = repaired
		h.variance[day] = max(dot(weights[day], h.exposures[day]), 0)
	}
	return h, nil
}

// exposures sets out to Σw. Separate fits need not agree, so Σ may have negative
// eigenvalues; they are set to zero, which gives the nearest valid covariance.
func exposures(out []float64, covariance *mat.SymDense, weights []float64) (repaired bool, err error) {
	var eigen mat.EigenSym
	ok := eigen.Factorize(covariance, true)
	if !ok {
		return false, errors.New("the Harris covariance has no eigenvalues; try --covariance portfolio")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.RawValues()
	vector := make([]float64, len(weights))
	for k, value := range values {
		mat.Col(vector, k, &vectors)
		floats.AddScaled(out, max(value, 0)*dot(vector, weights), vector)
	}
	return values[0] < -1e-9*values[len(values)-1], nil
}
