package cli_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"varscope/samples"
)

// firstPrices is the header and the first prices of the S&P 500 sample.
func firstPrices(count int) string {
	content, _ := samples.CSV("sp500")
	return strings.Join(strings.SplitAfter(string(content), "\n")[:count+1], "")
}

func TestBadInputGetsOneLine(t *testing.T) {
	short := write(t, "short.csv", firstPrices(180))
	for _, c := range []struct {
		line string
		code int
		want string
	}{
		{"backtest nowhere.csv", 1, "nowhere.csv: no such file or sample"},
		{"backtest " + short, 1, "252 prices needed (251 for the window, 1 to test), 180 found; try --window 125"},
		{"backtest sp500 --from 2030", 1, "within 2000-12-29 to 2020-04-17"},
		{"backtest fx --column EURUSD", 1, "choose USDNOK, USDSEK, USDCHF or GBPUSD"},
		{"backtest sp500 --from 2010 --to 2009", 2, "--from 2010 is after --to 2009"},
		{"backtest sp500 --from yesterday", 2, "2008-09-15"},
		{"backtest sp500 --confidence 150", 2, "from 50 to 99.99"},
		{"backtest sp500 --confidence NaN", 2, "from 50 to 99.99"},
		{"backtest sp500 --window 19", 2, "from 20"},
		{"backtest sp500 --model magic", 2, "choose hs"},
		{"backtest sp500 --dist t", 2, "--model hs takes no --dist"},
		{"backtest sp500 --model t --dist normal", 2, "means --dist t"},
		{"backtest sp500 --model sma --dist t --df 2", 2, "above 2"},
		{"backtest sp500 --format xml", 2, "text, json"},
		{"backtest sp500 --colour", 2, "unknown flag"},
		{"backtest", 2, "needs a FILE"},
		{"backtset sp500", 2, "did you mean varscope backtest"},
		{"plot sp500 --width 0", 2, "--width 1 to 2000"},
	} {
		o := runWith("", strings.Fields(c.line)...)
		if o.code != c.code || o.stdout != "" || strings.Count(o.stderr, "\n") != 1 || !strings.Contains(o.stderr, c.want) {
			t.Errorf("%s: %+v, want exit %d and one line with %q", c.line, o, c.code, c.want)
		}
	}
}

func TestFailOn(t *testing.T) {
	for line, want := range map[string]int{
		"sp500 --fail-on reject": 3, "sp500 --fail-on yellow": 3, "sp500 --fail-on red": 0,
		"sp500 --model sma --fail-on red": 3, "synthetic --model normal --fail-on reject": 0,
	} {
		if o := runWith("", strings.Fields("backtest "+line)...); o.code != want || !strings.Contains(o.stdout, "Kupiec") {
			t.Errorf("%s: exit %d, want %d with the report", line, o.code, want)
		}
	}
}

// 2009 has no exception in 252 days: the statistic is -2·252·ln 0.99 = 5.07, above 3.84, though 0.99²⁵² is 7.9%.
func TestWhereTheTextbookAndTheExactTestDisagreeBothAreNamed(t *testing.T) {
	const year = " sp500 --from 2009 --to 2009"
	o := runWith("", strings.Fields("backtest --fail-on reject"+year)...)
	wantText(t, o.stdout, "Violation ratio  0.00\n", "1 to 6 by χ², but 0 to 6 by the exact test")
	wantText(t, o.stderr, "the textbook's p = 0.024")
	wantText(t, run(t, "plot"+year).stdout, "0 to 6 would pass", "the textbook's χ² rejects")
}

func TestWithoutATerminalTheReportIsPrinted(t *testing.T) {
	report := run(t, "backtest sp500").stdout
	wantText(t, report, "84, against 48.5 expected", "36 to 62", "yellow, 9 in the last 250 days, multiplier 3.85", "Too many exceptions")
	for _, line := range []string{"", "sp500", "sp500 --confidence 99%", "sp500 --confidence 0.99"} {
		if got := run(t, line).stdout; got != report {
			t.Errorf("varscope %s printed:\n%s", line, got)
		}
	}
}

