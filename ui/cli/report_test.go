package cli_test

import (
	"encoding/csv"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// report writes a study into a new folder, and returns it with its files' contents.
func report(t testing.TB, line string, more ...string) (folder string, files map[string]string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "study")
	run(t, "report "+line, append(more, "--out", folder)...)
	return folder, filesIn(folder)
}

func filesIn(folder string) map[string]string {
	files := map[string]string{}
	_ = fs.WalkDir(os.DirFS(folder), ".", func(path string, _ fs.DirEntry, _ error) error {
		if content, err := os.ReadFile(filepath.Join(folder, path)); err == nil {
			files[path] = string(content)
		}
		return nil
	})
	return files
}

func records(t *testing.T, text string) (all []map[string]string) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%v: %q", err, text)
	}
	for _, row := range rows[1:] {
		record := map[string]string{}
		for i, heading := range rows[0] {
			record[heading] = row[i]
		}
		all = append(all, record)
	}
	return all
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %v, not %v", what, got, want)
	}
}

func TestAReportsTablesHaveTheNumbersOfBacktest(t *testing.T) {
	_, files := report(t, "sp500 --model hs,ewma --confidence 95,99 --from 2007 --to 2009 --only coverage,tests")
	coverage, tests := records(t, files["tables/coverage.csv"]), records(t, files["tables/tests.csv"])
	for i, flags := range []string{"hs --confidence 95", "hs", "ewma --confidence 95", "ewma"} {
		line := "backtest sp500 --from 2007 --to 2009 --levels 95,99 --model " + flags
		want := runJSON(t, line)
		for heading, key := range map[string]string{
			"Tested": "days", "Exceptions": "exceptions", "Expected": "expected", "Rate": "failure_rate",
			"Kupiec LR": "tests.kupiec.statistic", "p-value": "tests.kupiec.p_value",
		} {
			near(t, flags+" "+key, number(t, coverage[i][heading]), at(t, want, key).(float64), 0)
		}
		for _, test := range records(t, run(t, line+" --format csv").stdout) {
			near(t, test["test"], number(t, test["p_value"]), at(t, want, "tests."+test["test"]+".p_value").(float64), 0)
			if row := tests[0]; row["Statistic"] != test["statistic"] || row["Finite p"] != test["finite_p_value"] {
				t.Errorf("%s: %v, not %v", flags, row, test)
			}
			tests = tests[1:]
		}
	}
}

// The values are from NumPy and SciPy, with a Hessian by differences.
func TestAReportsStatisticsAndEstimates(t *testing.T) {
	_, files := report(t, "sp500 --model garch --fit-to 2006-12-29 --lags 20 --only estimates,statistics,percentiles,return-tests")
	for table, want := range map[string]map[string]float64{
		"estimates": {
			"ω": 5.85236e-7, "α": 0.06644729, "β": 0.92880795, "Log-likelihood": 5653.132639,
			"s.e. ω": 2.91719e-7, "s.e. α": 0.01141375, "s.e. β": 0.01197651,
		},
		"statistics": {"Variance": 0.000157498566}, "percentiles": {"1%": -0.03511772, "99%": 0.03525341}, "return-tests": {"Ljung-Box": 180.129517},
	} {
		for heading, value := range want {
			near(t, heading, number(t, records(t, files["tables/"+table+".csv"])[0][heading]), value, 1e-3)
		}
	}
}

// The values are from NumPy.
func TestFitToHoldsTheMeanAndTheResidualsToo(t *testing.T) {
	for flags, want := range map[string]float64{"sma": 0.026294091144767398, "ewma --dist empirical": 0.09604090361453183} {
		got := runJSON(t, "backtest sp500 --fit-to 2006-12-29 --mean sample --model "+flags)
		near(t, flags, at(t, got, "next.var").(float64), want, 1e-9)
	}
	for _, name := range []string{"hs", "ewhs", "sma --dist t", "mc"} {
		rows := runCSV(t, "series swiss --portfolio SPI=2,SBI=1 --fit-to 2005 --model "+name)
		if values := slices.Compact(strings.Fields(column(rows, "var"))); len(values) != 1 || rows[1][0] != "2006-01-03" {
			t.Errorf("%s has %d values from %s", name, len(values), rows[1][0])
		}
	}
	wantText(t, run(t, "backtest sp500 --model sma --refit never").stderr, "use --fit-to")
	wantText(t, runWith("", "backtest", "sp500", "--fit-to", "2030").stderr, "0 to test")
}

