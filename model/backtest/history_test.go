package backtest

import (
	"math"
	"slices"
	"testing"

	"varscope/model/internal/fixture"
)

func TestTheCapitalOf2009AddsTheSameFormulaOnTheStressedVaR(t *testing.T) {
	const days = 253
	r, err := Run(Sample{Returns: make([]float64, days), VaR: slices.Repeat([]float64{1}, days), Confidence: 0.99, Rules: Rules2009}, 0.95)
	if err != nil {
		t.Fatal(err)
	}
	stressed := append(slices.Repeat([]float64{math.NaN()}, 250), 2, 4, 6)
	for day, want := range []float64{0, 3 + 3*2, 3 + 3*3, 3 + 3*4} {
		fixture.Near(t, "capital", r.BaselHistoryWith(stressed)[day].Capital, want*math.Sqrt(10), 1e-12)
	}
	leap := append(make([]float64, days-1), 5) // above three times its mean
	fixture.Near(t, "the stressed part", r.BaselHistoryWith(leap)[3].StressedCapital, 5*math.Sqrt(10), 1e-12)
	fixture.Near(t, "capital without a stressed VaR", r.BaselHistory()[3].Capital, 0, 0)
}
