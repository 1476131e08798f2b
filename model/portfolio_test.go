package model_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"varscope/model"
	"varscope/model/internal/fixture"
)

const normal99 = 2.3263478740408408

func portfolio(t *testing.T, returns [][]float64, rebalance bool, amounts ...float64) model.Position {
	t.Helper()
	p, err := model.Portfolio(returns, amounts, rebalance)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// shares returns the first days of some correlated shares.
func shares(t *testing.T, assets, days int) (returns [][]float64) {
	for _, series := range fixture.Returns(t, "stocks")[:assets] {
		returns = append(returns, series[:days])
	}
	return returns
}

func TestWeightsDriftOrAreReset(t *testing.T) {
	returns := [][]float64{{0.5, 0.1}, {0.25, 0.2}}
	// 60 and -40 become 90 and -50.
	drifting := portfolio(t, returns, false, 60, -40)
	fixture.Near(t, "first return", drifting.Returns()[0], 0.6*0.5-0.4*0.25, 1e-15)
	fixture.Near(t, "second return", drifting.Returns()[1], (90*0.1-50*0.2)/140, 1e-15)
	fixture.Near(t, "rebalanced", portfolio(t, returns, true, 60, -40).Returns()[1], 0.6*0.1-0.4*0.2, 1e-15)
	fixture.Near(t, "short", drifting.Short().Weights(1)[1], 50.0/140, 1e-15)
}

func TestComponentsAreTheEulerAllocation(t *testing.T) {
	returns := shares(t, 3, 250)
	fitted := fit(t, model.Spec{Model: "sma", Mean: "relative"}, portfolio(t, returns, true, 50, 30, -20))
	f, _ := fitted.Forecast(t.Context(), 0.99)
	parts, err := fitted.Breakdown(t.Context(), f, 0)
	if err != nil {
		t.Fatal(err)
	}
	var covariance mat.SymDense
	var exposure mat.VecDense
	stat.CovarianceMatrix(&covariance, mat.NewDense(3, 250, slices.Concat(returns...)).T(), nil)
	weights := mat.NewVecDense(3, []float64{0.5, 0.3, -0.2})
	exposure.MulVec(&covariance, weights)
	sigma := math.Sqrt(mat.Dot(weights, &exposure))
	fixture.Relative(t, "VaR", f.VaR[0], normal99*sigma, 1e-12)
	for i, part := range parts {
		fixture.Relative(t, "component", part.Component, normal99*weights.AtVec(i)*exposure.AtVec(i)/sigma, 1e-10)
		fixture.Relative(t, "stand-alone", part.StandAlone, normal99*math.Abs(weights.AtVec(i))*math.Sqrt(covariance.At(i, i)), 1e-10)
	}
}

func TestMonteCarloApproachesVarianceCovariance(t *testing.T) {
	position := portfolio(t, shares(t, 5, 250), true, 30, 30, 20, 20, -15)
	exact := forecast(t, model.Spec{Model: "sma", Mean: "sample"}, position, 0.99)
	simulated := forecast(t, model.Spec{Model: "mc", Paths: 400_000}, position, 0.99)
	// Lognormal revaluation trims losses by about VaR/2, here 1.5%.
	fixture.Relative(t, "VaR", simulated.VaR[0], exact.VaR[0], 0.025)
	fixture.Relative(t, "ES", simulated.ES[0], exact.ES[0], 0.025)
	if other := forecast(t, model.Spec{Model: "mc", Paths: 400_000, Seed: 2}, position, 0.99); other.VaR[0] == simulated.VaR[0] {
		t.Error("the seed has no effect")
	}
}

func TestHarrisCovarianceOfAPair(t *testing.T) {
	returns := shares(t, 2, 250)
	variance := func(a, b float64) float64 {
		series := make([]float64, 250)
		for i := range series {
			series[i] = a*returns[0][i] + b*returns[1][i]
		}
		return math.Pow(fitOnce(t, "garch", model.Asset(series), 0.99)["σ"], 2)
	}
	want := 0.49*variance(1, 0) + 0.09*variance(0, 1) + 2*0.7*0.3*(variance(1, 1)-variance(1, -1))/4
	got := forecast(t, model.Spec{Model: "garch", Covariance: "harris"}, portfolio(t, returns, true, 70, 30), 0.99)
	fixture.Relative(t, "VaR", got.VaR[0], normal99*math.Sqrt(want), 1e-6)
}

func TestAwkwardPortfolios(t *testing.T) {
	one := shares(t, 1, 24)[0]
	var many [][]float64
	for seed := range uint64(25) {
		many = append(many, wildReturns(seed, 24))
	}
	for name, position := range map[string]model.Position{
		"identical assets":      portfolio(t, [][]float64{one, one}, false, 1, 1),
		"a perfect hedge":       portfolio(t, [][]float64{one, one}, false, 1, -1),
		"more assets than days": portfolio(t, many, false, repeated(25, 2, -1)...),
	} {
		for _, spec := range append(everySpec(20), model.Spec{Model: "garch", Window: 20, Covariance: "harris"}) {
			spec.Paths, spec.Mean = 200, "sample"
			fitted := fit(t, spec, position)
			f, err := fitted.Forecast(t.Context(), 0.95)
			if err != nil {
				t.Fatalf("%s, %+v: %v", name, spec, err)
			}
			parts, err := fitted.Breakdown(t.Context(), f, 3)
			sum := 0.0
			for _, part := range parts {
				sum += part.Component
			}
			if fixture.Near(t, name+": sum of components", sum, f.VaR[3], 1e-12); err != nil {
				t.Errorf("%s, %+v: %v", name, spec, err)
			}
			if spec.Covariance == "harris" && len(parts) > 2 && fitted.Fallbacks(0, 5).Covariances == 0 {
				t.Error("no repair of the covariance was counted")
			}
		}
	}
}

func TestAPortfolioDoesNotSeeTheDayItForecasts(t *testing.T) {
	returns := shares(t, 3, 80)
	crashed := [][]float64{slices.Clone(returns[0]), returns[1], returns[2]}
	crashed[0][70] = -0.2
	for _, spec := range append(everySpec(60), model.Spec{Model: "garch", Window: 60, Covariance: "harris"}) {
		before := forecast(t, spec, portfolio(t, returns, false, 3, 2, -1), 0.99)
		after := forecast(t, spec, portfolio(t, crashed, false, 3, 2, -1), 0.99)
		if !slices.Equal(before.VaR[:11], after.VaR[:11]) || before.VaR[11] == after.VaR[11] {
			t.Errorf("%+v: the crash must first show in forecast 11", spec)
		}
	}
}

func TestAgeWeightedPortfolioOfOneIsTheAsset(t *testing.T) {
	returns, spec := shares(t, 1, 400), model.Spec{Model: "ewhs", Window: 50}
	if !slices.Equal(forecast(t, spec, portfolio(t, returns, false, 5), 0.9).ES, forecast(t, spec, model.Asset(returns[0]), 0.9).ES) {
		t.Error("the two ways of keeping the window sorted disagree")
	}
}

func TestAHoldingWithoutRiskContributesOnlyItsMean(t *testing.T) {
	holdings := portfolio(t, [][]float64{wildReturns(1, 40), repeated(40, 0.001)}, true, 1, 1)
	for _, mean := range []string{"sample", "ar1"} {
		fitted := fit(t, model.Spec{Model: "sma", Mean: mean, Window: 30}, holdings)
		f, _ := fitted.Forecast(t.Context(), 0.99)
		parts, err := fitted.Breakdown(t.Context(), f, 5)
		if err != nil {
			t.Fatal(err)
		}
		fixture.Near(t, mean, parts[1].Component, -0.5*0.001, 1e-12)
	}
}
