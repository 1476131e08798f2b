package model_test

import (
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model"
	"varscope/model/internal/fixture"
)

// everyScaling gives some models a holding period, under each scaling that they can do.
func everyScaling(window, holding int) (specs []model.Spec) {
	for _, spec := range []model.Spec{
		{Model: "hs"}, {Model: "ewhs"}, {Model: "hs", Once: true}, {Model: "ewma", Dist: "empirical", Mean: "ar1"}, {Model: "gjr", Dist: "t"},
		{Model: "mc"}, {Model: "mc", Covariance: "ewma"}, {Model: "caviar", Refit: 20},
	} {
		for _, scaling := range model.Choices("scaling") {
			spec.Window, spec.Holding, spec.Scaling, spec.Paths = window, holding, scaling, 200
			if can := spec.Can(); scaling == "sqrt" || scaling == "paths" && can.Distribution || can.Overlap {
				specs = append(specs, spec)
			}
		}
	}
	return specs
}

func TestNoForecastSeesItsOwnPeriod(t *testing.T) {
	const window, holding, days, period = 60, 5, 93, 3
	for _, spec := range everyScaling(window, holding) {
		for _, assets := range []int{1, 2} {
			// changed replaces the returns from an index on.
			changed := func(from int) model.Forecast {
				returns := [][]float64{wildReturns(1, days), wildReturns(2, days)}
				for day := from; day < days; day++ {
					returns[0][day], returns[1][day] = -0.2, 0.1
				}
				if assets == 1 {
					return forecast(t, spec, model.Asset(returns[0]), 0.95)
				}
				return forecast(t, spec, portfolio(t, returns, false, 3, -1), 0.95)
			}
			plain := changed(days)
			first, end := plain.Period(period)
			if _, last := plain.Period(len(plain.VaR) - 2); end-first != holding || last != days {
				t.Fatalf("%+v: a period is [%d, %d), and the last ends at %d", spec, first, end, last)
			}
			if got := changed(first); !slices.Equal(got.VaR[:period+1], plain.VaR[:period+1]) {
				t.Errorf("%+v: a period's own returns move its VaR", spec)
			}
			if got := changed(first - 1); got.VaR[period] == plain.VaR[period] && !spec.Once && spec.Model != "caviar" {
				t.Errorf("%+v: a crash on the eve of a period does not move its VaR", spec)
			}
		}
	}
}

func TestAPeriodKeepsTheHoldingsThatItStartsWith(t *testing.T) {
	rises, falls := append(make([]float64, 20), 0.1, 0.1), append(make([]float64, 20), -0.5, 0.2)
	for name, c := range map[string]struct {
		position model.Position
		want     float64
	}{
		"log returns add up":      {model.Asset(rises), 0.2},
		"simple returns compound": {model.SimpleAsset(rises), 0.21},
		"a short loses the rise":  {model.SimpleAsset(rises).Short(), -0.21},
		"a portfolio":             {portfolio(t, [][]float64{rises, falls}, false, 75, -25), 0.75*0.21 + 0.25*0.4},
		"even if it is reset":     {portfolio(t, [][]float64{rises, falls}, true, 75, -25), 0.75*0.21 + 0.25*0.4},
	} {
		fixture.Near(t, name, forecast(t, model.Spec{Window: 20, Holding: 2}, c.position, 0.9).Outcomes().Returns[0], c.want, 1e-15)
	}
}

// Every day of the window is the same, so every path and every overlapping return is too.
func TestScenariosOfAPeriodCompoundEachAsset(t *testing.T) {
	position := portfolio(t, [][]float64{repeated(30, -0.1), repeated(30, 0.1)}, true, 50, -50)
	for _, spec := range []model.Spec{{Scaling: "paths"}, {Scaling: "overlap"}, {Model: "ewhs", Scaling: "paths"}, {Model: "mc", Scaling: "paths"}} {
		spec.Window, spec.Holding, spec.Paths = 20, 3, 100
		fixture.Near(t, spec.Model+" "+spec.Scaling, forecast(t, spec, position, 0.9).VaR[0], (1-0.729)/2+(1.331-1)/2, 1e-7)
	}
}

// Under a constant volatility and normal days, ten days are normal with √10 times the σ.
func TestTheScalingsAgreeWhereTheRuleIsExact(t *testing.T) {
	returns := append(repeated(100, 0.01, -0.01), repeated(10, -0.005)...)
	sigma := 0.01 * math.Sqrt(10)
	for scaling, tolerance := range map[string]float64{"sqrt": 1e-12, "paths": 0.02} {
		f := forecast(t, model.Spec{Model: "sma", Window: 100, Holding: 10, Scaling: scaling, Paths: 50_000}, model.Asset(returns), 0.99)
		sample, _ := f.Sample(t.Context())
		fixture.Relative(t, scaling+" VaR", f.VaR[0], 2.3263478740408408*sigma, tolerance)
		fixture.Relative(t, scaling+" ES", f.ES[0], 2.665214220345808*sigma, tolerance)
		fixture.Relative(t, scaling+" PIT", sample.PIT[0], distuv.UnitNormal.CDF(-0.05/sigma), 3*tolerance)
	}
}

