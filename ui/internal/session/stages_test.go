package session

import (
	"slices"
	"testing"

	"varscope/model"
	"varscope/ui/internal/settings"
)

func TestANewTailReusesTheVolatility(t *testing.T) {
	s := settings.Defaults("swiss").WithModel(settings.ModelChoice{Model: "gjr", Dist: "evt"})
	s.Spec.Window = 1000
	session := New(nil)
	if _, err := session.Run(t.Context(), s); err != nil {
		t.Fatal(err)
	}
	// A t with given degrees of freedom estimates nothing, so any pass over the windows would be the volatility's.
	s.Spec.Dist, s.Spec.DF = "t", 5
	ctx := model.WithProgress(t.Context(), func(float64) { t.Error("the volatility was fitted again") })
	staged, err := session.Run(ctx, s)
	if err != nil {
		t.Fatal(err)
	}
	fresh, err := New(nil).Run(t.Context(), s)
	if err != nil || !slices.Equal(staged.Tested().VaR, fresh.Tested().VaR) {
		t.Errorf("the forecasts differ from a new session's; error %v", err)
	}
}
