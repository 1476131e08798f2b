package model_test

import (
	"testing"

	"varscope/model"
	"varscope/model/internal/fixture"
)

func TestALossInMoney(t *testing.T) {
	const logOfTwo = 0.6931471805599453
	fixture.Near(t, "long, halved", model.Asset(nil).InMoney(logOfTwo, 100), 50, 1e-12)
	fixture.Near(t, "short, doubled", model.Asset(nil).Short().InMoney(logOfTwo, 100), 100, 1e-12)
	fixture.Near(t, "simple", model.SimpleAsset(nil).InMoney(0.25, 100), 25, 0)
	fixture.Near(t, "units", model.PnLAsset(nil).InMoney(3, 100), 300, 0)
}

// After the first day the holdings are 110 and -40.
func TestScenariosUseTheHoldingsOfTheirDay(t *testing.T) {
	position, err := model.Portfolio([][]float64{{0.1, -0.1, 0}, {-0.2, 0, 0.5}}, []float64{100, -50}, false)
	if err != nil {
		t.Fatal(err)
	}
	fixture.Near(t, "gross", position.Gross(1), 150, 1e-12)
	scenarios := position.Scenarios(1)
	for i, want := range []model.Scenario{{Index: 2, Gain: -20, WorstAsset: 1}, {Index: 1, Gain: -11}} {
		fixture.Near(t, "gain", scenarios[i].Gain, want.Gain, 1e-12)
		if scenarios[i].Index != want.Index || scenarios[i].WorstAsset != want.WorstAsset {
			t.Errorf("scenario %d is %+v, want %+v", i, scenarios[i], want)
		}
	}
}
