package model

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"varscope/model/internal/volatility"
)

// mostHarrisAssets bounds the work, which is a rolling fit for every ordered pair.
const mostHarrisAssets = 40

// useHarris replaces a portfolio's variance with w'Σw, where Σ comes from univariate fits
// to each asset and to each pair's sum and difference (Harris, Stoja and Tucker, 2007).
// The tail stays as fitted to the portfolio's own residuals.
func (m *filtered) useHarris(ctx context.Context, kind volatility.Definition) error {
	assets := m.position.byAsset()
	n := len(assets)
	if n > mostHarrisAssets {
		return fmt.Errorf("the Harris covariance of %d assets takes %d fits a day; use at most %d assets, or --covariance portfolio", n, n*n, mostHarrisAssets)
	}
	spec := m.spec
	spec.Dist = "normal"
	// variances[i][j] is of asset i if i = j, of the sum if i < j, and of the difference if i > j.
	variances := make([][][]float64, n)
	for i := range n {
		for j := range n {
			series := floats.AddScaledTo(make([]float64, len(assets[i])), assets[i], float64(min(max(j-i, -1), 1)), assets[j])
			part, err := fitFiltered(partOf(ctx, i*n+j, n*n), spec, Asset(series), kind)
			if err != nil {
				return err
			}
			variances[i] = append(variances[i], part.variance)
			for day, failed := range part.filters.failed {
				// Identical assets have no difference to fit, and need none.
				m.filters.failed[day] = m.filters.failed[day] || failed && part.variance[day] > 0
			}
		}
	}

	m.exposures, m.repaired = matrix(len(m.variance), n), make([]bool, len(m.variance))
	covariance := mat.NewSymDense(n, nil)
	for day := range m.variance {
		for i := range n {
			covariance.SetSym(i, i, variances[i][i][day])
			for j := range i {
				covariance.SetSym(i, j, (variances[j][i][day]-variances[i][j][day])/4)
			}
		}
		weights := m.position.weights[day+m.spec.Window]
		var err error
		if m.repaired[day], err = exposures(m.exposures[day], covariance, weights); err != nil {
			return err
		}
		m.variance[day] = max(dot(weights, m.exposures[day]), 0)
	}
	return ctx.Err()
}

// exposures sets out to Σw. Separate fits need not agree, so Σ may have negative
// eigenvalues; they are set to zero, which gives the nearest valid covariance.
func exposures(out []float64, covariance *mat.SymDense, weights []float64) (repaired bool, err error) {
	var eigen mat.EigenSym
	if !eigen.Factorize(covariance, true) {
		return false, errors.New("the Harris covariance has no eigenvalues; try --covariance portfolio")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values, vector := eigen.RawValues(), make([]float64, len(weights))
	for k, value := range values {
		mat.Col(vector, k, &vectors)
		floats.AddScaled(out, max(value, 0)*dot(vector, weights), vector)
	}
	return values[0] < -1e-9*values[len(values)-1], nil
}
