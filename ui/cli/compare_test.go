package cli_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// column returns the cells under a heading, joined by spaces.
func column(rows [][]string, heading string) string {
	var cells []string
	for _, row := range rows[1:] {
		cells = append(cells, row[slices.Index(rows[0], heading)])
	}
	return strings.Join(cells, " ")
}

// The counts are those of the reference backtests.
func TestCompareWritesTheSameGridInEveryFormat(t *testing.T) {
	const line = "compare sp500 --model hs,ewhs,sma,ewma --format "
	rows := runCSV(t, line+"csv")
	if got := column(rows, "model") + "; " + column(rows, "exceptions") + "; " + column(rows, "rank"); got != "hs ewhs sma ewma; 84 79 131 109; 3 2 4 1" {
		t.Errorf("models, exceptions and ranks = %s", got)
	}
	cells := runJSON(t, "compare sp500 --model hs,ewhs,sma,ewma")
	for i, count := range []float64{84, 79, 131, 109} {
		sameJSON(t, "exceptions", at(t, cells, fmt.Sprint(i, ".exceptions")), count)
	}
	sameJSON(t, "a cell", at(t, cells, "0"), runJSON(t, "backtest sp500"))
	wantText(t, run(t, line+"text").stdout, "same 4854 days", "131      48.5")
	wantText(t, run(t, line+"markdown").stdout, "| SMA · Normal | 131 | 48.5 | &lt;0.001 | REJECT |")
	wantText(t, run(t, line+"latex").stdout, `\begin{tabular}`, `99\% VaR`, `SMA, Normal & 131 & 48.5 & $<$0.001 & REJECT`)
}

func TestCompareJudgesEveryCellOnTheSameDays(t *testing.T) {
	cells, longest := runJSON(t, "compare sp500 --window 250,1000"), runJSON(t, "backtest sp500 --window 1000")
	first := at(t, longest, "first").(string)
	for i, want := range []any{runJSON(t, "backtest sp500 --from "+first), longest} {
		for _, key := range []string{"days", "first", "exceptions", "quantile_loss"} {
			sameJSON(t, key, at(t, cells, fmt.Sprint(i, ".", key)), at(t, want, key))
		}
	}
	// The two markets have different holidays.
	days := strings.Fields(column(runCSV(t, "compare sp500 fx --column SP500,USDCHF --format csv"), "days"))
	if len(days) != 2 || days[0] != days[1] || number(t, days[0]) >= 4854 {
		t.Errorf("days = %v", days)
	}
}

func TestACellThatFailsSaysWhyAndTheRestGoOn(t *testing.T) {
	const line, reason = "compare sp500 --window 250,9000", "9002 prices needed"
	for _, format := range []string{"text", "csv", "json", "markdown", "latex"} {
		wantText(t, run(t, line, "--format", format).stdout, "84", reason)
	}
	if o := runWith("", strings.Fields("compare sp500 --window 8000,9000")...); o.code != 1 || o.stdout != "" {
		t.Errorf("with no cell at all: %+v", o)
	}
}

func TestAnExportedNameIsNeverCode(t *testing.T) {
	path := write(t, "names.csv", strings.Replace(firstPrices(300), "SP500", `=1+1|\input{x}_<b>`, 1))
	for format, want := range map[string]string{
		"csv": `'=1+1|\input{x}_<b>,hs`, "markdown": `=1+1\|\\input{x}\_&lt;b&gt;`, "latex": `=1+1\textbar{}\textbackslash{}input\{x\}\_$<$b$>$`,
	} {
		wantText(t, run(t, "compare --model hs,sma --format "+format, path).stdout, want)
	}
}

// The p-values are those of R's rugarch, whose random numbers differ from ours.
func TestTheModelConfidenceSetMatchesRugarch(t *testing.T) {
	got := strings.Fields(column(runCSV(t, "compare sp500 --model hs,ewhs,sma,ewma --format csv"), "mcs_p_value"))
	for i, want := range []float64{0.05, 0.90, 0.04, 1} {
		if math.Abs(number(t, got[i])-want) > 0.03 {
			t.Errorf("model %d: %s, not %v", i, got[i], want)
		}
	}
}

func TestCompareTakesListsOfLambdaAndDF(t *testing.T) {
	rows := runCSV(t, "compare sp500 --model hs,ewma --dist t --lambda 0.9,0.94 --df 4,8 --format csv")
	if got := column(rows, "lambda") + ";" + column(rows, "df"); strings.Join(strings.Fields(got), " ") != "0.9 0.9 0.94 0.94; 4 8 4 8" {
		t.Error(got)
	}
}

func TestHoldingsInPercentAreSharesOfAMillion(t *testing.T) {
	want := at(t, runJSON(t, "backtest swiss --format json --portfolio SPI=600000,SBI=400000"), "next.var_holdings")
	if got := at(t, runJSON(t, "backtest swiss --format json --portfolio SPI=60%,SBI=40%"), "next.var_holdings"); got != want {
		t.Errorf("%v, not %v", got, want)
	}
}

func TestCompareTellsAJointFitFromOneInTwoSteps(t *testing.T) {
	const line = "compare swiss --model hs,garch --dist t,kernel --fit two-step,joint --refit 500"
	rows := runCSV(t, line+" --format csv")
	if got := column(rows, "dist") + "; " + column(rows, "fit"); got != " t kernel t;  two-step two-step joint" {
		t.Errorf("tails and fits = %q", got)
	}
	wantText(t, run(t, line).stdout, "refit 500", "Student t  joint")
}

// Scaled by one volatility and back, a window's returns are those of historical simulation again.
func TestOneForecastUnderTwoNamesRanksInTheOrderGiven(t *testing.T) {
	for _, line := range []string{"sp500 --model hs,sma", "sp500 --model sma,hs", "metals --model hs,sma", "metals --model sma,hs"} {
		rows := runCSV(t, "compare --dist empirical --format csv "+line)
		if rank := slices.Index(rows[0], "rank"); rows[1][rank] != "1" || rows[2][rank] != "2" {
			t.Errorf("%s ranks them %s and %s", line, rows[1][rank], rows[2][rank])
		}
	}
}
