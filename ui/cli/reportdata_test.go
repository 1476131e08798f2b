package cli_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

var (
	decorated = regexp.MustCompile(`^[-+<×]?[\d.]+(,\d{3}|%|\*| ×)`)
	fraction  = regexp.MustCompile(`^-?\d+\.\d+$`)
)

func TestNoCSVOfAReportHasRoundedNumbers(t *testing.T) {
	_, files := report(t, "swiss --portfolio SPI=6000,SBI=4000 --model sma --from 2006 --only statistics,percentiles,return-tests,"+
		"correlations,parameters,coverage,tests,episodes,gaps,calibration,growing,power,basel-history,holdings,scenarios")
	roundByNature := []string{"VaR", "Multiplier", "times the promised rate", "true rate", "Expected", "expected"}
	for name, content := range files {
		if !strings.HasSuffix(name, ".csv") {
			continue
		}
		rows, err := csv.NewReader(strings.NewReader(content)).ReadAll()
		if err != nil {
			t.Fatal(name, err)
		}
		for i, heading := range rows[0] {
			longest := 0
			for _, row := range rows[1:] {
				if decorated.MatchString(row[i]) && heading != "VaR" { // which names a row of a comparison
					t.Errorf("%s has %q under %s", name, row[i], heading)
				}
				if fraction.MatchString(row[i]) {
					longest = max(longest, len(row[i]))
				}
			}
			if longest > 0 && longest < 10 && !slices.Contains(roundByNature, heading) {
				t.Errorf("%s is rounded under %s:\n%s", name, heading, content)
			}
		}
	}
}

// seesaw has 100 returns from 2020-01-01: A's are ±1% for 60 days and then ±3%, and B's are the opposite.
func seesaw(t *testing.T) string {
	text := "Date,A,B\n"
	for day := range 100 {
		move := 0.01 * float64(1-2*(day%2)) * float64(1+2*(day/60))
		text += fmt.Sprintf("%s,%g,%g\n", time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), move, -move)
	}
	return write(t, "seesaw.csv", text)
}

func TestStatisticsAreSplitAtFitToAndAssetsAreCorrelated(t *testing.T) {
	_, files := report(t, "--kind returns --column A,B --model sma --fit-to 2020-02-29 --only statistics,correlations", seesaw(t))
	row := records(t, files["tables/in-and-out-of-sample-statistics.csv"])[0]
	near(t, "days in sample", number(t, row["In sample Days"]), 60, 0)
	near(t, "in sample", number(t, row["In sample Std deviation"]), 0.01*math.Sqrt(60.0/59), 1e-12)
	near(t, "out of sample", number(t, row["Out of sample Std deviation"]), 0.03*math.Sqrt(40.0/39), 1e-12)
	near(t, "correlation", number(t, records(t, files["tables/correlations.csv"])[0]["B"]), -1, 1e-12)
}

// The periods of five days end on the file's last, so that of 16 to 20 March is the first. Its window starts 30 days before.
func TestTheSampleOfAHoldingPeriodStartsWithItsFirstWindow(t *testing.T) {
	_, files := report(t, "--kind returns --column A --model sma --window 30 --holding 5 --from 2020-03-20 --only statistics,cdf", seesaw(t))
	if row := records(t, files["tables/statistics.csv"])[0]; row["First"] != "2020-02-15" || row["Days"] != "55" {
		t.Error(row)
	}
	wantText(t, files["report.md"], "the whole sample, 2020-02-15 to 2020-04-09")
}

// The last column is the whole backtest, whose count and statistic are those of the NumPy reference.
func TestGrowingHasAColumnForEachSample(t *testing.T) {
	_, files := report(t, "sp500 --model hs --levels 95,99 --only growing")
	rows, err := csv.NewReader(strings.NewReader(files["tables/sp500-historical-99-growing.csv"])).ReadAll()
	if err != nil || len(rows) != 9 || !strings.HasSuffix(rows[0][2], "250") || rows[7][1] != "Pérignon-Smith" {
		t.Fatal(rows, err)
	}
	last := len(rows[0]) - 1
	near(t, "rate", number(t, rows[4][last]), 84.0/4854, 1e-12)
	near(t, "LR", number(t, rows[5][last]), 21.48, 1e-3)
	wantText(t, files["report.md"], `0.001\*`)
}
