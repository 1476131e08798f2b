package ui

import (
	"strings"
	"testing"
)

// Of 251 days at 99%, seven or more are exceptions with the binomial probability 0.0140.
func TestTestsOpensOnThreeAnswersAndKeepsTheBatteryForLater(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {160, 45}} {
		d := Drive(t, size[0], size[1], "sp500 --from 2018 --to 2018 --view tests")
		d.Want("How many exceptions?", "When did they come?", "How deep")
		d.Want("7 in 251 days; 2.5 expected", "0.014", "exceptions 7").WantNo("finite p")
		if got := strings.Count(d.Screen(), "p = "); got != 3 {
			t.Errorf("it shows %d p-values:\n%s", got, d.Screen())
		}
		d.Do(Explain).Want("p-value").Do(Back, NextPage).Want("finite p", "Haas")
	}
	Drive(t, 80, 24, "sp500 --from 2019 --to 2019 --view tests").Want("Not tested: it takes two exceptions. More days (0)")
	Drive(t, 80, 24, "sp500 --from 2019 --to 2019 --view tests --page tests").Want("Every test")
}

func TestCompareShowsItsPValuesOnlyWhenAsked(t *testing.T) {
	d := Drive(t, 80, 24, "swiss --refit never --view compare").Want("gap ± chance", "% ±").Do(NextPage).Want("●", "p p-values")
	d.WantNo("FZ0").WantNo("MCS p").Do(ShowPValues).Want("FZ0", "DM p", "MCS p")
	if command := d.Commands()[0]; !strings.Contains(command, "--p-values") {
		t.Errorf("y gives %s", command)
	}
	d.Do(ShowPValues).WantNo("MCS p")
}

func TestWhenEveryModelFailsOneKeyOpensASettingThatPasses(t *testing.T) {
	if testing.Short() {
		t.Skip("it fits every model")
	}
	d := Drive(t, 160, 24, "sp500 --view compare").Want("No model passes here", "EVT with a window of 500").Do(OpenPassing).Want("[1 Backtest]")
	if s := d.Settings().Spec; s.Model != "gjr" || s.Dist != "evt" || s.Window != 500 {
		t.Errorf("it opens %s", d.Settings().Command(""))
	}
	d.Do(OpenView("tests")).Want("✓ A plausible number", "✓ No more clustered", "✓ No deeper")
}

func TestTheFormStartsWithAFewSettingsAndHidesTheIdle(t *testing.T) {
	d := Drive(t, 100, 60, "sp500 --rules frtb").Do(ShowSettings).Want("Confidence", "Money held", "Basel rules", "more settings")
	d.WantNo("Random seed").Do(Up).Want("Random seed").WantNo("more settings").WantNo("Sheet").WantNo("Encoding")

	t.Chdir(t.TempDir())
	WriteDays(t, "own.csv", "Price", 300, Walks(1, 1))
	Drive(t, 100, 60, "own.csv").Do(ShowSettings, Up).Want("Encoding").WantNo("Sheet")
}

func TestAListCoversNothingOfTheViewAndEnterClosesIt(t *testing.T) {
	body := func(d *Driver) string { return strings.Join(strings.Split(d.Screen(), "\n")[:22], "\n") }
	for _, name := range []string{"backtest", "tests"} {
		d := Drive(t, 80, 24, "sp500 --view "+name).Do(NextModel).Want("▸Age-weighted", "enter choose")
		listed := body(d)
		if d.Do(Accept).WantNo("▸Age-weighted").WantNo("Window, in days"); body(d) != listed || d.Settings().Spec.Model != "ewhs" {
			t.Errorf("with the list the view is\n%s\nand without it\n%s", listed, body(d))
		}
	}
}

func TestNoPageIsHalfEmpty(t *testing.T) {
	for _, line := range []string{
		"sp500 --view portfolio", "swiss --view portfolio", "sp500 --view basel --to 2001-06", "sp500 --view basel --confidence 95",
		"sp500 --view tests", "sp500 --view returns",
	} {
		for _, size := range [][2]int{{80, 24}, {160, 45}} {
			d := Drive(t, size[0], size[1], line)
			for range d.e.book().Pages {
				if strings.Contains(d.Screen(), strings.Repeat("\n", size[1]/3)) {
					t.Errorf("a third of %s is blank:\n%s", line, d.Screen())
				}
				d.Do(NextPage)
			}
		}
	}
}

func TestASingleAssetLeadsToAnExamplePortfolio(t *testing.T) {
	Drive(t, 80, 24, "sp500 --view portfolio").Do(NextPage).Want("Press g for an example").
		Do(OpenExample).Want("Portfolio of 2", "Diversification benefit")
}
