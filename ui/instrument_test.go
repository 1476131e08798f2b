package ui_test

import (
	"regexp"
	"strings"
	"testing"

	"varscope/ui"
)

// The counts are those of the reference.
func TestTheScenesNeedNoFlagsAndOneKeyStepsTheValuation(t *testing.T) {
	d := ui.Drive(t, 120, 36, "sp500")
	d.Do(ui.ShowFiles, ui.Answer("A short put")).Want("V Delta", "322 in 4854", "a short put on 10,000")
	d.Do(ui.NextValuation).Want("V Delta-gamma", "227 in 4854")
	d.Do(ui.NextValuation).Want("V Full", "72 in 4854")
	d.Do(ui.OpenView("position")).Want("true curve", "tangent", "parabola", "delta VaR")
	d.Do(ui.ShowFiles, ui.Answer("A ten-year bond")).Want("83 in 6002", "a bond of 10,000")
}

func TestAPlainAssetHasNoWordOfInstruments(t *testing.T) {
	d := ui.Drive(t, 120, 50, "sp500")
	for _, step := range []ui.Step{ui.NextValuation, ui.ShowHelp, ui.Steps(ui.Back, ui.ShowSettings)} {
		if screen := strings.ToLower(d.Do(step).Screen()); regexp.MustCompile("valuation|valued|strike").MatchString(screen) {
			t.Errorf("after %s:\n%s", step, screen)
		}
	}
}

func TestANoticesCureTurnsAYieldIntoABond(t *testing.T) {
	ui.Drive(t, 120, 36, "yields --column US10Y").Want("looks like a yield").Do("!").Want("US10Y bond", "83 in 6002")
}

func TestWhyWorksTheVaROutFromTheSensitivities(t *testing.T) {
	d := ui.Drive(t, 120, 36, "vix --instrument put --strike 95 --implied VIX --side short --model ewma --valuation delta-gamma --day 2010-08-25")
	d.Do(ui.ShowWhy).Want("Δ·x + Γ·x²/2 + Θ", "= 0.76%")
}
