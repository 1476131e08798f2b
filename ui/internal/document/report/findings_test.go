package report

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"varscope/ui/internal/settings"
)

func filesOf(t *testing.T, sample string, typed settings.Typed, only ...string) map[string][]byte {
	t.Helper()
	request := requestFor(only...)
	var err error
	if request.Cells, err = request.Session.ParseGrid([]string{sample}, typed); err != nil {
		t.Fatal(err)
	}
	files, _, err := Files(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func wantIn(t *testing.T, text []byte, wanted ...string) {
	t.Helper()
	rest := string(text)
	for _, want := range wanted {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("no %q, or not in this order, in:\n%s", want, text)
		}
	}
}

// In 2008 historical simulation has 13 exceptions in 253 days, as the NumPy reference backtests have it.
func TestAReportOpensWithItsFindingsAndLeavesTheRestToItsAppendix(t *testing.T) {
	files := filesOf(t, "sp500", settings.Typed{"model": "hs", "from": "2008", "to": "2008"})
	wantIn(t, files["report.md"], "on 253 days", "exceeded the VaR 13 times, where 2.5 were expected", "Too many exceptions", "**Table 1.**",
		"Contents", "## 1 Data", "## 2 Methods", "## 3 Results", "## 4 Limits", "## 5 References", "Kupiec, P. H.")
	wantIn(t, files["appendix.md"], "Every test")
	if strings.Contains(string(files["report.md"]), "Every test") {
		t.Error("the table of every test is in the report proper")
	}
}

// In 2009 neither window has an exception, so neither timing nor depth can be tested.
func TestATestThatWasNotRunIsNoPass(t *testing.T) {
	files := filesOf(t, "sp500", settings.Typed{"model": "hs", "window": "250,500", "confidence": "99", "from": "2009", "to": "2009"})
	wantIn(t, files["report.md"], "In none do all three tests pass", "In 2 no test objects, but not all three could be run")
}

// The values are from NumPy: the quantile of all the sample's log returns, and the normal's times their root mean square.
func TestTheVaRTableIsOfTheWholeSample(t *testing.T) {
	files := filesOf(t, "sp500", settings.Typed{"model": "hs,sma", "confidence": "99"}, "var-table")
	rows, _ := csv.NewReader(strings.NewReader(string(files["tables/var-table.csv"]))).ReadAll()
	for i, want := range []float64{0.035117716463246317, 0.029194090765673072} {
		if got, _ := strconv.ParseFloat(rows[i+1][6], 64); math.Abs(got/want-1) > 1e-9 {
			t.Errorf("%v, and not %v", rows[i+1], want)
		}
	}
}

// In sample, historical simulation at 99% is exceeded by the 18 worst of 1,758 days, since its rank is 18.57.
func TestFitToSetsTheSampleBesideTheDaysAfterIt(t *testing.T) {
	files := filesOf(t, "sp500", settings.Typed{"model": "hs", "fit-to": "2006"}, "coverage")
	wantIn(t, files["tables/in-and-out-of-sample-coverage.csv"], "In sample Tested", "Out of sample Tested", "SP500,Historical,99%,1758,18,", ",3346,")
}

func TestModelsOfOtherDaysAreNotDrawnAsRivals(t *testing.T) {
	typed := settings.Typed{"model": "hs,ewhs,sma,ewma", "window": "250,500", "days": "window", "from": "2006"}
	caption := filesOf(t, "sp500", typed, "models")["report.md"]
	wantIn(t, caption, "with the longest sample", "In 500 days")
	if strings.Contains(string(caption), "250") {
		t.Errorf("a shorter sample is among them:\n%s", caption)
	}
}

func TestCountsHasAFigureForAllTheAssetsAndTwoCrossTables(t *testing.T) {
	files := filesOf(t, "metals", settings.Typed{"column": "all", "model": "sma", "confidence": "95,99", "days": "400"}, "counts")
	wantIn(t, files["figures/side-by-side-counts.svg"], "Gold", ">20<", "Silver") // 5% of 400
	wantIn(t, files["tables/failure-rates-counts.csv"], "95%,99%", "Gold", "Silver")
	wantIn(t, files["tables/kupiec-p-values-counts.csv"], "95%,99%", "Gold", "Silver")
}
