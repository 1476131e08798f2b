package ui

import (
	"context"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
)

// Counts of exceptions here are those of the NumPy reference backtests.

func TestCursorAndZoomSurviveAChangeOfSetting(t *testing.T) {
	d := Drive(t, 100, 30, "sp500 --from 2007 --to 2009").Want("23 in 756")
	d.Do(FirstDay, NextException).Want("2007-02-27  return -3.53%", "exception")
	d.Do(NextModel.Times(2), NextWindow).Want("2007-02-27  return -3.53%", "2007-01-03 to 2009-12-31", "SMA", "500 days")
	d.Do(PreviousModel.Times(2), PreviousWindow, ShowEveryDay).Want("84 in 4854")
}

func TestASlowFitShowsProgressAndNoStaleResult(t *testing.T) {
	d := Drive(t, 100, 30, "sp500 --model ewma --paths 1000000").Want("109 in 4854")
	d.Begin(ShowSettings, Down, Down, Answer("mc"))
	d.until(func() bool {
		return strings.Contains(d.Screen(), "Forecasting with Monte")
	})
	d.WantNo("in 4854")
	d.Do(Back).Want("Cancelled", "EWMA", "109 in 4854")
}

func TestANewerJobStopsTheOldOneAndDropsItsResult(t *testing.T) {
	d := Drive(t, 100, 30, "sp500")
	stopped, applied := make(chan bool), false
	d.run(d.e.step(func() {
		d.e.start(&d.e.fitting, nil, func(ctx context.Context) func() {
			<-ctx.Done()
			defer close(stopped)
			return func() { applied = true }
		})
	}))
	d.Do(NextModel)
	<-stopped
	d.until(func() bool { return !d.e.ticking })
	if d.Poll(); applied {
		t.Error("the old job's result was applied")
	}
	d.Want("79 in 4854")
}

func TestAnIdleExplorerAsksForNothing(t *testing.T) {
	d := Drive(t, 100, 30, "sp500").Do(NextModel, OpenView("tests"), OpenView("backtest"))
	d.until(func() bool { return !d.e.ticking })
	if _, command := d.e.Update(tea.WindowSizeMsg{Width: 90, Height: 30}); command != nil {
		t.Error("there is a command, which would keep it awake")
	}
}

func TestAFileThatFailsLeavesTheLastGoodState(t *testing.T) {
	d := Drive(t, 100, 30, "sp500").Do(OpenFile("nowhere.csv"))
	d.Want("nowhere.csv: no such file", "84 in 4854", "SP500")
	d.Do(OpenFile("fx"), NextAsset.Times(2)).Want("USDCHF")
}

func TestAWindowShortenedForOneFileIsRestoredForTheNext(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteDays(t, "short.csv", "Close", 100, Walks(1, 1))
	d := Drive(t, 100, 30, "sp500").Do(OpenFile("short.csv")).Want("so the window is 60")
	d.Do(OpenFile("sp500")).Want("250 days", "84 in 4854")
}

func TestABaselineIsScoredAgainstTheNextSetting(t *testing.T) {
	d := Drive(t, 100, 30, "sp500").Do(ToggleBaseline, NextModel.Times(3))
	d.Want("Baseline Historical: 84 exceptions, this model 109")
	d.Do(PreviousModel.Times(3), NextWindow).Want("in 4604\n", "Historical, 250 days: ")
	// It follows the position.
	d.Do(PreviousWindow, SwitchSide).Want("Short", "Baseline Historical: ").Do(ToggleBaseline).WantNo("Baseline Historical")
}

func TestAReplayCountsAlongAndEndsOnTheWholeResult(t *testing.T) {
	d := Drive(t, 100, 30, "sp500 --from 2007 --to 2009").Do(StartReplay, Pause).Want("go on", " 0 in 1")
	d.Do(NextException).Want("2007-01-03 to 2007-02-27", " 1 in 38")
	d.Do(Faster.Times(8), Resume)
	d.until(func() bool { return !d.replaying() })
	d.Want("23 in 756", "2009-12-31  return")
}

