package model

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"varscope/model/internal/fixture"
)

func TestWorstSpellsKeepTheHoldingsAndDoNotOverlap(t *testing.T) {
	moves := []float64{0.1, -0.5, -0.2, -0.1, 0.3, -0.9}
	// The second holding has doubled by the end, so the weights are 1/3 and 2/3 there.
	pair, _ := Portfolio([][]float64{{-0.5, -0.5, 3}, {0.25, 0.6, 0}}, []float64{1, 1}, false)
	for name, c := range map[string]struct {
		got, want []Spell
	}{
		"log returns add":         {Asset(moves).WorstSpells(2, 9, 5), []Spell{{1, 3, 0.7}, {3, 5, -0.2}}},
		"simple returns compound": {SimpleAsset(moves).WorstSpells(2, 1, 5), []Spell{{1, 3, 1 - 0.5*0.8}}},
		"a short side":            {SimpleAsset(moves).Short().WorstSpells(2, 1, 5), []Spell{{3, 5, 0.9*1.3 - 1}}},
		"a portfolio":             {pair.WorstSpells(2, 1, 3), []Spell{{0, 2, 0.75/3 - 1.0*2/3}}},
		"equals":                  {PnLAsset([]float64{-1, 2, -1}).WorstSpells(1, 2, 3), []Spell{{0, 1, 1}, {2, 3, 1}}},
		"too few":                 {Asset(moves).WorstSpells(10, 1, 6), nil},
		"beyond any number":       {SimpleAsset(slices.Repeat([]float64{1e50}, 10)).WorstSpells(10, 1, 10), nil},
	} {
		same := func(a, b Spell) bool { return a.First == b.First && a.End == b.End && math.Abs(a.Loss-b.Loss) < 1e-12 }
		if !slices.EqualFunc(c.got, c.want, same) {
			t.Errorf("%s: %v, want %v", name, c.got, c.want)
		}
	}
}

func TestTheStressedYearIsTheEarliestAndSeesNothingLater(t *testing.T) {
	returns := make([]float64, 700)
	returns[300], returns[310], returns[320], returns[330] = -4, -3, -2, -1
	copy(returns[600:], []float64{-9, -9, -9, -9})
	// Of 250 days, the 1% quantile is at rank 3.49, or else the third.
	for rule, want := range map[string]Spell{"": {81, 331, 2 - 0.49}, "order": {71, 321, 2}} {
		got, each, err := PnLAsset(returns).StressedVaR(Spec{Quantile: rule}, 0.99, 600)
		if err != nil || len(each) != 351 || got.First != want.First || got.End != want.End {
			t.Errorf("rule %q: %v of %d years, %v", rule, got, len(each), err)
		}
		fixture.Near(t, "the stressed VaR", got.Loss, want.Loss, 1e-12)
	}
	for _, end := range []int{-1, 249, 701} {
		if _, _, err := PnLAsset(returns).StressedVaR(Spec{}, 0.99, end); err == nil {
			t.Errorf("the end %d is taken", end)
		}
	}
}

// drifting holds a long and a short asset whose storms come at different times, so that the worst year moves with the weights.
func drifting(days int) Position {
	random, assets := rand.New(rand.NewPCG(1, 2)), matrix(2, days)
	for day := range days {
		assets[0][day] = 0.01 * (1.2 + math.Sin(float64(day)/130)) * random.NormFloat64()
		assets[1][day] = 0.01 * (1.2 + math.Cos(float64(day)/170)) * random.NormFloat64()
	}
	position, _ := Portfolio(assets, []float64{1, -1}, false)
	return position
}

func TestStressHistoryIsEachDaysStressedVaR(t *testing.T) {
	const from, to = 240, 1100
	pair := drifting(1200)
	for _, p := range []Position{pair, pair.Short(), Asset(pair.Returns()).Short()} {
		history, err := p.StressHistory(t.Context(), Spec{}, 0.99, from, to)
		if err != nil || len(history) != to-from || !math.IsNaN(history[248-from]) {
			t.Fatal(len(history), err)
		}
		for day := 249; day < to; day++ {
			want, _, _ := p.StressedVaR(Spec{}, 0.99, day+1)
			fixture.Near(t, "a day's stressed VaR", history[day-from], want.Loss, 1e-14)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := pair.StressHistory(cancelled, Spec{}, 0.99, from, to); err == nil {
		t.Error("a cancelled history goes on")
	}
}

func BenchmarkStressOfAMillionDays(b *testing.B) {
	p := Asset(drifting(1_000_000).Returns())
	for b.Loop() {
		_, _, _ = p.StressedVaR(Spec{}, 0.99, 1_000_000)
		p.WorstSpells(1, 12, 1_000_000)
		p.WorstSpells(10, 12, 1_000_000)
	}
}

func BenchmarkStressHistoryOfAPortfolio(b *testing.B) {
	p := drifting(25_000)
	for b.Loop() {
		_, _ = p.StressHistory(b.Context(), Spec{}, 0.99, 0, 25_000)
	}
}
