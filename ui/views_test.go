package ui

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode"
)

var update = flag.Bool("update", false, "rewrite the snapshots in testdata")

func TestViewsMatchTheirSnapshots(t *testing.T) {
	skipIfShort(t)
	for _, view := range Views() {
		t.Run(view, func(t *testing.T) {
			line := "sp500 --from 2007 --to 2009"
			switch view {
			case "position":
				line = "swiss --portfolio SPI=600000,SBI=400000,USDCHF=-200000"
			case "compare":
				line = "swiss --refit 60"
			case "assets":
				line = "cli/testdata/desks.csv --var-column var99"
			case "power":
				line = "--market realistic --length 250"
			}
			got, path := Drive(t, 80, 24, line+" --view "+view).Pages(), "testdata/"+view+".txt"
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if want, err := os.ReadFile(path); err != nil || got != string(want) {
				t.Errorf("the view differs from %s (%v); if that is meant, run go test ./ui -update and read the diff:\n%s", path, err, got)
			}
		})
	}
}

var notANumber = regexp.MustCompile(`NaN|Inf\b|%!`)

// Each file has 20 days for the window and 280 to test.
func TestEveryViewHasAResultOrAReasonOnDegenerateSamples(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	wobble := func(day int) float64 { return 0.01 * float64(1-day%2*2) }
	for name, c := range map[string]struct {
		returns func(day int) float64
		count   string
	}{
		"none":     {wobble, " 0 in 280"},
		"one":      {func(day int) float64 { return wobble(day) - map[int]float64{151: 0.05}[day] }, " 1 in 280"},
		"all":      {func(day int) float64 { return -0.0001 * float64(day+1) }, " 280 in 280"},
		"constant": {func(int) float64 { return 0 }, " 0 in 280"},
	} {
		WriteDays(t, name+".csv", "Return", 300, func(day int) string { return fmt.Sprint(c.returns(day)) })
		d := Drive(t, 80, 24, name+".csv --kind returns --window 20").Want(c.count)
		lookAtEveryView(d)
		lookAtEveryView(d.Do(ShowSettings, Answer("99"), ShowSettingsByColon, Down, Answer("299"), OpenView("backtest")).Want(" in 1"))
	}
}

func TestEveryViewTakesOwnForecastsAndUndatedFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteDays(t, "desk.csv", "PnL,VaR", 300, func(day int) string { return fmt.Sprintf("%d,950", (day*7919%200-100)*10) })
	lookAtEveryView(Drive(t, 80, 24, "desk.csv --var-column VaR").Want("Own VaR", " in 300"))

	var bare strings.Builder
	for day, prices := 0, Walks(1, 1); day < 300; day++ {
		fmt.Fprintln(&bare, prices(day))
	}
	if err := os.WriteFile("bare.txt", []byte(bare.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	lookAtEveryView(Drive(t, 80, 24, "bare.txt --window 20").Want("row 300"))
}

func lookAtEveryView(d *Driver) {
	d.t.Helper()
	for _, name := range Views() {
		text := d.Do(OpenView(name)).Pages() + d.Do(Explain).Want("explained").Screen()
		if d.Do(Back); notANumber.MatchString(text) {
			d.t.Errorf("%v shows what is no number:\n%s", d.Settings().Files, text)
		}
		// A heading with nothing under it is neither a result nor a reason.
		if empty := regexp.MustCompile(`[a-z?] ─+\n\n`).FindString(text); empty != "" {
			d.t.Errorf("%v has an empty panel:\n%s", d.Settings().Files, text)
		}
	}
}

func TestASCIISpellsEverythingThatViewsDraw(t *testing.T) {
	skipIfShort(t)
	const line = "swiss --portfolio SPI,SBI --model gjr --dist nig --refit never"
	plain, ascii := Drive(t, 200, 100, line), Drive(t, 200, 100, line+" --ascii")
	for _, name := range Views() {
		for _, step := range []Step{OpenView(name), Explain, Steps(Back, ShowHelp), Back} {
			want, got := plain.Do(step).Screen(), ascii.Do(step).Screen()
			if strings.ContainsFunc(got, func(r rune) bool { return r > unicode.MaxASCII }) || strings.Count(got, "?") > strings.Count(want, "?") {
				t.Errorf("%s, after %q:\n%s", name, step, got)
			}
		}
	}
}