func TestAPeriodsArithmeticItsPITAndItsPartsAgreeWithItsVaR(t *testing.T) {
	position := portfolio(t, shares(t, 2, 135), false, 3, 1)
	for _, spec := range everyScaling(100, 5) {
		fitted := fit(t, spec, position)
		f, _ := fitted.Forecast(t.Context(), 0.9)
		w, _ := fitted.Explain(f, 2)
		fixture.Relative(t, spec.Model+" "+spec.Scaling, w.Steps[len(w.Steps)-1].Result.Value, f.VaR[2], 1e-9)
		if spec.Can().Distribution && spec.Model != "ewhs" { // one of its days may weigh more than the tolerance
			fixture.Near(t, spec.Model+" "+spec.Scaling+" at its VaR", w.CDF(-f.VaR[2]), 0.1, 0.011)
			pit, _ := fitted.PITAt(t.Context(), 0.9)
			fixture.Near(t, spec.Model+" "+spec.Scaling+" PIT", pit[2], w.CDF(f.Outcomes().Returns[2]), 0.011)
		}
		parts, err := fitted.Breakdown(t.Context(), f, 2)
		if err != nil {
			t.Fatal(spec, err)
		}
		fixture.Relative(t, "the components' sum", parts[0].Component+parts[1].Component, f.VaR[2], 1e-9)
		alone := forecast(t, spec, model.SimpleAsset(shares(t, 2, 135)[1]), 0.9).VaR[2]
		if spec.Model != "gjr" { // its search starts elsewhere
			fixture.Relative(t, spec.Model+" "+spec.Scaling+" alone", parts[1].StandAlone, parts[1].Weight*alone, 1e-9)
		}
	}
}

func TestPeriodsDoNotDependOnTheCoresOrOnWhatWasKept(t *testing.T) {
	spec, position := model.Spec{Model: "ewma", Window: 50, Holding: 4, Scaling: "paths", Paths: 500}, model.Asset(wildReturns(3, 200))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := forecast(t, spec, position, 0.95).VaR
	runtime.GOMAXPROCS(4)
	fitted := fit(t, spec, position)
	all, _ := fitted.Forecasts(t.Context(), []float64{0.6, 0.95})
	again, _ := fitted.Forecast(t.Context(), 0.95)
	if !reflect.DeepEqual(all[1].VaR, want) || !reflect.DeepEqual(again.VaR, want) {
		t.Error("the VaRs differ")
	}
	fan, _ := again.Fan(t.Context(), 7, 9)
	fixture.Near(t, "the fan's fourth day", fan.ByPaths[3], want[7], 0)
	fixture.Near(t, "what happened", fan.Real[3], again.Outcomes().Returns[7], 0)
}

func TestTheTrueModelsPathsFailAtThePromisedRate(t *testing.T) {
	const periods = 3000
	for _, market := range model.Markets()[2:4] { // clustered and realistic
		run, _ := market.Run(5*periods, 1)
		fitted, err := run.Truth(market.Name == "clustered").WithHolding(t.Context(), model.Spec{Holding: 5, Scaling: "paths", Paths: 200})
		if err != nil {
			t.Fatal(err)
		}
		f, _ := fitted.Forecast(t.Context(), 0.9)
		sample, failures := f.Outcomes(), 0.0
		for period := range sample.Returns {
			if sample.IsException(period) {
				failures++
			}
		}
		// The rank is 20.9 of 201.
		fixture.Near(t, market.Name, failures/periods, 20.9/201, 3*math.Sqrt(0.1*0.9/periods))
	}
}

func TestUnderGARCHTheRuleFallsShortInACalmAndOvershootsInAStorm(t *testing.T) {
	run, _ := model.Markets()[2].Run(3000, 1)
	f, _ := run.Truth(false).Forecast(t.Context(), 0.99)
	for day, isShort := range map[int]bool{slices.Index(f.VaR, slices.Min(f.VaR)): true, slices.Index(f.VaR, slices.Max(f.VaR)): false} {
		fan, err := f.Fan(t.Context(), day, 60)
		if err != nil || fan.ByRule[59] < fan.ByPaths[59] != isShort {
			t.Errorf("from a VaR of %g the rule gives %g and paths %g: %v", f.VaR[day], fan.ByRule[59], fan.ByPaths[59], err)
		}
	}
}

// Both give the same variance, and over a period both step it, and returns this small leave the lognormal no skew.
func TestMonteCarloOnAnEWMACovarianceAgreesWithEWMA(t *testing.T) {
	returns := shares(t, 3, 260)
	for _, asset := range returns {
		floats.Scale(0.01, asset)
	}
	for _, position := range []model.Position{model.Asset(returns[0]), portfolio(t, returns, true, 5, 3, 2)} {
		for _, holding := range []int{1, 10} {
			spec := model.Spec{Model: "ewma", Window: 260, Lambda: 0.8, Holding: holding, Scaling: "paths", Paths: 50_000}
			want := forecast(t, spec, position, 0.99).VaR[0]
			spec.Model, spec.Covariance = "mc", "ewma"
			fixture.Relative(t, "VaR", forecast(t, spec, position, 0.99).VaR[0], want, 0.04)
		}
	}
}

func TestAHoldingPeriodWithoutMeaningIsRefused(t *testing.T) {
	position := model.Asset(wildReturns(1, 255))
	if _, err := model.Fit(t.Context(), model.Spec{Model: "caviar", Holding: 2, Scaling: "paths"}, position); !errors.Is(err, model.ErrNoDistribution) {
		t.Errorf("caviar's paths: %v", err)
	}
	for _, spec := range []model.Spec{
		{Holding: -1}, {Holding: model.MaxHolding + 1}, {Holding: 2, Scaling: "cube"}, {Holding: 10, Scaling: "overlap"},
		{Model: "ewma", Holding: 2, Scaling: "overlap"}, {Holding: 240, Scaling: "overlap", Once: true},
	} {
		if _, err := model.Fit(t.Context(), spec, position); err == nil {
			t.Errorf("%+v is accepted", spec)
		}
	}
}
