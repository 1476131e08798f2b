package model_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"varscope/model"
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

// everySpec lists each model with each tail and fit that it takes, and once with an autoregressive mean.
func everySpec(window int) (specs []model.Spec) {
	for _, m := range model.Models() {
		for i, d := range model.Dists() {
			if spec := (model.Spec{Model: m.Name, Dist: d.Name, Window: window}); i == 0 || spec.Uses("dist") {
				specs = append(specs, spec)
				spec.Fit = "joint"
				if spec.Joint() {
					specs = append(specs, spec)
				}
			}
		}
		if spec := (model.Spec{Model: m.Name, Dist: "t", Mean: "ar1", Window: window}); spec.Uses("mean") {
			specs = append(specs, spec)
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
