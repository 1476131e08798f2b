package cli_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// wavyPrices writes 60 days of two assets from 2020-01-01, without 2020-02-20. edit may alter the prices first.
func wavyPrices(t *testing.T, edit func(prices []float64)) string {
	var columns [2][60]float64
	for asset := range columns {
		for day := range 60 {
			columns[asset][day] = 100 + float64(day*day*(asset+3)%17)/4
		}
		edit(columns[asset][:])
	}
	text := "Date,A,B\n"
	for day := range 60 {
		if date := time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC); day != 50 {
			text += fmt.Sprintf("%s,%v,%v\n", date.Format(time.DateOnly), columns[0][day], columns[1][day])
		}
	}
	return write(t, "prices.csv", text)
}

func asRead([]float64) {}

func TestAShockIsTheSameAsEditingTheFile(t *testing.T) {
	const shock = "--shock=2020-02-10=+5%,2020-01-31=-10%"
	for _, flags := range []string{
		"--returns log", "--returns simple", "--returns diff", "--side short", "--portfolio A=100,B=-40", "--portfolio A,B --rebalance daily",
	} {
		edited := wavyPrices(t, func(prices []float64) {
			for _, move := range []struct {
				day   int
				times float64
			}{{30, 0.9}, {40, 1.05}} {
				was, is := prices[move.day], prices[move.day-1]*move.times
				for day := move.day; day < len(prices); day++ {
					if flags == "--returns diff" {
						prices[day] += is - was
					} else {
						prices[day] *= is / was
					}
				}
			}
		})
		original, line := wavyPrices(t, asRead), " --window 20 --model ewma "+flags
		same := func(what string, got, want float64) {
			if math.Abs(got-want) > 1e-9 {
				t.Errorf("%s: %s is %v, want %v", flags, what, got, want)
			}
		}
		got, want := runCSV(t, "series"+line, original, shock), runCSV(t, "series"+line, edited)
		for row := 1; row < len(want); row++ {
			for column := 1; column <= 3; column++ {
				same(want[0][column]+" on "+want[row][0], number(t, got[row][column]), number(t, want[row][column]))
			}
		}
		paths := map[string]string{"describe": "series.0.last_value"}
		if strings.Contains(flags, "portfolio") {
			paths["backtest"] = "next.gross_exposure"
		}
		for command, path := range paths {
			line := command + line + " --format json"
			same(path, at(t, runJSON(t, line, original, shock), path).(float64), at(t, runJSON(t, line, edited), path).(float64))
		}
	}
}

func TestAShockLeavesEveryOtherReturnToTheLastBit(t *testing.T) {
	file := wavyPrices(t, asRead)
	got, want := runCSV(t, "series --window 20 --shock 2020-01-31=-10%", file), runCSV(t, "series --window 20", file)
	for row := range want {
		if (got[row][1] == want[row][1]) == (want[row][0] == "2020-01-31") {
			t.Errorf("the return of %s is %s, and was %s", want[row][0], got[row][1], want[row][1])
		}
	}
}

func TestAShockOnARowOfReturnsIsAFallOfThePrice(t *testing.T) {
	file := write(t, "returns.csv", "Return\n"+strings.Repeat("0.01\n-0.02\n0.005\n", 10))
	for flags, want := range map[string]float64{
		"": math.Log(0.9), "--returns simple": -0.1, "--kind percent": math.Log(0.9), "--losses positive": math.Log(0.9),
		"--side short --returns simple": 0.1,
	} {
		if got := number(t, runCSV(t, "series --window 20 --shock 21=-10% "+flags, file)[1][1]); math.Abs(got-want) > 1e-15 {
			t.Errorf("%s: the return is %v, want %v", flags, got, want)
		}
	}
}

