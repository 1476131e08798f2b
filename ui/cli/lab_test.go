package cli_test

import (
	"encoding/json"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"varscope/model"
	"varscope/model/backtest"
)

// marketRow is one of testdata/markets.json. At 2,000 runs a share should be within 0.04 of it, and a mean within 5%.
type marketRow struct {
	Flags              []string
	FailureRate        float64 `json:"failure_rate"`
	VaRError           float64 `json:"var_error"`
	Kupiec, Green, Red float64
}

const referenceRuns = 2000

func marketRows(t *testing.T) (rows []marketRow) {
	if err := json.Unmarshal(must(os.ReadFile("testdata/markets.json")), &rows); err != nil {
		t.Fatal(err)
	}
	return rows
}

func (want marketRow) check(t *testing.T, got marketRow) {
	t.Helper()
	near(t, "the failure rate", got.FailureRate, want.FailureRate, 0.05)
	near(t, "the VaR's error", got.VaRError, want.VaRError, 0.05)
	if !(max(math.Abs(got.Kupiec-want.Kupiec), math.Abs(got.Green-want.Green), math.Abs(got.Red-want.Red)) <= 0.04) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// Every row is held through the library, which can leave out the other tests and draw a market once for four models.
func TestTheMarketsAgreeWithNumPy(t *testing.T) {
	skipIfShort(t)
	for _, market := range model.Markets() {
		t.Run(market.Name, func(t *testing.T) {
			t.Parallel()
			rows := slices.DeleteFunc(marketRows(t), func(row marketRow) bool { return row.Flags[1] != market.Name })
			got := make([]marketRow, len(rows))
			for seed := range uint64(referenceRuns) {
				drawn := must(market.Run(250, seed+1))
				truth := must(drawn.Truth(false).Forecast(t.Context(), 0.99)).Outcomes()
				for i, row := range rows {
					sample := truth
					if name := row.Flags[3]; name != "true" {
						fitted := must(model.Fit(t.Context(), model.Spec{Model: name, Window: 250}, must(drawn.Position(250))))
						sample = must(fitted.Forecast(t.Context(), 0.99)).Outcomes()
					}
					addMarket(&got[i], sample, truth)
				}
			}
			if len(rows) != 4 {
				t.Fatalf("%d rows", len(rows))
			}
			for i, row := range rows {
				row.check(t, got[i])
			}
		})
	}
}

func addMarket(sum *marketRow, sample, truth backtest.Sample) {
	r, share := must(backtest.Run(sample, 0.95)), map[bool]float64{true: 1.0 / referenceRuns}
	sum.FailureRate += r.FailureRate / referenceRuns
	sum.Kupiec += share[r.Kupiec.Reject]
	sum.Green += share[r.Basel.Zone == backtest.Green]
	sum.Red += share[r.Basel.Zone == backtest.Red]
	for day, loss := range sample.VaR {
		sum.VaRError += math.Abs(loss/truth.VaR[day]-1) / float64(r.Days) / referenceRuns
	}
}

func TestPowerAgreesWithNumPyAndTheVerdictIsFairInAYear(t *testing.T) {
	skipIfShort(t)
	report := runJSON(t, "power --market realistic --length 250 --runs 2000")
	for _, row := range marketRows(t) {
		prefix, known := map[string]string{"realistic hs": "", "realistic true": "true_model."}[row.Flags[1]+" "+row.Flags[3]]
		if of := func(key string) float64 { return at(t, report, prefix+key).(float64) }; known {
			row.check(t, marketRow{nil, of("failure_rate"), of("var_error"), of("reject.kupiec"), of("zones.green"), of("zones.red")})
		}
	}
	wantBetween(t, "a true model's red verdicts", at(t, report, "true_model.condemned"), 0, 0.07)
	wantBetween(t, "its green ones", at(t, report, "true_model.cleared"), 0.85, 1)
}

func TestTheVerdictIsFairInFourYearsAndFindsTheClusters(t *testing.T) {
	skipIfShort(t)
	report := runJSON(t, "power --market realistic --length 1000")
	wantBetween(t, "a true model's red verdicts", at(t, report, "true_model.condemned"), 0, 0.07)
	wantBetween(t, "its green ones", at(t, report, "true_model.cleared"), 0.85, 1)
	wantBetween(t, "the burst test's power", at(t, report, "reject.burst"), 0.65, 0.75)
	wantBetween(t, "that of counting neighbours", at(t, report, "reject.independence"), 0.1, 0.3)
}

func TestPowerIsTheSameOnAnyNumberOfCores(t *testing.T) {
	const line = "power --market break --model ewma --dist t --side short --length 300 --runs 40 --format json"
	many := run(t, line).stdout
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if one := run(t, line).stdout; one != many {
		t.Errorf("on one core:\n%s\non several:\n%s", one, many)
	}
}

// The first of the markets is the one that backtest draws, and power's short cuts must change no decision.
func TestOneRunOfPowerDecidesAsTheBacktestDoes(t *testing.T) {
	for _, seed := range strings.Fields("1 2 3 7 8 12 14 18 19 25") {
		flags := " --market realistic --length 500 --seed " + seed
		single, power := runJSON(t, "backtest"+flags), runJSON(t, "power --runs 1"+flags)
		for key, test := range at(t, single, "tests").(map[string]any) {
			if got := at(t, power, "reject."+key) == 1.0; got != (at(t, test, "reject") == true) {
				t.Errorf("seed %s: %s rejects in power: %v", seed, key, got)
			}
		}
		conclusion := at(t, single, "conclusion")
		if (conclusion == "rejected") != (at(t, power, "condemned") == 1.0) || (conclusion == "passed") != (at(t, power, "cleared") == 1.0) {
			t.Errorf("seed %s: power's verdict is not %s", seed, conclusion)
		}
	}
}

func TestAMarketDependsOnItsKindLengthAndSeedAlone(t *testing.T) {
	const market = "series --market clustered --length 60"
	of := func(flags, heading string) string { return column(runCSV(t, market+flags), heading) }
	for _, heading := range []string{"return", "true_var", "true_es"} {
		if of("", heading) != of(" --model ewma --window 1000", heading) || of("", heading) == of(" --seed 2", heading) {
			t.Errorf("%s follows the model, or does not follow the seed", heading)
		}
	}
	if of(" --model true", "var") != of("", "true_var") {
		t.Error("the true model's VaR is not the true VaR")
	}
	// By SciPy: norm.ppf(0.99) and t.ppf(0.99, 4)/√2.
	near(t, "a calm VaR", at(t, runJSON(t, "backtest --market calm --model true"), "next.var").(float64), 0.023263478740, 1e-9)
	near(t, "a broken one", at(t, runJSON(t, "backtest --market break --model true"), "next.var").(float64), 0.046526957481, 1e-9)
	near(t, "a fat one", at(t, runJSON(t, "backtest --market fat --model true --side short"), "next.var").(float64), 0.026494919068, 1e-9)
}

// The statistics were computed outside the project.
func TestTheBurstTestSeesWhatIndependenceMisses(t *testing.T) {
	for flags, want := range map[string][3]float64{
		"--from 2008 --to 2008": {11.670457, 0, 0.002}, "": {19.553341, 0, 0.002}, "--model ewma --from 2010 --to 2014": {6.473165, 0.16, 0.22},
	} {
		burst := at(t, runJSON(t, "backtest sp500 "+flags), "tests.burst")
		near(t, "the statistic", at(t, burst, "statistic").(float64), want[0], 1e-7)
		wantBetween(t, "its p-value", at(t, burst, "p_value"), want[1], want[2])
	}
	wantText(t, run(t, "backtest sp500 --from 2008 --to 2008").stdout, "9 of the 13 fell within 30 days")
}

func TestATrueVaRGetsAGreenVerdict(t *testing.T) {
	for _, line := range []string{"testdata/forecasts/true-var.csv --var-column VaR --es-column ES", "synthetic --model normal"} {
		sameJSON(t, line, at(t, runJSON(t, "backtest --fail-on verdict "+line), "conclusion"), "passed")
	}
	if o := runWith("", strings.Fields("backtest swiss --column SPI --model ewma --confidence 95 --fail-on verdict")...); o.code != 3 {
		t.Errorf("a clustered model with the right count exits with %d", o.code)
	}
}

func TestWhatHasNoMeaningInTheLabIsRefused(t *testing.T) {
	for line, reason := range map[string]string{
		"backtest --market fat --window 2501":         "2501 days of history, beyond the 2500",
		"backtest sp500 --model true":                 "nobody knows the true VaR of real data",
		"power --runs 1000000000":                     "from 1 to 1000000",
		"power --market fitted":                       "needs a FILE",
		"power --market none":                         "needs a simulated one",
		"backtest --market calm --length 0":           "length",
		"backtest swiss --market fat --portfolio SPI": "one asset",
		"backtest --market fat --var-column VaR":      "your own data",
	} {
		if o := runWith("", strings.Fields(line)...); o.code != 2 || !strings.Contains(o.stderr, reason) {
			t.Errorf("%s: exit %d, %s", line, o.code, o.stderr)
		}
	}
}
