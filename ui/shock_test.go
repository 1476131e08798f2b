package ui

import (
	"fmt"
	"strings"
	"testing"
)

// ToggleShock drops a crash on the cursor's day, or undoes it.
const ToggleShock Step = "*"

// writeSeesaw writes prices whose log returns are +1% and -1% in turn, so every model's VaR is known by hand.
func writeSeesaw(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteDays(t, "seesaw.csv", "Close", 400, func(day int) string { return []string{"100", "101.00501670841679"}[day%2] })
}

func TestTheUnshockedVaRFollowsTheModel(t *testing.T) {
	writeSeesaw(t)
	d := Drive(t, 80, 24, "seesaw.csv --window 100 --confidence 95 --day 2020-06-01")
	d.Do(ToggleShock).Want("* ALTERED DATA: 2020-06-01=-10%", "2020-05-12 to 2020-10-04")
	d.Do(UnboundKey).Want("made up", "return -10.54%", "Without the shock. The VaR is the same")
	// 1.645·√(0.99·1² + 0.01·10.536²) = 2.38, for as long as the window.
	d.Do(NextModel.Times(2)).Want("SMA", "Widest gap 1.64% to 2.38%; over 25% apart on 100 days").WantNo("loss is")
	// 1.645·√(0.94·1² + 0.06·10.536²) = 4.54, and 1 + 6.6·0.94^n is above 1.25² up to n = 39.
	d.Do(NextModel, NextDay).Want("EWMA", "unshocked 1.64%", "Widest gap 1.64% to 4.54%; over 25% apart on 40 days")

	again := Drive(t, 80, 24, strings.TrimPrefix(strings.ReplaceAll(d.Commands()[0], "'", ""), "varscope "))
	if got, want := again.Do(UnboundKey).Screen(), d.Do(UnboundKey).Screen(); got != want {
		t.Errorf("%s gives\n%s\nand not\n%s", d.Commands()[0], got, want)
	}
}

func TestUndoingAShockComesBackToTheDaysAndTheBaseline(t *testing.T) {
	writeSeesaw(t)
	d := Drive(t, 80, 24, "seesaw.csv --window 60 --from 2020-04 --day 2020-06-01 --baseline model=ewma")
	before := d.Commands()[0]
	d.Do(ToggleShock, UnboundKey).Want("Without the shock").WantNo("EWMA")
	d.Do(OpenView("returns"), Back, Back).Want("ALTERED DATA")
	d.Do(ToggleShock).Want("Returns]", "The shock is gone").WantNo("ALTERED")
	if after := d.Do(OpenView("backtest")).Commands()[0]; after != before {
		t.Errorf("it came back to %s, and not %s", after, before)
	}
	d.Do(ToggleShock, OpenFile("seesaw.csv")).WantNo("ALTERED")
}

func TestTheKeyChoosesACrashThatCanBeSeen(t *testing.T) {
	writeSeesaw(t)
	Drive(t, 200, 24, "seesaw.csv --window 60").Do(ToggleShock).Want("A calm day was picked", "ALTERED DATA: 2020-")
	d := Drive(t, 200, 24, "seesaw.csv --window 60 --side short")
	d.Do(LastDay, ToggleShock).Want("2021-02-03=+10%", "hurts a short position", "Only the next forecast")
	Drive(t, 200, 24, "--market fat --length 50").Do(ToggleShock).Want("cannot go with a simulated market").WantNo("ALTERED")
	Drive(t, 40, 5, "seesaw.csv --shock 2020-06-01=-10%").Want("ALTERED")
}

func TestEveryExportSaysThatTheDataIsAltered(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteDays(t, "two.csv", "A,B", 100, Walks(2, 1))
	d := Drive(t, 100, 30, "two.csv --window 60 --shock 2020-03-15=-10%")
	for view, endings := range map[string]string{"backtest": "csv md svg", "assets": "csv tex", "returns": "svg"} {
		for ending := range strings.FieldsSeq(endings) {
			path := fmt.Sprint(view, ".", ending)
			d.Do(OpenView(view), ExportTo(path)).Want("ALTERED DATA")
			if content := contentOf(t, path); !strings.Contains(content, "altered by the shock") || strings.Contains(content, "altered,altered") {
				t.Errorf("%s does not say so, once: %.300s", path, content)
			}
		}
	}
}