func TestDaysAndACrossTableGiveWhatSingleBacktestsDo(t *testing.T) {
	const common = " sp500 --from 2006 --model "
	rows := runCSV(t, "compare"+common+"hs,sma --window 250,500 --days window --confidence 95,99 --cross confidence --format csv")
	for i, flags := range []string{"hs --to 2006-12-28", "hs --window 500 --days 500", "sma --days 250", "sma --window 500 --days window"} {
		for j, level := range []string{"95", "99"} {
			want := at(t, runJSON(t, "backtest"+common+flags+" --confidence "+level), "exceptions")
			if got := number(t, rows[i+1][3+j]); got != want {
				t.Errorf("%s at %s: %v, not %v", flags, level, got, want)
			}
		}
	}
	wantText(t, runWith("", "backtest", "sp500", "--from", "2020", "--days", "250").stderr, "has only 74 to test")
}

func oddNames(t *testing.T) string {
	text := "Date,上证指数,Сбербанк,β <b>&_$,*ST,=Alpha+1,Zürich ðą\n"
	for day := range 90 {
		price := fmt.Sprint(",", 100+day*day%17)
		text += time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) + strings.Repeat(price, 6) + "\n"
	}
	return write(t, "odd.csv", text)
}

func TestUsersTextStaysTextAndTheSameCommandGivesTheSameFiles(t *testing.T) {
	const flags = "--column all --model hs,ewma --window 30 --only statistics,assets,tests,parameters"
	path := oddNames(t)
	folder, files := report(t, flags, path)
	if _, again := report(t, flags, path); !maps.Equal(files, again) {
		t.Error("the files differ")
	}
	wantText(t, files["report.html"], "β &lt;b&gt;&amp;_$", "上证指数")
	wantText(t, files["figures/assets.svg"], "β &lt;b&gt;&amp;_$")
	wantText(t, files["report.md"], `\*ST`, `β &lt;b&gt;&amp;\_\$`)
	wantText(t, files["tables/statistics.csv"], "\n'=Alpha+1,")
	wantText(t, files["report.tex"], "Sberbank", "{*}ST", `$\beta$`, "U+4E0A", `Z\"{u}rich`)
	wantText(t, files["tables/tests.tex"], "{continued}")
	for name, content := range files {
		if strings.HasSuffix(name, ".tex") && strings.ContainsFunc(content, func(r rune) bool { return r > 127 }) {
			t.Errorf("%s is not ASCII", name)
		}
	}
	if _, err := exec.LookPath("pdflatex"); err == nil && !testing.Short() {
		latex := exec.Command("pdflatex", "-halt-on-error", `\documentclass{article}\begin{document}\input{tables/tests}\end{document}`)
		latex.Dir = folder
		if log, err := latex.CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, log)
		}
	}
}

func TestAReportReplacesOnlyAnEarlierReport(t *testing.T) {
	folder, _ := report(t, "sp500 --model hs --only prices")
	mine, again := filepath.Join(folder, "notes.txt"), []string{"report", "sp500", "--model", "hs", "--only", "statistics", "--out", folder}
	_ = os.WriteFile(mine, []byte("mine"), 0o600)
	run(t, "", again...)
	files := filesIn(folder)
	if files["notes.txt"] != "mine" || files["figures/sp500-prices.png"] != "" || files["tables/statistics.csv"] == "" {
		t.Error(slices.Collect(maps.Keys(files)))
	}
	_ = os.WriteFile(filepath.Join(folder, "report.tex"), []byte("my thesis"), 0o600)
	wantText(t, runWith("", again...).stderr, "report.tex has been edited")
	wantText(t, runWith("", "report", "sp500", "--out", filepath.Dir(folder)).stderr, "no earlier report")
	if files["report.tex"] = "my thesis"; !maps.Equal(files, filesIn(folder)) {
		t.Error("a refusal changed the folder")
	}
}

func TestAStoredVersion1ReportIsReplaced(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/report-version1")); err != nil {
		t.Fatal(err)
	}
	run(t, "report sp500 --model hs --only statistics --out", folder)
	wantText(t, filesIn(folder)["report.md"], "Statistics of the returns")
}

func TestDescribeAndBacktestWriteTables(t *testing.T) {
	rows := records(t, run(t, "describe swiss --lags 5 --format csv").stdout)
	want := at(t, runJSON(t, "describe swiss --lags 5"), "series.0.tests.ljung_box.p_value")
	near(t, "Ljung-Box", number(t, rows[0]["Ljung-Box p"]), want.(float64), 0)
	wantText(t, run(t, "describe swiss --format markdown").stdout, "| Asset | Least | 1% |", "| Correlation |")
	wantText(t, run(t, "backtest sp500 --format latex").stdout, "Exceptions & 84, against 48.5 expected")
}

func BenchmarkDefaultReport(b *testing.B) {
	for b.Loop() {
		report(b, "sp500")
	}
}
