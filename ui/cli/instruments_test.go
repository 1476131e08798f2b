package cli_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestReferenceInstruments(t *testing.T) {
	var cases []periodCase
	if err := json.Unmarshal(must(os.ReadFile("testdata/instruments.json")), &cases); err != nil || len(cases) != 16 {
		t.Fatalf("%d cases, %v", len(cases), err)
	}
	for _, c := range cases {
		line := c.File + " " + strings.Join(c.Flags, " ")
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			rows := runCSV(t, "series "+line)
			c.Fitted = slices.Contains(c.Flags, "ewma")
			c.checkSeries(t, rows)
			exceptions := float64(strings.Count(column(rows, "exception"), "1"))
			if float64(len(rows)-1) != c.Days || !c.Fitted && exceptions != c.Exceptions {
				t.Errorf("%g exceptions in %d days, want %g in %g", exceptions, len(rows)-1, c.Exceptions, c.Days)
			}
		})
	}
}

// A call that is deep in the money is its underlying less a constant, so under every model it has the underlying's VaR in money.
func TestADeepCallHasItsUnderlyingsRisk(t *testing.T) {
	path := write(t, "prices.csv", firstPrices(300))
	for _, flags := range []string{
		"ewhs", "hs --holding 5 --scaling overlap", "ewma --dist t --mean ar1 --holding 5", "ewma --dist evt --side short", "gjr --dist skewt --in-sample",
		"ewma --dist kernel --side short", "hs --fit-to 2000 --side short --holding 3", "ewhs --holding 5 --scaling paths --paths 1000",
	} {
		line := "backtest --value 1 --confidence 95 --quantile order --model " + flags
		want := at(t, runJSON(t, line, path), "next.var").(float64)
		relativelyNear(t, flags, at(t, runJSON(t, line+" --instrument call --strike 10 --implied 20", path), "next.var").(float64), want, 1e-6)
	}
}

// At a yield of 0 a ten-year bond is 1 in ten years, so it loses 1 - (1 + Δy/2)⁻²⁰, and the duration is 10.
func TestZeroAndNegativeYields(t *testing.T) {
	path := dailyFile(t, "Yield", 41, func(day int) string { return []string{"0", "0.1", "0", "-0.1"}[day%4] })
	rows := runCSV(t, "series --instrument bond --window 20 --valuation delta", path)
	relativelyNear(t, "the P&L from 0 to 0.1%", number(t, rows[1][1]), math.Pow(1.0005, -20)-1, 1e-9)
	relativelyNear(t, "its VaR", number(t, rows[1][2]), 10*0.001, 1e-9)
}

// Held to its expiry, a put pays max(K - S, 0), and at the money it had cost 2Φ(σ√T/2) - 1.
func TestAnOptionCanBeHeldToItsExpiry(t *testing.T) {
	path := dailyFile(t, "Close", 26, func(day int) string { return fmt.Sprint(100 - 10*(day/25)) })
	rows := runCSV(t, "series --instrument put --implied 20 --maturity 5d --holding 5 --window 20", path)
	relativelyNear(t, "P&L", number(t, rows[1][1]), 0.1-math.Erf(0.2*math.Sqrt(5.0/252)/2/math.Sqrt2), 1e-12)
}

func TestTheTrueModelOfAStraddleFailsAtThePromisedRateOnlyInFull(t *testing.T) {
	const line = "backtest --market calm --length 5000 --confidence 95 --levels 95 --model true --instrument straddle --implied 16 --side short"
	wantBetween(t, "in full", at(t, runJSON(t, line), "failure_rate"), 0.04, 0.06)
	wantBetween(t, "by delta", at(t, runJSON(t, line+" --valuation delta"), "failure_rate"), 0.15, 0.4)
}

func TestCompareTakesAListOfValuations(t *testing.T) {
	got := run(t, "compare vix --instrument straddle --implied VIX --side short --valuation delta,delta-gamma,full --cross valuation")
	wantText(t, strings.Join(strings.Fields(got.stdout), " "), "1268 298 68")
	wantText(t, got.stderr, "holds the implied volatility still")
}

func TestAYieldOrAVolatilityOpenedAsAPriceGetsANotice(t *testing.T) {
	wantText(t, run(t, "series yields --days 1").stderr, "US2Y looks like a yield", "--instrument bond")
	wantText(t, run(t, "series vix --column VIX --days 1").stderr, "--column SP500 --instrument put --implied VIX")
	for _, sample := range []string{"vix", "fx", "stocks --column C"} {
		if notices := run(t, "series --days 300 "+sample).stderr; strings.Contains(notices, "looks like") {
			t.Errorf("%s: %s", sample, notices)
		}
	}
}

func TestWhatAnInstrumentCannotDoIsRefused(t *testing.T) {
	withImplied := func(odd string) string {
		return dailyFile(t, "Close,IV", 300, func(day int) string {
			return fmt.Sprint(100+wobble(day), ",", map[bool]string{true: odd, false: "20"}[day == 100])
		}) + " --instrument put --implied IV"
	}
	const put = "vix --instrument put --implied VIX "
	for line, reason := range map[string]string{
		put + "--model caviar":                   "whole distribution",
		put + "--holding 22":                     "expires after 21d",
		put + "--horizon 10":                     "--holding 10",
		put + "--portfolio SP500":                "cannot go with --portfolio",
		put + "--column VIX":                     "both the price and its implied volatility",
		"vix --instrument put":                   "needs its implied volatility",
		"vix --instrument put --implied=-5":      "is no volatility",
		withImplied(""):                          "has no implied volatility on",
		withImplied("-3"):                        "is a percentage above 0",
		"sp500 --instrument bond":                "no yield in percent",
		"yields --instrument bond --maturity 1m": "whole half years",
	} {
		got := runWith("", strings.Fields("backtest "+line)...)
		if wantText(t, got.stderr, reason); got.code == 0 {
			t.Errorf("%s is not refused", line)
		}
	}
}

func TestAnOptionsCountThatMisleadsGetsANotice(t *testing.T) {
	for line, want := range map[string]string{
		"call --maturity 1d":                      "whole price is lost",
		"put --strike 50 --model ewma":            "next to nothing",
		"straddle --side short --holding 10":      "also stretches the implied volatility",
		"put --model sma --dist evt --window 100": "five times VaR of SP500 itself",
	} {
		wantText(t, run(t, "series vix --implied VIX --instrument "+line).stderr, want)
	}
	for _, sound := range []string{"vix --implied VIX --instrument call", "yields --column US10Y --instrument bond"} {
		if notices := run(t, "series "+sound).stderr; notices != "" {
			t.Errorf("%s: %s", sound, notices)
		}
	}
}

func TestAnOptionThatExpiresSoonerSaysWhyItHasNoWorstTenDays(t *testing.T) {
	wantText(t, run(t, "backtest vix --implied VIX --instrument call --maturity 5d --days 300 --format json").stdout, "expires too soon")
}

// A call of one day at the money expires worthless on about half of all days, so it then loses exactly its VaR.
func TestABoughtOptionMayLoseItsWholeVaR(t *testing.T) {
	const line = "plot vix --instrument call --implied VIX --maturity 1d"
	wantText(t, run(t, line).stdout, "a call on 10,000 loses at most")
	wantText(t, run(t, line+" --side short").stdout, "loses less than")
}
