package cli_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func TestANegativePrice(t *testing.T) {
	path := write(t, "oil.csv", strings.Replace(firstPrices(60), "2000-02-01,", "2000-02-01,-", 1))
	o := run(t, "backtest --window 20", path)
	wantText(t, o.stderr, "on 2000-02-01, so price changes")
	wantText(t, o.stdout, "days of price changes")
	if o := runWith("", "backtest", path, "--returns", "log"); o.code != 1 || !strings.Contains(o.stderr, "on 2000-02-01, and log returns need positive prices") {
		t.Errorf("%+v", o)
	}
}

func TestOwnForecastsOfEitherSignAndAnyUnit(t *testing.T) {
	skipIfShort(t)
	rows := runCSV(t, "series sp500")[1:]
	for name, scale := range map[string][2]float64{"loss": {1, 1}, "threshold": {1, -1}, "money": {1e6, 1e6}, "percent": {100, 100}, "VaR in percent": {1, 100}} {
		content := "Date,House VaR,Outcome\n"
		for _, row := range rows {
			content += fmt.Sprintf("%s,%v,%v\n", row[0], scale[1]*number(t, row[2]), scale[0]*number(t, row[1]))
		}
		// The reference backtest of the same forecasts.
		sameJSON(t, name, runJSON(t, "backtest", write(t, "house.csv", content), "--var-column", "house var"), map[string]any{
			"days": 4854.0, "exceptions": 84.0, "next": map[string]any{"var": nil},
			"tests": map[string]any{"independence": map[string]any{"statistic": 11.679781989723757}},
		})
	}
}

func TestSeveralFilesLendTheirNames(t *testing.T) {
	closes := func(count int) string { return strings.Replace(firstPrices(count), "SP500", "Close", 1) }
	a, b := write(t, "a.csv", closes(30)), write(t, "b.csv", closes(40))
	sameJSON(t, "", at(t, runJSON(t, "describe", a, b, "metals"), "series"), []any{
		map[string]any{"name": "a", "observations": 30.0, "first": "2000-01-03", "first_value": 1455.22, "kind": "prices"},
		map[string]any{"name": "b", "observations": 40.0},
		map[string]any{"name": "Gold"},
	})
	sameJSON(t, "", at(t, runJSON(t, "backtest --window 20 --column b", a, b), "days"), 19.0)
}

func TestUndatedReturns(t *testing.T) {
	path := write(t, "r.txt", strings.Repeat("0.01\n-0.02\n0.005\n", 20))
	sameJSON(t, "", runJSON(t, "backtest --window 20 --from 31", path), map[string]any{"days": 30.0, "first": nil})
	if row := strings.Join(runCSV(t, "series --window 20", path)[1], ","); row != ",0.005,0.02,0.02,0,0.5" {
		t.Errorf("first row = %s", row)
	}
}

func TestTextFromAFileStaysText(t *testing.T) {
	name := "\x1b]0;x\a\u009b.csv"
	if runtime.GOOS == "windows" { // it allows no such name
		name = "\u009b.csv"
	}
	path := write(t, name, strings.Replace(firstPrices(60), "SP500", "\x1b[2J\u009b贵州茅台", 1))
	for _, command := range []string{"backtest", "describe", "plot", "backtest --format json", "backtest --column none"} {
		if o := runWith("", append(strings.Fields(command), path, "--window", "20")...); strings.ContainsAny(o.stdout+o.stderr, "\x1b\a\u009b") {
			t.Errorf("%s lets an escape code through: %q", command, o.stdout+o.stderr)
		}
	}
}

func TestAColumnIsFoundByAPathWithAColon(t *testing.T) {
	name := "at 17:30.csv"
	if runtime.GOOS == "windows" { // the drive has the colon
		name = "late.csv"
	}
	path := write(t, name, firstPrices(60))
	sameJSON(t, "", runJSON(t, "backtest fx --window 20", "--column", path+":SP500", path), map[string]any{"days": 39.0})
}

func TestAPortfolioOfSeveralFilesUsesTheirCommonDates(t *testing.T) {
	a := write(t, "a.csv", strings.Replace(firstPrices(60), "SP500", "Close", 1))
	b := write(t, "b.csv", strings.NewReplacer("SP500", "Close", "2000-01-05,1402.11\n", "").Replace(firstPrices(50)))
	wantText(t, run(t, "backtest --window 20 --portfolio a=2,b=1", a, b).stderr, "11 dates dropped", "49 in common")
	// Both files hold the same index, so the portfolio is that index.
	got, want := runCSV(t, "series --window 20 --portfolio a,b", a, b), runCSV(t, "series --window 20 --returns simple", b)
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
	for list, want := range map[string]string{"a=1,b": "every asset or for none", "a=lots": "not an amount", "a=0": "every amount is zero", "a,c": `no column or asset "c"`} {
		wantText(t, runWith("", "backtest", a, b, "--portfolio", list).stderr, want)
	}
}

