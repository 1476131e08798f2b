package filter

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/optimize"

	"varscope/model/internal/fixture"
	"varscope/model/internal/numeric"
)

var (
	every  = flag.Int("every", 997, "compare the fit with the many-start search on every so many windows")
	window = flag.Int("window", 250, "days in each of those windows")
)

// logLikelihood is the definition, written without any of the search's machinery.
func logLikelihood(returns []float64, meanSquare float64, r recursion) float64 {
	h, sum, logs := meanSquare, 0.0, numeric.NewLogSum()
	for _, e := range returns {
		sum, logs = sum+e*e/h, logs.Plus(h)
		reaction := r.alpha
		if e < 0 {
			reaction += r.gamma
		}
		h = r.omega + reaction*e*e + r.beta*h
	}
	return -(sum + logs.Total()) / 2
}

// manyStarts is the best that Nelder-Mead finds from 30 random points.
func manyStarts(returns []float64, meanSquare float64, asymmetric bool, random *rand.Rand) float64 {
	unit := func(x float64) float64 { return math.Pow(math.Sin(x), 2) } // reaches both bounds
	loss := func(x []float64) float64 {
		r := recursion{omega: meanSquare * (leastOmega + x[0]*x[0]), alpha: maxPersistence * unit(x[1])}
		if asymmetric {
			r.gamma = maxPersistence*unit(x[3]) - r.alpha
		}
		r.beta = (maxPersistence - r.alpha - r.gamma/2) * unit(x[2])
		return -logLikelihood(returns, meanSquare, r)
	}
	best := math.Inf(-1)
	for range 30 {
		memory := math.Pi / 2 * math.Sqrt(random.Float64())
		start := []float64{math.Cos(memory), math.Pow(random.Float64(), 2), memory}
		if asymmetric {
			start = append(start, math.Pow(random.Float64(), 2))
		}
		settings := &optimize.Settings{Converger: &optimize.FunctionConverge{Absolute: 1e-7, Iterations: 30}}
		if result, err := optimize.Minimize(optimize.Problem{Func: loss}, start, settings, &optimize.NelderMead{}); err == nil {
			best = max(best, -result.F)
		}
	}
	return best
}

func TestFitsAreNoWorseThanAManyStartSearch(t *testing.T) {
	for _, kind := range []Kind{garch, gjr} {
		t.Run(kind.Name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(1, 1))
			windows, worse, better, worst := 0, 0, 0, 0.0
			for _, sample := range []string{"sp500", "fx", "swiss", "metals", "stocks"} {
				for asset, returns := range fixture.Returns(t, sample) {
					for day := random.IntN(*every); day+*window <= len(returns); day += *every {
						// As in a rolling fit, the search has seen the earlier windows of its block.
						estimator, w, fitted := kind.Estimator(), Window{}, Filter(nil)
						for d := day - day%128; d <= day; d++ {
							r := returns[d : d+*window]
							w = Window{Errors: r, Returns: r, MeanSquare: numeric.MeanSquare(r)}
							fitted, _ = estimator.Fit(w)
						}
						var r recursion
						if f, ok := fitted.(gjrFilter); ok {
							r = f.recursion
						} else {
							r = fitted.(garchFilter).recursion
						}
						gap := manyStarts(w.Returns, w.MeanSquare, kind.Name == "gjr", random) - logLikelihood(w.Returns, w.MeanSquare, r)
						if windows, worst = windows+1, max(worst, gap); gap > 1e-3 {
							worse++
							t.Errorf("%s asset %d day %d: the search is better by %.4f than %+v", sample, asset, day, gap, r)
						} else if gap < -1e-3 {
							better++
						}
					}
				}
			}
			t.Logf("%d windows: worse on %d, better on %d; largest shortfall %.2g", windows, worse, better, worst)
		})
	}
}
