//go:build linux

// Peers times varscope beside pandas and R's tseries, on the same data in the same run.
// Run it from the repository's root, with Debian's python3-pandas and r-cran-tseries installed.
// With -release, it also times the slower commands beside an earlier binary.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"varscope/model"
)

var (
	python  = flag.String("python", "/usr/bin/python3", "an interpreter that has pandas")
	release = flag.String("release", "", "an earlier varscope binary to compare with as well")
)

const (
	// garchLoop makes the same daily fits and forecasts, and prints the exceptions.
	garchLoop = `
suppressMessages(library(tseries))
r <- diff(log(read.csv("samples/sp500.csv")[[2]]))
hits <- 0
for (t in 1001:length(r)) {
  w <- r[(t - 1000):(t - 1)]
  fit <- suppressWarnings(garch(w, trace = FALSE))
  h <- sum(coef(fit) * c(1, w[1000]^2, fit$fitted.values[1000, 1]^2))
  hits <- hits + isTRUE(r[t] < qnorm(0.01) * sqrt(h))
}
cat(hits)`

	// pandasBacktest prints the exceptions and Kupiec's ratio. It is spared parsing the dates, and ES.
	pandasBacktest = `
import sys, numpy as np, pandas as pd
r: pd.Series = np.log(pd.read_csv(sys.argv[1])["Close"]).diff().dropna()
q: pd.Series = r.rolling(1000).quantile(0.01).shift()
n: int = q.count()
x: int = (r < q).sum()
print(x, 2 * (x * np.log(x / n / 0.01) + (n - x) * np.log((n - x) / n / 0.99)))`

	// pandasWide prints the seconds that it takes, at best, to read a wide file and roll each column's quantile.
	pandasWide = `
import sys, timeit, numpy as np, pandas as pd
def roll() -> pd.DataFrame:
    return np.log(pd.read_csv(sys.argv[1], index_col=0)).diff().rolling(250).quantile(0.01)
print(min(timeit.repeat(roll, number=1, repeat=3)))`

	// pandasQuantile prints the seconds that the rolling quantile alone takes, at best.
	pandasQuantile = `
import sys, timeit, numpy as np, pandas as pd
r: pd.Series = np.log(pd.read_csv(sys.argv[1])["Close"]).diff().dropna()
print(min(timeit.repeat(lambda: r.rolling(1000).quantile(0.01), number=1, repeat=5)))`
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	folder := must(os.MkdirTemp("", "peers"))
	defer os.RemoveAll(folder)
	varscope, million, tenth := filepath.Join(folder, "varscope"), filepath.Join(folder, "million.csv"), filepath.Join(folder, "tenth.csv")
	run("go", "build", "-o", varscope, ".")
	writePrices(million, 1_000_000)
	writePrices(tenth, 100_000)
	backtest := func(file string, flags ...string) []string {
		return append([]string{varscope, "backtest", file, "--format", "json"}, flags...)
	}

	fmt.Println("| work | measured | against | ratio |\n|---|---|---|---|")
	series := []string{varscope, "series", "sp500", "--model", "garch", "--window", "1000"}
	ours, theirs := inTurns(2, series, []string{"Rscript", "-e", garchLoop})
	ours = ours.bestWith(best(5, series)) // R is too slow for more turns
	row("`series` of 4,104 daily GARCH fits, whole process", ours.time, "tseries", theirs.time)
	fits := best(1, backtest("sp500", "--model", "garch", "--window", "1000"))
	notes := fmt.Sprintf("GARCH exceptions: varscope %s, tseries %s.\n", exceptions(fits), theirs.output)

	ours, theirs = inTurns(5, backtest(million, "--window", "1000"), []string{*python, "-c", pandasBacktest, million})
	row(fmt.Sprintf("backtest of 1 million rows, whole process, in %d MB", ours.megabytes), ours.time,
		fmt.Sprintf("pandas, in %d MB,", theirs.megabytes), theirs.time)
	notes += fmt.Sprintf("Exceptions in the million rows: varscope %s, pandas %s.\n", exceptions(ours), strings.Fields(theirs.output)[0])

	small := best(5, backtest(tenth, "--window", "1000"))
	row(fmt.Sprintf("a tenth of the rows, in %d MB", small.megabytes), small.time, "all", ours.time)
	for _, name := range []string{"hs", "sma", "ewma"} {
		over := func(window string) []string { return backtest(million, "--model", name, "--window", window) }
		short, long := inTurns(2, over("1000"), over("10000"))
		row(name+" on those rows, window 1,000", short.time, "window 10,000", long.time)
	}
	screen := best(20, []string{varscope, "plot", "sp500", "--width", "200", "--height", "50"})
	fmt.Printf("| start, read, test and draw the first screen | %s | | |\n", milliseconds(screen.time))

	wide := filepath.Join(folder, "wide.csv")
	writeWide(wide, 300, 4000)
	row("the Assets view of 300 assets of 4,000 days, whole process", best(3, []string{varscope, "plot", wide, "--view", "assets"}).time,
		"pandas, without its start,", printedTime(pandasWide, wide))

	if *release != "" {
		compareWithRelease(varscope, *release, folder)
	}

	// This comes last, since a child's peak memory is never reported below its parent's.
	quantile := printedTime(pandasQuantile, million)
	row("rolling hs VaR and ES of 1 million returns", timeRollingQuantile(), "pandas, quantile alone,", quantile)
	fmt.Print("\n", notes)
}

// printedTime runs a Python program that times itself.
func printedTime(program, file string) time.Duration {
	return time.Duration(must(strconv.ParseFloat(run(*python, "-c", program, file).output, 64)) * float64(time.Second))
}

func timeRollingQuantile() time.Duration {
	var returns []float64
	for r := range seededReturns(1_000_000) {
		returns = append(returns, r)
	}
	least := time.Hour
	for range 5 {
		start := time.Now()
		fitted := must(model.Fit(context.Background(), model.Spec{Window: 1000}, model.Asset(returns)))
		must(fitted.Forecast(context.Background(), 0.99))
		least = min(least, time.Since(start))
	}
	return least
}

func exceptions(backtest outcome) json.Number {
	var report struct{ Exceptions json.Number }
	check(json.Unmarshal([]byte(backtest.output), &report))
	return report.Exceptions
}

func row(work string, ours time.Duration, peer string, theirs time.Duration) {
	fmt.Printf("| %s | %s | %s %s | %.1f |\n", work, milliseconds(ours), peer, milliseconds(theirs), theirs.Seconds()/ours.Seconds())
}

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.0f ms", 1000*d.Seconds()) }

func check(err error) {
	if err != nil {
		log.Fatal("peers: ", err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
