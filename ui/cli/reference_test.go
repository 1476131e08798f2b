package cli_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

// referenceCase is a backtest computed with NumPy and SciPy.
type referenceCase struct {
	File   string
	Flags  []string
	Fitted bool
	Result map[string]any
	Series []struct {
		Date            string
		Return, VaR, ES float64
	}
}

func TestReferenceBacktests(t *testing.T) {
	content, err := os.ReadFile("testdata/backtests.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []referenceCase
	if err := json.Unmarshal(content, &cases); err != nil || len(cases) != 17 {
		t.Fatalf("%d cases, %v", len(cases), err)
	}
	for _, c := range cases {
		arguments := strings.TrimSuffix(c.File, ".csv") + " " + strings.Join(c.Flags, " ")
		t.Run(arguments, func(t *testing.T) {
			t.Parallel()
			c.checkReport(t, runJSON(t, "backtest "+arguments))
			c.checkSeries(t, runCSV(t, "series "+arguments))
		})
	}
}

// Counts are exact and numbers agree to 1e-6, except that two optimisers may differ
// by two exceptions and by 1% in VaR.
func (c referenceCase) checkReport(t *testing.T, got any) {
	if !c.Fitted {
		sameJSON(t, "", got, c.Result)
		return
	}
	for _, key := range []string{"days", "first", "last"} {
		sameJSON(t, key, at(t, got, key), c.Result[key])
	}
	if got, want := at(t, got, "exceptions").(float64), c.Result["exceptions"].(float64); math.Abs(got-want) > 2 {
		t.Errorf("%g exceptions, want %g within 2", got, want)
	}
}

func (c referenceCase) checkSeries(t *testing.T, rows [][]string) {
	tolerance := 1e-6
	if c.Fitted {
		tolerance = 0.01
	}
	byDate := map[string][]string{}
	for _, row := range rows {
		byDate[row[0]] = row
	}
	for _, day := range c.Series {
		row := byDate[day.Date]
		if row == nil {
			t.Fatalf("no row for %s", day.Date)
		}
		relativelyNear(t, day.Date+" return", number(t, row[1]), day.Return, 1e-6)
		relativelyNear(t, day.Date+" VaR", number(t, row[2]), day.VaR, tolerance)
		relativelyNear(t, day.Date+" ES", number(t, row[3]), day.ES, tolerance)
	}
}

func relativelyNear(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

// sameJSON checks that got has everything that want has.
func sameJSON(t *testing.T, path string, got, want any) {
	t.Helper()
	switch want := want.(type) {
	case map[string]any:
		for key, value := range want {
			sameJSON(t, path+"."+key, at(t, got, key), value)
		}
	case []any:
		for i, value := range want {
			sameJSON(t, path, at(t, got, fmt.Sprint(i)), value)
		}
	case float64:
		x, ok := got.(float64)
		if !ok {
			t.Fatalf("%s = %v, want %g", path, got, want)
		}
		relativelyNear(t, path, x, want, 1e-6)
	default:
		if got != want {
			t.Errorf("%s = %v, want %v", path, got, want)
		}
	}
}
