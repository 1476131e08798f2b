package ui

import (
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
)

func TestAWrongGuessIsOneKeyFromRight(t *testing.T) {
	d := Drive(t, 120, 40, "../data/testdata/files/position_before_pnl.csv --window 60").Do(ShowColumns)
	d.Want("date", "unused", "P&L", "2021-03-01", "first -2272.59, last -491.38", "Kupiec")
	d.Do(Right, MarkAsPnL).Want("a Actual P&L", "first -2504.08")
	d.Do(Left, Left, MarkAsVaR).Want("Own VaR (VaR 99)", " in 290").Do(MarkAsUnused).Want("Historical")
	d.Do(Left, MarkAsPrice).Want("a Market Value", "290 prices")
}

func TestTheSheetCanBeChanged(t *testing.T) {
	d := Drive(t, 100, 30, "../data/testdata/files/hidden_first.xlsx").Do(ShowColumns).Want("[Prices]", "first 101.2965")
	d.Do(NextSheet).Want("[Old]", "first 4.9872")
}

func TestARefusalThatASettingCanCureOpensTheDialog(t *testing.T) {
	t.Chdir(t.TempDir())
	twice := "Date,Close\n2020-01-01,7\n"
	WriteDays(t, "twice.csv", "Close", 300, Walks(1, 1))
	if err := os.WriteFile("twice.csv", []byte(strings.Replace(contentOf(t, "twice.csv"), "Date,Close\n", twice, 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	WriteDays(t, "amount.csv", "Amount", 300, func(day int) string { return strconv.Itoa(day*day%199 - 99) })

	d := Drive(t, 100, 30, "sp500").Do(OpenFile("twice.csv")).Want("is a second value", "2 --duplicates last", "2020-01-01")
	d.Do(Back).Want("84 in 4854").Do(OpenFile("twice.csv"), TakeSecondCure, Back).Want("duplicates last", " in 49")
	d.Do(OpenFile("amount.csv")).Want("no column of prices").Do(Right, MarkAsPnL, Back).Want("a amount Amount", " in 50")

	// With nothing to go back to, closing the dialog leaves with the error.
	d = Start(t, 100, 30, "twice.csv").Want("is a second value")
	if d.Do(NextModel, NextView, Back); d.e.fatal == nil {
		t.Error("there is no error to leave with")
	}
	if d = Start(t, 100, 30, "twice.csv").Do(TakeFirstCure, Back).Want(" in 49"); d.e.fatal != nil {
		t.Error(d.e.fatal)
	}
}

func TestAPastedPathMayBeEscapedOrAnAddress(t *testing.T) {
	folder := t.TempDir()
	WriteDays(t, folder+"/my prices.csv", "Close", 300, Walks(1, 1))
	dragged := folder + `/my\ prices.csv`
	if runtime.GOOS == "windows" {
		dragged = `"` + folder + `\my prices.csv"`
	}
	for _, pasted := range []string{dragged, "file://" + path.Join("/", filepath.ToSlash(folder), "my%20prices.csv")} {
		d := Drive(t, 100, 30, "sp500").Do(ShowFiles)
		d.Send(tea.PasteMsg{Content: pasted})
		d.Do(Accept).Want("a my prices Close")
	}
}

func TestAFileNamedLikeACommandIsWrittenAsAPath(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteDays(t, "series", "Close", 300, Walks(1, 1))
	Drive(t, 100, 30, "series").Do(ShowCommand).Want("varscope ./series")
}