func TestTheRangeDoesNotChangeAFit(t *testing.T) {
	const line = "series swiss --model gjr --dist t --refit 7"
	all, late := runCSV(t, line), runCSV(t, line+" --from 2006-03-07")[1:]
	if fmt.Sprint(all[len(all)-len(late):]) != fmt.Sprint(late) {
		t.Error("--from changed a forecast")
	}
}

func TestAColumnOfLossesIsTurnedOver(t *testing.T) {
	path := write(t, "desk.csv", "Date,Loss,VaR\n2024-01-01,150,100\n2024-01-02,-20,100\n2024-01-03,120,100\n2024-01-04,-110,100\n")
	wantText(t, run(t, "backtest --var-column VaR", path).stderr, "count a loss as positive")
	sameJSON(t, "as losses", at(t, runJSON(t, "backtest --var-column VaR", path), "exceptions"), 2.0)
	sameJSON(t, "turned back", at(t, runJSON(t, "backtest --var-column VaR --side short", path), "exceptions"), 1.0)
}

func TestAnESSetByItsBoundIsNoticed(t *testing.T) {
	wantText(t, run(t, "series fx --column USDCHF --model sma --dist evt --from 2015 --to 2015").stderr, "ES is over five times VaR")
}

func TestAPortfolioThatWouldOverflowIsRefused(t *testing.T) {
	if o := runWith("", strings.Fields("backtest sp500 --portfolio SP500 --kind returns")...); o.code != 1 || !strings.Contains(o.stderr, "check --kind") {
		t.Errorf("%+v", o)
	}
}

func TestOtherWaysToNameAColumnGiveItsOwnName(t *testing.T) {
	path := write(t, "x.csv", "Date,Gold,Silver\n2024-01-30,1.5,2.5\n2024-01-31,1.6,2.4\n")
	for _, column := range []string{"3", "x.csv:Silver", "x:silver"} {
		sameJSON(t, column, at(t, runJSON(t, "describe --column "+column, path), "series.0.name"), "Silver")
	}
}

func TestUTF32IsAnEncoding(t *testing.T) {
	for _, pattern := range []string{"%c\x00\x00\x00", "\x00\x00\x00%c"} {
		content := ""
		for _, letter := range "Date,X\n2024-01-30,1.5\n2024-01-31,1.6\n" {
			content += fmt.Sprintf(pattern, letter)
		}
		sameJSON(t, "", at(t, runJSON(t, "describe --encoding utf-32", write(t, "x.csv", content)), "series.0.last_value"), 1.6)
	}
}

func TestALocaleThatIsNotUTF8ImpliesASCII(t *testing.T) {
	t.Setenv("LC_ALL", "en_GB.ISO-8859-1")
	if screen := run(t, "plot sp500").stdout; strings.ContainsFunc(screen, func(r rune) bool { return r > 127 }) {
		t.Errorf("not ASCII:\n%s", screen)
	}
	wantText(t, run(t, "plot sp500 --ascii=false").stdout, "▼")
}

func TestAllColumnsOfAFileOfForecastsAloneAreCompared(t *testing.T) {
	path := dailyFile(t, "VaR95,VaR99", 300, func(day int) string { return fmt.Sprint(160+wobble(day), ",", 230+wobble(day)) })
	if got := column(runCSV(t, "compare --column all --model hs --format csv", path), "asset"); !strings.Contains(got, "VaR99") {
		t.Errorf("assets = %s", got)
	}
}

func TestAColumnOfLossesIsCorrelatedAsItIsDescribed(t *testing.T) {
	path := dailyFile(t, "PnL,Loss", 100, func(day int) string { return fmt.Sprintf("%.2f,%.2f", 90*wobble(day), -90*wobble(day)) })
	if got := at(t, runJSON(t, "describe", path), "correlation.0.1").(float64); got < 0.999 {
		t.Errorf("a P&L and its own losses, read as gains, have a correlation of %v", got)
	}
}

func TestAPortfolioOfReturnsCountsItsCommonDates(t *testing.T) {
	path := dailyFile(t, "A,B", 600, func(day int) string { return fmt.Sprintf("%.5f,%.5f", wobble(day)/100, wobble(day+7)/100) })
	wantText(t, run(t, "plot --portfolio A,B --kind returns", path).stdout, "with 600 dates in common")
}
