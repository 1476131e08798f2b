package backtest_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"varscope/model/backtest"
	"varscope/model/internal/fixture"
)

// withExceptions is a sample with exceptions on these days, counted from 1.
func withExceptions(n int, confidence float64, days ...int) backtest.Sample {
	s := backtest.Sample{Returns: make([]float64, n), VaR: make([]float64, n), ES: make([]float64, n), Confidence: confidence}
	for day := range n {
		s.VaR[day], s.ES[day] = 1, 1.5
	}
	for _, day := range days {
		s.Returns[day-1] = -2
	}
	return s
}

func firstDays(count int) (days []int) {
	for day := range count {
		days = append(days, day+1)
	}
	return days
}

func run(t *testing.T, s backtest.Sample) *backtest.Result {
	t.Helper()
	r, err := backtest.Run(s, 0.95)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// publishedRows reads days, three exception counts, three Kupiec statistics and the multilevel one.
func publishedRows(t *testing.T) (table [][]float64) {
	f, err := os.Open("testdata/coverage-tables.csv")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil || len(rows) != 41 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		values := make([]float64, len(row))
		for i, cell := range row {
			values[i], err = strconv.ParseFloat(cell, 64)
			if err != nil {
				t.Fatal(err)
			}
		}
		table = append(table, values)
	}
	return table
}

var publishedLevels = []float64{0.95, 0.975, 0.99}

func TestPublishedKupiecStatistics(t *testing.T) {
	for _, row := range publishedRows(t) {
		for i, confidence := range publishedLevels {
			fixture.Near(t, "Kupiec", backtest.KupiecTest(int(row[0]), int(row[1+i]), confidence, 0.95).Statistic, row[4+i], 0.005)
		}
	}
}

func TestPublishedKupiecRegions(t *testing.T) {
	for confidence, regions := range map[float64][4][2]int{
		0.95:  {{7, 19}, {17, 35}, {27, 49}, {38, 64}},
		0.99:  {{1, 6}, {2, 9}, {3, 13}, {5, 16}},
		0.999: {{0, 1}, {0, 2}, {0, 3}, {0, 3}},
	} {
		for i, want := range regions {
			if k := backtest.KupiecTest(250*(i+1), 0, confidence, 0.95); [2]int{k.Least, k.Most} != want {
				t.Errorf("%d days at %g: region %d to %d, want %v", 250*(i+1), confidence, k.Least, k.Most, want)
			}
		}
	}
}

func TestKupiecWhereOtherToolsFail(t *testing.T) {
	for _, c := range []struct {
		days, exceptions                         int
		confidence, statistic, tolerance, pValue float64
		reject                                   bool
	}{
		{1043, 57, 0.95, 0.46147, 5e-6, 0.49694, false},
		{250, 0, 0.99, 5.025168, 5e-7, 0.024982, true},
		{503, 0, 0.999, 1.0065, 5e-5, 0.316, false},
		{250, 250, 0.99, 2302.585, 5e-4, 0, true},
		{5000, 280, 0.95, 3.653938, 5e-7, 0.056, false},
	} {
		k := backtest.KupiecTest(c.days, c.exceptions, c.confidence, 0.95)
		fixture.Near(t, "statistic", k.Statistic, c.statistic, c.tolerance)
		fixture.Near(t, "p-value", k.PValue, c.pValue, 5e-4)
		if k.Reject != c.reject {
			t.Errorf("%+v: reject = %v", c, k.Reject)
		}
	}
}

func TestIndependenceWithoutAdjacentExceptions(t *testing.T) {
	fixture.Near(t, "independence", run(t, withExceptions(250, 0.99, 50, 120, 200)).Independence.Statistic, 0.073173, 5e-7)
}

func TestTransitionsAtTheEnds(t *testing.T) {
	// 1 1 0 0 1 has the pairs 11, 10, 00 and 01.
	if got := run(t, withExceptions(5, 0.9, 1, 2, 5)).Transitions; got != (backtest.Transitions{{1, 1}, {1, 1}}) {
		t.Errorf("transitions = %v", got)
	}
}

func TestALossEqualToVaRIsNoException(t *testing.T) {
	if r := run(t, backtest.Sample{Returns: []float64{-1, -1.0000001}, VaR: []float64{1, 1}, Confidence: 0.99}); len(r.Exceptions) != 1 || r.Exceptions[0] != 1 {
		t.Errorf("exceptions = %v, want only day 1", r.Exceptions)
	}
}

func TestFailureRateInterval(t *testing.T) {
	r := run(t, withExceptions(100, 0.95, firstDays(10)...))
	fixture.Near(t, "lower", r.RateInterval[0], 0.1-1.959964*0.03, 1e-7)
	fixture.Near(t, "upper", r.RateInterval[1], 0.1+1.959964*0.03, 1e-7)
	fixture.Near(t, "clipped", run(t, withExceptions(100, 0.95, 1)).RateInterval[0], 0, 0)
}

func TestBaselTable(t *testing.T) {
	for exceptions, multiplier := range []float64{3, 3, 3, 3, 3, 3.40, 3.50, 3.65, 3.75, 3.85, 4, 4} {
		want := []backtest.Zone{backtest.Green, backtest.Yellow, backtest.Red}[exceptions/5]
		// The 50 exceptions before the last 250 days do not count.
		if b := run(t, withExceptions(300, 0.99, firstDays(50+exceptions)...)).Basel; b.Zone != want || b.Multiplier != multiplier {
			t.Errorf("%d exceptions: %+v, want %s and %g", exceptions, b, want, multiplier)
		}
	}
	if b := run(t, withExceptions(20, 0.9999)).Basel; b.Zone != backtest.Green || b.Multiplier != 0 || b.Days != 20 {
		t.Errorf("a short, quiet sample gives %+v", b)
	}
}

func TestBadSamplesAreRefused(t *testing.T) {
	for name, s := range map[string]backtest.Sample{
		"empty":      {Confidence: 0.99},
		"uneven":     {Returns: []float64{0, 0}, VaR: []float64{1}, Confidence: 0.99},
		"NaN":        {Returns: []float64{math.NaN()}, VaR: []float64{1}, Confidence: 0.99},
		"confidence": {Returns: []float64{0}, VaR: []float64{1}, Confidence: 99},
	} {
		if _, err := backtest.Run(s, 0.95); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

// Of 1,000 days at 99%, one exception fails Kupiec's test, and five pass it.
func TestLossesOfExactlyTheVaRLeaveALowCountUnjudged(t *testing.T) {
	for ties, want := range map[int]backtest.Conclusion{0: backtest.Rejected, 1: backtest.Rejected, 5: backtest.Untested, 400: backtest.Untested} {
		s := withExceptions(1000, 0.99)
		for day := range ties {
			s.Returns[day] = -1
		}
		if got := run(t, s).Verdict(); got.Conclusion != want || got.Answers[0].Conclusion != want {
			t.Errorf("%d ties: %s", ties, got.Text)
		}
	}
	s := withExceptions(1000, 0.99, firstDays(30)...)
	s.Returns[500] = -1
	if got := run(t, s).Verdict().Answers[0]; got.Finding != backtest.TooMany {
		t.Errorf("a tie excuses too many exceptions: %s", got.Text)
	}
}
