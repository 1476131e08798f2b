package model_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"varscope/model"
	"varscope/model/internal/fixture"
)

func benchmark(b *testing.B, name string, spec model.Spec, returns []float64) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			fitted, err := model.Fit(b.Context(), spec, model.Asset(returns))
			if err == nil {
				_, err = fitted.Forecast(b.Context(), 0.99)
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	})
}

// BenchmarkSP500 forecasts every day with each model, and with each tail on ewma.
func BenchmarkSP500(b *testing.B) {
	returns := fixture.Returns(b, "sp500")[0]
	for _, window := range []int{250, 1000} {
		for _, m := range model.Models() {
			benchmark(b, fmt.Sprintf("%s/%d", m.Name, window), model.Spec{Model: m.Name, Window: window}, returns)
		}
		for _, dist := range model.Dists()[1:] {
			benchmark(b, fmt.Sprintf("ewma-%s/%d", dist.Name, window), model.Spec{Model: "ewma", Dist: dist.Name, Window: window}, returns)
		}
	}
}

// BenchmarkScaling takes ten times the returns, and ten times the window.
func BenchmarkScaling(b *testing.B) {
	random, returns := rand.New(rand.NewPCG(1, 1)), make([]float64, 1_000_000)
	for i := range returns {
		returns[i] = 0.01 * random.NormFloat64()
	}
	for _, name := range []string{"hs", "sma", "ewma"} {
		for _, size := range [][2]int{{100_000, 1000}, {1_000_000, 100}, {1_000_000, 1000}, {1_000_000, 10_000}} {
			benchmark(b, fmt.Sprintf("%s/returns=%d/window=%d", name, size[0], size[1]), model.Spec{Model: name, Window: size[1]}, returns[:size[0]])
		}
	}
}