func TestAnEpisodeIsOneKeyAway(t *testing.T) {
	Drive(t, 100, 30, "sp500 --view clusters").Do(OpenWorstEpisode).Want("[1 Backtest]", "2008-09-04  return", "exception")
}

func TestEnterOpensACellOfTheGrid(t *testing.T) {
	d := Drive(t, 100, 30, "sp500 --refit never --view compare").Want("▸84 ✗", "same 4854 days")
	d.Do(Down, Down, OpenCell).Want("[1 Backtest]", "SMA", "131 in 4854")
	// The longest window decides the days of every cell.
	d.Do(OpenView("compare"), NextGridColumns).Want("1000 d", "same 4104 days")
}

func TestAPortfolioIsTypedAndBecomesTheAsset(t *testing.T) {
	d := Drive(t, 100, 40, "swiss --view portfolio").Do(ToggleHolding, Down, SetAmount("-5e5x")).Want("✗")
	d.Do(Erase, Accept).Want("-500,000", "Diversification benefit")
	d.Do(OpenView("backtest"), ShowCommand).Want("varscope swiss --portfolio SPI=1000000,SBI=-500000")
	d.Do(Back, NextAsset).Want("a SPI").Do(NextAsset.Times(3)).Want("Portfolio of 2")
	d.Do(PreviousAsset).Want("a USDCHF").Do(NextAsset)
	d.Do(OpenView("position"), ToggleHolding, Up, ToggleHolding).Want("Choose holdings")
}

func TestYGivesTheCommandForTheScreen(t *testing.T) {
	Drive(t, 120, 30, "fx").Do(NextAsset.Times(2), NextModel.Times(2), NextTail, NextConfidence, NextWindow, SwitchSide).
		Do(OpenView("basel"), ShowCommand).
		Want("varscope fx --confidence 99.5 --window 500 --model sma --dist t --column USDCHF --side short --view basel")
}

func (d *Driver) clickOn(text string) *Driver {
	for y, line := range strings.Split(d.Want(text).Screen(), "\n") {
		if before, _, ok := strings.Cut(line, text); ok {
			d.Send(tea.MouseClickMsg{X: len([]rune(before)), Y: y, Button: tea.MouseLeft})
			break
		}
	}
	d.Settle()
	return d
}

func TestTheMousePressesWhatItPointsAt(t *testing.T) {
	d := Drive(t, 100, 30, "sp500").clickOn("Historical").Want("79 in 4854")
	d.clickOn("▼").Want("  exception  ES")
	d.Send(tea.MouseWheelMsg{X: 40, Y: 10, Button: tea.MouseWheelUp})
	d.Want(" in 2427").clickOn("4 Basel").Want("[4 Basel]")
}

func TestAFilesOwnVaRIsOneKeyAwayAndDesksStep(t *testing.T) {
	d := Drive(t, 100, 30, "cli/testdata/numbers/desks_wrong_var.csv --window 60").Want("the key O tests VaR 99")
	d.Do(NextOwnVaR).Want("Own VaR", "a Rates", " in 140").Do(NextAsset).Want("a FX", " 5 in 140")
	d.Do(ShowColumns).Want("FX HPL (gains positive)")
	d.Do(Back, NextOwnVaR).Want("Historical", "a FX")
}

func TestTodaysRulesAreInThePanelAndTheBaselView(t *testing.T) {
	d := Drive(t, 100, 30, "cli/testdata/numbers/several_var_columns.csv --var-column VaR99 --rules frtb")
	d.Want("AMBER ×1.92", "actual, hypothetical", "7, 9  limit 12", "13, 14  limit 30", "passes")
	if pages := d.Do(OpenView("basel")).Pages(); !strings.Contains(pages, "hypothetical") || strings.Contains(pages, "Capital against") {
		t.Errorf("the Basel view:\n%s", pages)
	}
}
