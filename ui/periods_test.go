package ui_test

import (
	"testing"

	"varscope/ui"
)

func TestKeysStepTheHoldingPeriodAndItsScaling(t *testing.T) {
	d := ui.Drive(t, 120, 36, "sp500 --horizon 10 --paths 1000")
	d.Do(ui.NextScaling).Want("press h to hold for longer")
	d.Do(ui.NextHolding.Times(2)).Want("h held 10 days", "k Square root", "9 in 485", "over 10 days, 99 times in 100", "only 485 periods")
	d.Do(ui.NextScaling.Times(2)).Want("k Overlap", "17 in 484")
	d.Do(ui.Explain).Want("read periods")
}

func TestWhyWorksOutAPeriodAndRunsItForwards(t *testing.T) {
	d := ui.Drive(t, 120, 36, "sp500 --holding 10 --day 2005-11-11")
	d.Do(ui.ShowWhy).Want("VaR = √10 × one day = 3.162 × 1.48% = 4.68%")
	d.Do(ui.NextPage).Want("10 days from 2005-10-31", "the rule gives 4.68%", "VaR by paths")
}

// 25 periods of ten days make a year, so 2% of them is half an exception.
func TestTheCalendarExpectsAYearsPeriods(t *testing.T) {
	ui.Drive(t, 80, 24, "sp500 --holding 10 --confidence 98 --view clusters --page calendar").Want("A year expects about 0.5")
}

func TestAPinnedBaselineFollowsTheHoldingPeriod(t *testing.T) {
	ui.Drive(t, 120, 36, "sp500 --model ewma --baseline hs --day 2005-11-11").Do(ui.NextHolding.Times(2)).Want("9 exceptions, this model 12")
}
