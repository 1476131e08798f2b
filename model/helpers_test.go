package model_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"varscope/model"
	"varscope/samples"
)

func fit(t testing.TB, spec model.Spec, position model.Position) *model.Fitted {
	t.Helper()
	fitted, err := model.Fit(t.Context(), spec, position)
	if err != nil {
		t.Fatalf("%+v: %v", spec, err)
	}
	return fitted
}

func forecast(t testing.TB, spec model.Spec, position model.Position, confidence float64) model.Forecast {
	t.Helper()
	f, err := fit(t, spec, position).Forecast(t.Context(), confidence)
	if err != nil {
		t.Fatalf("%+v: %v", spec, err)
	}
	return f
}

func near(t testing.TB, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g within %g", name, got, want, tolerance)
	}
}

// everySpec lists each model with each tail that it takes.
func everySpec(window int) (specs []model.Spec) {
	for _, m := range model.Models() {
		for i, d := range model.Dists() {
			if spec := (model.Spec{Model: m.Name, Dist: d.Name, Window: window}); i == 0 || spec.Uses("dist") {
				specs = append(specs, spec)
			}
		}
	}
	return specs
}

// wildReturns have fat tails and changing volatility.
func wildReturns(seed uint64, n int) []float64 {
	random := rand.New(rand.NewPCG(seed, 0))
	returns, logVolatility := make([]float64, n), 0.0
	for i := range returns {
		logVolatility = 0.95*logVolatility + 0.2*random.NormFloat64()
		returns[i] = 0.01 * math.Exp(logVolatility) * random.NormFloat64()
	}
	return returns
}

func repeated(n int, values ...float64) (returns []float64) {
	for i := range n {
		returns = append(returns, values[i%len(values)])
	}
	return returns
}

// sampleReturns gives the log returns of a sample's column, counted from 1.
func sampleReturns(t testing.TB, name string, column int) (returns []float64) {
	content, _ := samples.CSV(name)
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i := 2; i < len(rows); i++ {
		before, _ := strconv.ParseFloat(rows[i-1][column], 64)
		after, _ := strconv.ParseFloat(rows[i][column], 64)
		returns = append(returns, math.Log(after/before))
	}
	return returns
}
