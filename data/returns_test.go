package data_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"varscope/data"
)

func wantClose(t *testing.T, name string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("%s = %v, want %v", name, got, want)
	}
}

func TestReturnsFromPrices(t *testing.T) {
	prices := &data.Series{Kind: data.Prices, Dates: []data.Date{1, 2, 3}, Values: []float64{100, 110, 55}}
	for method, want := range map[data.ReturnMethod][]float64{
		"":          {0.0953101798043249, -0.6931471805599453},
		data.Simple: {0.1, -0.5},
		data.Diff:   {10, -55},
	} {
		r, err := prices.Returns(method)
		if err != nil || !slices.Equal(r.Dates, []data.Date{2, 3}) {
			t.Fatalf("%q: %+v, %v", method, r, err)
		}
		wantClose(t, string(method), r.Values, want...)
	}
}

func TestANegativePriceLeavesOnlyPriceChanges(t *testing.T) {
	prices := &data.Series{Kind: data.Prices, Dates: []data.Date{1, 2}, Values: []float64{18, -37}}
	r, err := prices.Returns("")
	if err != nil || r.Method != data.Diff || len(r.Notices) != 1 {
		t.Errorf("by default: %+v, %v", r, err)
	}
	if _, err := prices.Returns(data.Log); err == nil || !strings.Contains(err.Error(), "-37 on row 2") {
		t.Errorf("log returns: %v", err)
	}
}

func TestAlignCompoundsReturnsOverDroppedDates(t *testing.T) {
	prices := &data.Series{Kind: data.Prices, Dates: []data.Date{1, 3, 4}, Values: []float64{100, 120, 60}}
	percents := &data.Series{Kind: data.Percent, Dates: []data.Date{1, 2, 3, 4}, Values: []float64{7, 10, 10, -1}}
	dates, returns, err := data.Align([]*data.Series{prices, percents})
	if err != nil || !slices.Equal(dates, []data.Date{3, 4}) {
		t.Fatalf("dates %v, %v", dates, err)
	}
	wantClose(t, "prices", returns[0], 0.2, -0.5)
	wantClose(t, "percents", returns[1], 0.21, -0.01)
}