func TestAShockWithoutAMeaningIsRefused(t *testing.T) {
	prices := wavyPrices(t, asRead)
	negative := wavyPrices(t, func(prices []float64) { prices[40] = -1 })
	desk := write(t, "desk.csv", "PnL,VaR\n"+strings.Repeat("100,150\n-200,160\n50,170\n", 10))
	for _, c := range [][3]string{
		{prices, "2020-02-20=-10%", "no price on that day; try 2020-02-19 or 2020-02-21"},
		{prices, "2020-02-20=-10% --portfolio A,B", "A has no price on that day"},
		{prices, "2020-01-01=-10%", "the first move is on 2020-01-02"},
		{prices, "2020-01-01=-10% --portfolio A,B", "the first move is on 2020-01-02"},
		{prices, "2020-02-03=-100%", "leaves no price"},
		{prices, "2020-02-03=-0.1", "write it with %"},
		{prices, "2020-02-03=NaN%", "give the move in percent"},
		{prices, "2020-02-03=-1%,2020-2-3=2%", "given twice"},
		{prices, "2020-02=-10%", "not one day"},
		{prices, "25=-10%", "has dates"},
		{prices, "25=-10% --market fitted", "simulated market"},
		{negative, "2020-02-11=-10%", "needs a positive one"},
		{negative, "2020-02-11=-10% --returns log --to 2020-02-01", "log returns need positive prices"},
		{desk, "25=-10%", "no price to take a percentage of"},
		{desk, "25=-10% --var-column VaR", "cannot react"},
	} {
		o := runWith("", append([]string{"backtest", c[0], "--window", "20", "--shock"}, strings.Fields(c[1])...)...)
		if o.code == 0 || o.stdout != "" || !strings.Contains(o.stderr, c[2]) {
			t.Errorf("%s: exit %d: %s", c[1], o.code, o.stderr)
		}
	}
}

func TestTheReaderTakesNoShockForASplit(t *testing.T) {
	split := wavyPrices(t, func(prices []float64) {
		for day := 30; day < len(prices); day++ {
			prices[day] *= 0.1
		}
	})
	wantText(t, run(t, "series --window 20 --shock 2020-02-10=-10%", split).stderr, "jumps from")
	for file, shock := range map[string]string{split: "2020-01-31=-1%", wavyPrices(t, asRead): "2020-01-31=-90%"} {
		if notices := run(t, "series --window 20 --shock "+shock, file).stderr; strings.Contains(notices, "jumps from") {
			t.Errorf("%s: %s", shock, notices)
		}
	}
}

func TestEveryCommandSaysThatTheDataIsAltered(t *testing.T) {
	file, folder := wavyPrices(t, asRead), filepath.Join(t.TempDir(), "study")
	const flags = " --window 20 --model hs --shock 2020-01-31=-10%,2020-02-03=+1%"
	says := func(what, text string) {
		if !strings.Contains(strings.ToLower(text), "altered") {
			t.Errorf("%s does not say so: %.300s", what, text)
		}
	}
	for _, command := range []string{"backtest", "backtest --column all", "compare", "describe"} {
		for _, form := range []string{"text", "json", "csv", "markdown", "latex"} {
			o := run(t, command+flags+" --format "+form, file)
			if says(command+" as "+form, o.stdout); strings.Contains(o.stderr, "--shock has no effect") {
				t.Errorf("%s: %s", command, o.stderr)
			}
		}
	}
	for _, command := range []string{"series", "backtest --format csv", "compare --cross model --format csv"} {
		rows := runCSV(t, command+flags, file)
		wantText(t, rows[len(rows)-1][len(rows[0])-1], "2020-01-31=-10%,2020-02-03=+1%")
	}
	says("plot", run(t, "plot"+flags, file).stdout)
	run(t, "report --only statistics,prices --out "+folder+flags, file)
	for _, name := range []string{"report.html", "report.tex", "tables/statistics.csv", "tables/statistics.tex", "figures/a-prices.svg"} {
		content, _ := os.ReadFile(filepath.Join(folder, name))
		says(name, string(content))
	}
}
