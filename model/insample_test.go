package model_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"varscope/model"
	"varscope/model/internal/fixture"
)

func inSample(t *testing.T, spec model.Spec, position model.Position, from, to int) (*model.Fitted, model.Forecast) {
	t.Helper()
	fitted, err := model.FitInSample(t.Context(), spec, position, from, to)
	if err != nil {
		t.Fatalf("%+v: %v", spec, err)
	}
	f, err := fitted.Forecast(t.Context(), 0.95)
	if err != nil {
		t.Fatalf("%+v: %v", spec, err)
	}
	return fitted, f
}

// The sample is the returns [20, 120). Its last forecast must be the ordinary one of that window, and every day's working must add up.
func TestInSampleEndsOnTheOrdinaryForecastAndExplainsEachDay(t *testing.T) {
	const from, to = 20, 120
	a, b := wildReturns(1, to), wildReturns(2, to)
	positions := []model.Position{
		portfolio(t, [][]float64{a, b}, false, 2, -1), model.Asset(a), model.Asset(a).Short(), portfolio(t, [][]float64{a, b}, true, 1, 1),
	}
	specs := slices.DeleteFunc(everySpec(0), func(s model.Spec) bool { return s.Model != "ewma" && s.Dist != "normal" && s.Dist != "t" })
	for i, spec := range append(specs, model.Spec{Model: "mc", Covariance: "ewma"}, model.Spec{Model: "garch", Covariance: "harris"}) {
		position := positions[i%len(positions)]
		if spec.Covariance != "" {
			position = positions[0]
		}
		spec.Paths = 100
		name := fmt.Sprint(spec.Model, " ", spec.Dist, " ", spec.Mean, " ", spec.Covariance)
		fitted, f := inSample(t, spec, position, from, to)
		sample, err := f.Sample(t.Context())
		if first, _ := f.Period(0); err != nil || first != from || !slices.Equal(sample.Returns, position.Returns()[from:]) {
			t.Fatalf("%s: day 0 is of return %d: %v", name, first, err)
		}
		f.Caveats(0, len(f.VaR))
		for _, day := range []int{0, 1, 57, to - from} {
			w, err := fitted.Explain(f, day)
			if err != nil {
				t.Fatal(err)
			}
			fixture.Relative(t, name, w.Steps[len(w.Steps)-1].Result.Value, f.VaR[day], 1e-9)
		}
		if spec.Model != "mc" && spec.Covariance == "" && i%len(positions) == 1 { // a window's place in the series seeds mc
			spec.Window = to - from
			fixture.Relative(t, name, f.VaR[to-from], forecast(t, spec, model.Asset(a[from:]), 0.95).VaR[0], 1e-9)
		}
	}
}

func TestInSampleRecursionsEndOnTheOrdinaryForecastOfAPortfolio(t *testing.T) {
	position := portfolio(t, shares(t, 2, 100), false, 2, 1)
	for _, spec := range []model.Spec{
		{Model: "hs"}, {Model: "ewma", Mean: "ar1"}, {Model: "aparch"}, {Model: "egarch"}, {Model: "caviar"},
		{Model: "garch", Covariance: "harris"},
	} {
		spec.Window = 100
		ordinary := fit(t, spec, position)
		next := forecast(t, spec, position, 0.95)
		want, _ := ordinary.Breakdown(t.Context(), next, 0)
		fitted, f := inSample(t, spec, position, 0, 100)
		fixture.Relative(t, spec.Model, f.VaR[100], next.VaR[0], 1e-9)
		got, err := fitted.Breakdown(t.Context(), f, 100)
		if err != nil {
			t.Fatal(err)
		}
		fixture.Relative(t, spec.Model+" alone", got[1].StandAlone, want[1].StandAlone, 1e-9)
		fixture.Relative(t, spec.Model+" component", got[1].Component, want[1].Component, 1e-9)
	}
}

func TestInSampleMonteCarloFollowsEWMA(t *testing.T) {
	position := model.Asset(wildReturns(3, 30))
	_, drawn := inSample(t, model.Spec{Model: "mc", Covariance: "ewma", Paths: 20_000}, position, 0, 30)
	_, exact := inSample(t, model.Spec{Model: "ewma"}, position, 0, 30)
	for day := range exact.VaR {
		fixture.Relative(t, "VaR", drawn.VaR[day], exact.VaR[day], 0.04)
	}
}

func TestInSampleOverAHoldingPeriod(t *testing.T) {
	position := portfolio(t, shares(t, 2, 90), false, 2, 1)
	for _, spec := range everyScaling(0, 5) {
		fitted, f := inSample(t, spec, position, 10, 70)
		sample, err := f.Sample(t.Context())
		if first, end := f.Period(11); err != nil || len(sample.Returns) != 12 || first != 65 || end != 70 {
			t.Fatalf("%+v: the last of %d periods is [%d, %d): %v", spec, len(sample.Returns), first, end, err)
		}
		f.Caveats(0, 13)
		for _, period := range []int{0, 12} {
			w, _ := fitted.Explain(f, period)
			fixture.Relative(t, spec.Model+" "+spec.Scaling, w.Steps[len(w.Steps)-1].Result.Value, f.VaR[period], 1e-9)
			parts, err := fitted.Breakdown(t.Context(), f, period)
			if err != nil {
				t.Fatal(err)
			}
			fixture.Relative(t, "components", parts[0].Component+parts[1].Component, f.VaR[period], 1e-9)
			if _, err := f.Fan(t.Context(), period, 3); err != nil && spec.Can().Distribution {
				t.Error(err)
			}
		}
	}
}

func TestInSampleNamesTheWorstDaysAmongAllReturns(t *testing.T) {
	returns := wildReturns(4, 90)
	for _, holding := range []int{1, 5} {
		fitted, f := inSample(t, model.Spec{Holding: holding}, model.Asset(returns), 30, 80)
		w, _ := fitted.Explain(f, 0)
		if worst := w.Worst[0]; returns[worst.Index] != worst.Value || worst.Value != slices.Min(returns[30:80]) {
			t.Errorf("the worst is %+v", worst)
		}
	}
}

func TestInSampleOfAPeggedPriceIsFinite(t *testing.T) {
	for _, m := range model.Models() {
		_, f := inSample(t, model.Spec{Model: m.Name, Dist: "t", Paths: 100}, model.Asset(make([]float64, 30)), 0, 30)
		sample, err := f.Sample(t.Context())
		if err != nil || slices.Max(f.VaR) > 1e-100 || slices.ContainsFunc(sample.PIT, math.IsNaN) {
			t.Errorf("%s: %v, %v", m.Name, f.VaR, err)
		}
	}
	if _, err := model.FitInSample(t.Context(), model.Spec{}, model.Asset(make([]float64, 30)), 15, 30); err == nil {
		t.Error("15 returns were enough")
	}
}
