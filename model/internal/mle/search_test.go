package mle

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/optimize"

	"varscope/model/internal/fixture"
	"varscope/model/internal/numeric"
	"varscope/model/internal/volatility"
)

var (
	every  = flag.Int("every", 997, "compare the fit with the many-start search on every so many windows")
	window = flag.Int("window", 250, "days in each of those windows")
)

// logLikelihood is the definition, written without any of the search's machinery.
func logLikelihood(returns []float64, meanSquare float64, r volatility.Recursion) float64 {
	h := meanSquare
	sum := 0.0
	logs := numeric.NewLogSum()
	for _, e := range returns {
		sum += e * e / h
		logs = logs.Plus(h)
		reaction := r.Alpha
		if e < 0 {
			reaction += r.Gamma
		}
		h = r.Omega + reaction*e*e + r.Beta*h
	}
	return -(sum + logs.Total()) / 2
}

// manyStarts is the best that Nelder-Mead finds from 30 random points.
func manyStarts(returns []float64, meanSquare float64, asymmetric bool, random *rand.Rand) float64 {
	unit := func(x float64) float64 { return math.Pow(math.Sin(x), 2) } // reaches both bounds
	loss := func(x []float64) float64 {
		r := volatility.Recursion{
			Omega: meanSquare * (volatility.MinOmega + x[0]*x[0]),
			Alpha: volatility.MaxPersistence * unit(x[1]),
		}
		if asymmetric {
			r.Gamma = volatility.MaxPersistence*unit(x[3]) - r.Alpha
		}
		r.Beta = (volatility.MaxPersistence - r.Alpha - r.Gamma/2) * unit(x[2])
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
		result, err := optimize.Minimize(optimize.Problem{Func: loss}, start, settings, &optimize.NelderMead{})
		if err == nil {
			best = max(best, -result.F)
		}
	}
	return best
}

// rollingFit fits a day's window after the earlier windows of its block, as a rolling fit does.
func rollingFit(space *volatility.Space, returns []float64, day int) (volatility.Window, volatility.Recursion) {
	estimator := NewGaussian(space)
	var w volatility.Window
	var fitted volatility.Process
	for d := day - day%128; d <= day; d++ {
		r := returns[d : d+*window]
		w = volatility.Window{Errors: r, Returns: r, MeanSquare: numeric.MeanSquare(r)}
		fitted, _ = estimator.Fit(w)
	}
	byName := map[string]float64{}
	for _, p := range fitted.Params() {
		byName[p.Name] = p.Value
	}
	return w, volatility.Recursion{Omega: byName["ω"], Alpha: byName["α"], Gamma: byName["γ"], Beta: byName["β"]}
}

func compareWithManyStarts(t *testing.T, space *volatility.Space) {
	random := rand.New(rand.NewPCG(1, 1))
	var windows, worse, better int
	var worst float64
	for _, sample := range []string{"sp500", "fx", "swiss", "metals", "stocks"} {
		for asset, returns := range fixture.Returns(t, sample) {
			for day := random.IntN(*every); day+*window <= len(returns); day += *every {
				w, r := rollingFit(space, returns, day)
				best := manyStarts(w.Returns, w.MeanSquare, space.Asymmetric(), random)
				gap := best - logLikelihood(w.Returns, w.MeanSquare, r)
				windows++
				worst = max(worst, gap)
				if gap > 1e-3 {
					worse++
					t.Errorf("%s asset %d day %d: the search is better by %.4f than %+v", sample, asset, day, gap, r)
				} else if gap < -1e-3 {
					better++
				}
			}
		}
	}
	t.Logf("%d windows: worse on %d, better on %d; largest shortfall %.2g", windows, worse, better, worst)
}

func TestFitsAreNoWorseThanAManyStartSearch(t *testing.T) {
	for _, definition := range volatility.All {
		if definition.Name != "garch" && definition.Name != "gjr" {
			continue
		}
		t.Run(definition.Name, func(t *testing.T) {
			t.Parallel()
			compareWithManyStarts(t, definition.Space)
		})
	}
}
