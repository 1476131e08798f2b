package cli_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"varscope/samples"
)

type periodCase struct {
	referenceCase
	Days, Exceptions float64
	First, Last      string
}

func TestReferenceHoldingPeriods(t *testing.T) {
	var cases []periodCase
	if err := json.Unmarshal(must(os.ReadFile("testdata/periods.json")), &cases); err != nil {
		t.Fatal(err)
	}
	for _, c := range cases[:5] {
		flags := strings.Join(c.Flags, " ")
		t.Run(flags, func(t *testing.T) {
			t.Parallel()
			simulated := slices.Contains(c.Flags, "paths")
			got := runJSON(t, "backtest sp500  --paths 100 "+flags)
			sameJSON(t, "", got, map[string]any{"days": c.Days, "first": c.First, "last": c.Last})
			if simulated {
				c.checkPaths(t, flags)
				return
			}
			sameJSON(t, "exceptions", at(t, got, "exceptions"), c.Exceptions)
			c.checkSeries(t, runCSV(t, "series sp500 "+flags))
		})
	}
}

// checkPaths runs each of the case's periods on a file of just its window and itself, since 50,000 paths for all 485 take long.
func (c periodCase) checkPaths(t *testing.T, flags string) {
	content, _ := samples.CSV("sp500")
	lines := strings.Fields(string(content))
	for _, want := range c.Series {
		last := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, want.Date) })
		path := write(t, "period.csv", lines[0]+"\n"+strings.Join(lines[last-260:last+1], "\n"))
		row := runCSV(t, "series --paths 50000 "+flags, path)[1]
		relativelyNear(t, row[0]+" return", number(t, row[1]), want.Return, 1e-6)
		relativelyNear(t, row[0]+" VaR", number(t, row[2]), want.VaR, 0.04)
		relativelyNear(t, row[0]+" ES", number(t, row[3]), want.ES, 0.04)
	}
}

func TestTheNextForecastOfAHoldingPeriodIsThatOfTheHorizon(t *testing.T) {
	const line = "backtest swiss --portfolio SPI=600,SBI=400 --model ewma --mean ar1  "
	held, stretched := runJSON(t, line+"--holding 10"), runJSON(t, line+"--horizon 10")
	for _, key := range []string{"next.var", "next.es", "next.var_holdings"} {
		sameJSON(t, key, at(t, held, key), at(t, stretched, key))
	}
	sameJSON(t, "multiplier", at(t, held, "basel.multiplier"), nil)
}

// With 485 periods Kupiec passes 2 to 9 exceptions, and P(2 ≤ Binomial(485, 0.02) ≤ 9) = 0.494.
func TestANoticeSaysHowLittleFewPeriodsShow(t *testing.T) {
	got := run(t, "backtest sp500 --holding 10 --lambda 0.9")
	wantText(t, got.stderr, "only 485 periods", "would pass 49%")
	wantText(t, got.stdout, "99% VaR over 10 days by the square-root rule", "Next 10 days")
	if strings.Count(got.stderr, "--lambda") != 1 {
		t.Errorf("a notice is not given once:\n%s", got.stderr)
	}
}

func TestANoticeCountsTheDaysThatARangeLeavesBeyondItsLastPeriod(t *testing.T) {
	wantText(t, run(t, "series sp500 --holding 10 --to 2020-03-18").stderr, "ends on 2020-03-05; no figure includes the 9 days after it")
}

func TestCompareTakesAListOfScalings(t *testing.T) {
	rows := runCSV(t, "compare sp500 --holding 10 --scaling sqrt,overlap --model hs,ewma --format csv")
	wantText(t, column(rows, "scaling"), "sqrt overlap sqrt overlap")
	wantText(t, column(rows, "days"), "484 484 484")
	wantText(t, column(rows, "error"), "overlapping")
}

func TestTheTrueVaROfAPeriodComesFromPaths(t *testing.T) {
	const line = "backtest --market realistic --length 300 --holding 10 --paths 1000 --model true "
	sameJSON(t, "paths", at(t, runJSON(t, line+" --scaling paths"), "truth.var_error"), 0.0)
	wantBetween(t, "the rule's error", at(t, runJSON(t, line), "truth.var_error"), 0.02, 0.3)
}

func TestAHoldingPeriodWithoutMeaningIsRefused(t *testing.T) {
	short, desk := write(t, "short.csv", firstPrices(300)), deskFile(t, "Date,PnL,Other,VaR,Limit")
	for line, reason := range map[string]string{
		short + " --holding 60":                                "too few for a holding period of 60; try --holding 20",
		desk + " --column PnL --var-column VaR --holding 10":   "takes no holding period",
		"sp500 --holding 10 --horizon 5":                       "--horizon 5 has nothing to add",
		"sp500 --holding 10 --model caviar --scaling paths":    "no distribution to draw paths from",
		"sp500 --holding 10 --model garch --scaling overlap":   "overlapping",
		"sp500 --holding 10 --from 2008-10-01 --to 2008-10-03": "dated by its last day",
	} {
		got := runWith("", strings.Fields("backtest "+line)...)
		if wantText(t, got.stderr, reason); got.code == 0 {
			t.Errorf("%s is not refused", line)
		}
	}
}