func TestSeriesRecountsToTheReport(t *testing.T) {
	const arguments = "sp500 --model ewma --side short --from 2008 --to 2011-06"
	rows := runCSV(t, "series "+arguments)
	if header := strings.Join(rows[0], ","); header != "date,return,var,es,exception,pit" {
		t.Errorf("header = %s", header)
	}
	recounted := 0
	for _, row := range rows[1:] {
		exception := number(t, row[1]) < -number(t, row[2])
		if exception != (row[4] == "1") {
			t.Errorf("row %v is flagged wrongly", row)
		}
		if exception {
			recounted++
		}
	}
	sameJSON(t, "", runJSON(t, "backtest "+arguments), map[string]any{
		"exceptions": float64(recounted), "days": float64(len(rows) - 1), "first": "2008-01-02", "last": "2011-06-30",
	})
	wantText(t, run(t, "plot "+arguments).stdout, fmt.Sprintf("%d in %d", recounted, len(rows)-1))
}

func TestNextIsTheFollowingDaysForecast(t *testing.T) {
	// The reference VaR for 2008-03-31.
	const oneDay = 0.02966981613511785
	for flags, want := range map[string]float64{
		"":                            oneDay,
		"--horizon 10":                oneDay * math.Sqrt(10),
		"--horizon 4 --value 1000000": 1e6 * (1 - math.Exp(-2*oneDay)),
	} {
		sameJSON(t, flags, at(t, runJSON(t, "backtest sp500 --to 2008-03-28 "+flags), "next.var"), want)
	}
}

func TestAFlagWithoutEffectIsNoticed(t *testing.T) {
	wantText(t, run(t, "backtest sp500 --lambda 0.9").stderr, "--lambda has no effect")
}

func TestHelpVersionAndSamples(t *testing.T) {
	wantText(t, run(t, "--help").stdout, "Examples:", "--confidence", "backtest")
	wantText(t, run(t, "--version").stdout, "varscope version ")
	wantText(t, run(t, "samples").stdout, "sp500", "Federal Reserve", "synthetic")
}

func TestTheNormalModelIsRightOnTheSyntheticSample(t *testing.T) {
	wantText(t, run(t, "backtest synthetic --model normal").stdout, "It passes: the count, the timing and the depth")
}

func TestCompletionKnowsModelsTailsAndSamples(t *testing.T) {
	wantText(t, run(t, "__complete backtest --model", "").stdout, "garch\n", "riskmetrics\n")
	wantText(t, run(t, "__complete compare --dist", "").stdout, "nig\n")
	wantText(t, run(t, "__complete plot sw").stdout, "swiss\n")
	wantText(t, run(t, "__complete sp").stdout, "sp500\n")
	wantText(t, run(t, "completion zsh").stdout, "#compdef varscope")
}

// The values are R's, for the last 1000 returns.
func TestDescribeGivesTheStatistics(t *testing.T) {
	lines := strings.SplitAfter(firstPrices(5105), "\n")
	series := at(t, runJSON(t, "describe", write(t, "last.csv", lines[0]+strings.Join(lines[5105-1000:], ""))), "series.0")
	for key, want := range map[string]float64{
		"observations": 1001, "mean": 0.00031627447, "std": 0.012225375, "skewness": -1.1890311, "excess_kurtosis": 26.607961,
		"tests.jarque_bera.statistic": 29734.949, "tests.shapiro_wilk.statistic": 0.7246724, "tests.ljung_box_squares.statistic": 1478.2197,
	} {
		if got := at(t, series, key).(float64); math.Abs(got/want-1) > 1e-6 {
			t.Errorf("%s = %v, want %v", key, got, want)
		}
	}
}
