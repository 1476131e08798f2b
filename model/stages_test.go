package model_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"testing"

	"varscope/model"
)

// sameFit reports whether two fits have identical forecasts, parameters and fallbacks.
func sameFit(t *testing.T, a, b *model.Fitted) bool {
	for _, confidence := range []float64{0.8, 0.99} {
		x, errX := a.Forecast(t.Context(), confidence)
		y, errY := b.Forecast(t.Context(), confidence)
		if errX != nil || errY != nil || !slices.Equal(x.VaR, y.VaR) || !slices.Equal(x.ES, y.ES) {
			return false
		}
		for day := range x.VaR {
			if !slices.Equal(x.Params(day), y.Params(day)) || a.Fallbacks(day, day+1) != b.Fallbacks(day, day+1) {
				return false
			}
		}
	}
	return true
}

// everyTail lists spec with each distribution and each option of a tail.
func everyTail(spec model.Spec) (specs []model.Spec) {
	tails := []model.Spec{
		{Dist: "t", DF: 5, TScale: "raw"},
		{Dist: "t", DF: model.DFMoments},
		{Dist: "empirical", Quantile: "order"},
	}
	for _, d := range model.Dists() {
		tails = append(tails, model.Spec{Dist: d.Name})
	}
	for _, tail := range tails {
		spec.Dist = tail.Dist
		spec.DF = tail.DF
		spec.TScale = tail.TScale
		spec.Quantile = tail.Quantile
		specs = append(specs, spec)
	}
	return specs
}

func TestWithTailEqualsFit(t *testing.T) {
	// The zeros make both stages fall back.
	asset := model.Asset(slices.Concat(repeated(42, 0), wildReturns(1, 30)))
	pair := portfolio(t, shares(t, 2, 60), false, 3, -1)
	for _, m := range model.Models() {
		for _, c := range []struct {
			spec     model.Spec
			position model.Position
		}{
			{position: asset},
			{position: asset.Short(), spec: model.Spec{Mean: "sample", Refit: 7}},
			{position: pair, spec: model.Spec{Mean: "relative", Refit: model.RefitNever}},
			{position: pair, spec: model.Spec{Mean: "sample", Covariance: "harris"}},
		} {
			c.spec.Model = m.Name
			c.spec.Window = 40
			c.spec.Paths = 100
			first := fit(t, c.spec, c.position)
			// Each tail comes from the one before, so no stage may leak into the next.
			staged := first
			for _, spec := range everyTail(c.spec) {
				var err error
				staged, err = staged.WithTail(t.Context(), spec)
				if err != nil || !sameFit(t, staged, fit(t, spec, c.position)) {
					t.Fatalf("%+v: WithTail differs from Fit; error %v", spec, err)
				}
			}
			if !sameFit(t, first, fit(t, c.spec, c.position)) {
				t.Errorf("%+v: WithTail changed its receiver", c.spec)
			}
		}
	}
}

func TestWithTailRefusesOtherChanges(t *testing.T) {
	fitted := fit(t, model.Spec{}, model.Asset(wildReturns(1, 300)))
	for _, spec := range []model.Spec{
		{Model: "sma"}, {Window: 100}, {Mean: "sample"}, {Lambda: 0.5}, {Refit: 5},
		{Paths: 200}, {Seed: 7}, {Covariance: "harris"}, {Dist: "magic"}, {DF: 1},
	} {
		if _, err := fitted.WithTail(t.Context(), spec); err == nil {
			t.Errorf("%+v was accepted", spec)
		}
	}
}

func TestWithTailEstimatesNoVolatility(t *testing.T) {
	spec := model.Spec{Model: "garch", Window: 40, Covariance: "harris"}
	fitted := fit(t, spec, portfolio(t, shares(t, 2, 80), false, 3, -1))
	ctx := model.WithProgress(t.Context(), func(float64) { t.Error("a fixed tail went through the windows") })
	spec.Dist = "t"
	spec.DF = 5
	if _, err := fitted.WithTail(ctx, spec); err != nil {
		t.Error(err)
	}
}

func TestProgressOnlyRises(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so that reports come in order
	last := 0.0
	ctx := model.WithProgress(t.Context(), func(share float64) {
		if share < last || share > 1 {
			t.Errorf("progress went from %g to %g", last, share)
		}
		last = share
	})
	spec := model.Spec{Model: "garch", Dist: "t", Window: 40, Refit: 5, Covariance: "harris"}
	_, err := model.Fit(ctx, spec, portfolio(t, shares(t, 2, 200), false, 3, -1))
	if err != nil || last < 0.95 {
		t.Errorf("progress ended at %g; error %v", last, err)
	}
}

func TestACancelledStageLeavesTheFitUsable(t *testing.T) {
	spec := model.Spec{Model: "ewma", Window: 40}
	position := portfolio(t, shares(t, 2, 1000), false, 3, -1)
	fitted := fit(t, spec, position)
	cancelledOnProgress := func() context.Context {
		ctx, cancel := context.WithCancel(t.Context())
		return model.WithProgress(ctx, func(float64) { cancel() })
	}
	_, err := fitted.WithTail(cancelledOnProgress(), model.Spec{Model: "ewma", Window: 40, Dist: "t"})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("WithTail's error = %v, want a cancellation", err)
	}
	_, err = fitted.Forecast(cancelledOnProgress(), 0.99)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("Forecast's error = %v, want a cancellation", err)
	}
	if !sameFit(t, fitted, fit(t, spec, position)) {
		t.Error("cancelled work changed the fit")
	}
}

func TestTailsShareAFitConcurrently(t *testing.T) {
	first := model.Spec{Model: "ewma", Window: 40}
	position := portfolio(t, shares(t, 2, 100), false, 3, -1)
	shared := fit(t, first, position)
	var group sync.WaitGroup
	for _, spec := range everyTail(first) {
		want := fit(t, spec, position)
		group.Go(func() {
			got, err := shared.WithTail(t.Context(), spec)
			if err != nil || !sameFit(t, got, want) {
				t.Errorf("%+v: WithTail differs from Fit; error %v", spec, err)
			}
		})
	}
	group.Wait()
}
