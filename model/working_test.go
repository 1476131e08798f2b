package model_test

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"varscope/model"
	"varscope/model/internal/fixture"
)

// evaluate does a step's sum as a reader would, if it is plain arithmetic.
func evaluate(step model.Step) (float64, bool) {
	sum := strings.NewReplacer("×", "*", "÷", "/").Replace(step.Sum)
	for _, term := range step.Terms {
		sum = strings.Replace(sum, "{}", fmt.Sprintf("(%.17e)", term.Value), 1)
	}
	value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, sum)
	if err != nil {
		return 0, false
	}
	x, _ := constant.Float64Val(value.Value)
	return x, true
}

func TestTheWorkingEndsOnTheVaRAndEachSumIsRight(t *testing.T) {
	a, b := wildReturns(1, 140), wildReturns(2, 140)
	portfolio, err := model.Portfolio([][]float64{a, b}, []float64{2, -1}, false)
	if err != nil {
		t.Fatal(err)
	}
	for i, spec := range append(everySpec(120), model.Spec{Model: "garch", Covariance: "harris", Window: 120}) {
		position := []model.Position{portfolio, model.Asset(a), model.Asset(a).Short()}[i%3]
		if spec.Covariance != "" {
			position = portfolio
		}
		spec.Refit, spec.Mean, spec.Quantile = 7, model.Choices("mean")[i%len(model.Choices("mean"))], model.Choices("quantile")[i%2]
		fitted := fit(t, spec, position)
		for _, confidence := range []float64{0.9, 0.99} {
			f, err := fitted.Forecast(t.Context(), confidence)
			if err != nil {
				t.Fatal(err)
			}
			for _, day := range []int{0, 11, 20} {
				w, err := fitted.Explain(f, day)
				if err != nil {
					t.Fatal(err)
				}
				name := fmt.Sprintf("%s %s, day %d", spec.Model, spec.Dist, day)
				fixture.Relative(t, name, w.Steps[len(w.Steps)-1].Result.Value, f.VaR[day], 1e-9)
				for _, step := range w.Steps {
					if sum, ok := evaluate(step); ok {
						fixture.Relative(t, name+", "+step.Name, sum, step.Result.Value, 1e-9)
					}
				}
			}
		}
	}
}

func TestTheWorkingOfAnAutoregressiveMean(t *testing.T) {
	// About their mean of 1%, returns that alternate by 2% have 19 products of -4 and 20 squares of 4: φ = -0.95.
	fitted := fit(t, model.Spec{Model: "sma", Mean: "ar1", Window: 20}, model.Asset(repeated(20, 0.03, -0.01)))
	f, _ := fitted.Forecast(t.Context(), 0.99)
	w, _ := fitted.Explain(f, 0)
	fixture.Near(t, "φ", params(f, 0)["φ"], -0.95, 1e-12)
	fixture.Near(t, w.Steps[0].Name, w.Steps[0].Result.Value, 0.01+0.95*0.02, 1e-12)
}

func TestTheWorkingSaysWhenAFitFailed(t *testing.T) {
	fitted := fit(t, model.Spec{Model: "garch", Dist: "t", Window: 20}, model.Asset(append(repeated(20, 0), wildReturns(1, 40)...)))
	f, _ := fitted.Forecast(t.Context(), 0.99)
	for day, want := range map[int]bool{0: true, 40: false} {
		if w, _ := fitted.Explain(f, day); w.FilterFailed != want || w.TailFailed != want {
			t.Errorf("day %d: failures are %v and %v", day, w.FilterFailed, w.TailFailed)
		}
	}
}
