package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"
)

// The expected values were computed with NumPy, from every window in turn.
func TestStressAndCapitalMatchTheReference(t *testing.T) {
	var cases []struct {
		File            string
		Flags           []string
		Stress, Capital map[string]any
	}
	if err := json.Unmarshal(must(os.ReadFile("testdata/stress.json")), &cases); err != nil || len(cases) != 8 {
		t.Fatalf("%d cases, %v", len(cases), err)
	}
	for _, c := range cases {
		// A few tested days are enough, since the stress test reads the days before them too.
		flags := strings.Join(c.Flags, " ")
		if !strings.Contains(flags, "--to") {
			flags += " --from 2020-04"
		}
		got := runJSON(t, "backtest "+c.File+" "+flags)
		for part, wanted := range map[string]map[string]any{"stress.": c.Stress, "capital.": c.Capital} {
			for key, want := range wanted {
				sameJSON(t, flags+": "+part+key, at(t, got, part+key), want)
			}
		}
	}
}

// spaced writes a file of rows so many days apart.
func spaced(t *testing.T, header string, rows, apart int, cells func(row int) string) string {
	text := "Date," + header + "\n"
	for row := range rows {
		text += time.Date(2010, 1, 4+row*apart, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) + "," + cells(row) + "\n"
	}
	return write(t, "rows.csv", text)
}

func TestAShortFileHasWorstDaysAndNoStressedVaR(t *testing.T) {
	got := runJSON(t, "backtest sp500 --window 20 --to 2000-06-30 --rules 2009")
	wantText(t, fmt.Sprint(at(t, got, "stress.reason")), "it takes 250 days, and the data has 125")
	for _, key := range []string{"stress.var", "stress.first", "stress.last", "capital.total"} {
		sameJSON(t, key, at(t, got, key), nil)
	}
	sameJSON(t, "the worst day", at(t, got, "stress.worst_day_date"), "2000-04-14")
}

func TestOwnVaRHasItsWorstDaysButNoStressedVaROrCapitalOf2009(t *testing.T) {
	path := spaced(t, "PnL,VaR", 260, 1, func(row int) string { return fmt.Sprintf("%d,950", (row*7919%200-100)*10) })
	wantText(t, run(t, "backtest --var-column VaR --rules 2009", path).stdout,
		"none: your P&L is that of past positions", "none: the capital of 2009 takes a stressed VaR", "1000 lost, 2010-01-04")
	wantText(t, run(t, "plot --var-column VaR --rules 2009 --view basel --panel basel-capital", path).stdout, "takes a stressed VaR")
}

func TestStressCountsWeeksAsWeeks(t *testing.T) {
	path := spaced(t, "Close", 270, 7, func(row int) string { return fmt.Sprint(100 + row*7919%13) })
	wantText(t, run(t, "backtest --rules 2009", path).stdout,
		"for one week, from the 250 weeks", "Worst 10 weeks", "capital only for 250 daily")
}

func TestEveryAssetHasItsOwnStress(t *testing.T) {
	all := runJSON(t, "backtest swiss --column all --from 2007-04")
	sameJSON(t, "SBI", at(t, all, "assets.1.stress"), at(t, runJSON(t, "backtest swiss --column SBI --from 2007-04"), "stress"))
}

// On 2008-10-15 the index fell from 998.01 to 907.84, and on 2008-10-13 it rose from 899.22 to 1003.35.
func TestALogReturnIsNotPassedOffAsTheShareLost(t *testing.T) {
	wantText(t, run(t, "backtest sp500 --to 2009").stdout, "9.47% as a log return, or 9.03% lost")
	wantText(t, run(t, "backtest sp500 --to 2009 --side short").stdout, "10.96% as a log return, or 11.58% lost")
	wantText(t, run(t, "backtest sp500 --to 2009 --returns simple").stdout, "  9.03% lost")
}
