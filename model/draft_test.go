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

func TestADraftHasTheFinishedForecasts(t *testing.T) {
	asset, holdings := model.Asset(wildReturns(6, 400)), portfolio(t, shares(t, 3, 400), false, 3, -1, 2)
	for _, spec := range []model.Spec{
		{Model: "gjr", Dist: "evt"}, {Model: "garch", Dist: "skewt", Refit: 50}, {Model: "aparch", Dist: "t", Fit: "joint"},
		{Model: "caviar"}, {Model: "mc", Paths: 200}, {Model: "ewma", Dist: "nig", Mean: "sample"}, {Model: "sma", Dist: "kernel"},
		{Model: "garch", Covariance: "harris"}, {Model: "garch", Covariance: "harris", Dist: "empirical"},
	} {
		spec.Window = 100
		position := asset
		if spec.Covariance != "" {
			position = holdings
		}
		var mutex sync.Mutex
		drafted := make([]float64, 301)
		ctx := model.WithDraft(t.Context(), model.Draft{Spec: spec, Confidence: 0.99, First: 200, Report: func(day int, value float64) {
			mutex.Lock()
			defer mutex.Unlock()
			drafted[day] = value
		}})
		fitted, err := model.Fit(ctx, spec, position)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = fitted.Forecast(ctx, 0.99)
		if !slices.Equal(drafted, forecast(t, spec, position, 0.99).VaR) {
			t.Errorf("%+v: the draft differs", spec)
		}
	}
}

func TestHarrisDraftsTheDaysAskedForFirstAndStopsWhenAbandoned(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	spec := model.Spec{Model: "garch", Window: 100, Covariance: "harris"}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var days []int
	ctx = model.WithDraft(ctx, model.Draft{Spec: spec, Confidence: 0.99, First: 600, Report: func(day int, _ float64) {
		days = append(days, day)
		cancel()
	}})
	_, err := model.Fit(ctx, spec, portfolio(t, shares(t, 2, 1000), false, 1, 1))
	if !errors.Is(err, context.Canceled) || !slices.Contains(days, 600) || len(days) > 200 {
		t.Errorf("the error is %v after %d days: %v", err, len(days), days)
	}
}
