package results

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// Counts on the S&P 500 are those of the NumPy reference backtests: of 4854 days, hs has 84 exceptions, sma 131 and ewma 109.
func gridOf(t *testing.T, typed settings.Typed) Grid {
	t.Helper()
	s := session.New(nil)
	cells, err := s.ParseGrid([]string{"sp500"}, typed)
	if err != nil {
		t.Fatal(err)
	}
	grid, err := NewGrid(t.Context(), s, cells, false)
	if err != nil {
		t.Fatal(err)
	}
	return grid
}

func textsOf(row table.Row) (texts []string) {
	for _, cell := range row {
		texts = append(texts, cell.Text)
	}
	return texts
}

func TestMeasuresAreRoundedForPeopleAndExactForPrograms(t *testing.T) {
	cell := gridOf(t, settings.Typed{"model": "hs"}).Cells[0]
	row := Measured(cell, OfRatio, OfDays, OfExceptions, OfExpected, OfRate, OfKupiecLR, OfKupiecP, OfRegion)
	if got, want := textsOf(row), []string{"1.73", "4854", "84", "48.5", "1.73%", "21.48", "<0.001", "36 to 62"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if ratio, err := strconv.ParseFloat(row[0].Exact, 64); err != nil || math.Abs(ratio-84/48.54) > 1e-12 {
		t.Errorf("the exact ratio is %q", row[0].Exact)
	}
}

func TestAGridHasARowForEachCellAndWhatTheyShareInItsCaption(t *testing.T) {
	grid := gridOf(t, settings.Typed{"model": "sma,ewma"})
	rows := grid.Table().Rows
	if len(rows) != 2 || !slices.Contains(textsOf(rows[0]), "131") || !slices.Contains(textsOf(rows[1]), "109") {
		t.Fatalf("the rows are %v", rows)
	}
	for _, shared := range []string{"SP500", "99%"} {
		if !strings.Contains(grid.Caption(), shared) || slices.Contains(textsOf(rows[0]), shared) {
			t.Errorf("%s is not in the caption alone: %s; %q", shared, grid.Caption(), textsOf(rows[0]))
		}
	}
}

func TestACellThatCannotBeComputedSparesTheOthers(t *testing.T) {
	cells := gridOf(t, settings.Typed{"model": "hs", "window": "250,9000"}).Cells
	if cells[0].Result == nil || cells[0].Result.Days != 4854 || cells[1].Err == nil {
		t.Errorf("the errors are %v and %v", cells[0].Err, cells[1].Err)
	}
}

func TestWhatIsUndefinedIsNotWrittenAsANumber(t *testing.T) {
	if cell := PValue(backtest.Test{Undefined: "no exceptions"}); cell.Text != format.None || cell.Exact != "" {
		t.Errorf("the p-value is %v", cell)
	}
	if region := Region(backtest.Kupiec{Least: 1, Most: 0}); strings.ContainsAny(region, "01") {
		t.Errorf("the region is %s", region)
	}
}

func TestTheRuleOfThumbIsSilentBetweenItsBands(t *testing.T) {
	for ratio, speaks := range map[float64]bool{0.49: true, 0.5: false, 0.79: false, 0.8: true, 1.2: true, 1.5: false, 1.51: true} {
		if word := ratioWord(ratio); (word != "") != speaks {
			t.Errorf("%v is %q", ratio, word)
		}
	}
}
