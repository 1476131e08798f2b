package data

import (
	"fmt"
	"math"
)

// distortions returns a notice for each feature of a series that would mislead a backtest.
func distortions(s *Series) (notices []string) {
	for _, check := range []func(*Series) string{calendar, spacing, runningTotal} {
		if notice := check(s); notice != "" {
			notices = append(notices, notice)
		}
	}
	s.incidents = [][]incident{gaps(s), jumps(s), staleness(s)}
	return append(notices, s.Incidents(math.MinInt32, math.MaxInt32)...)
}

func (s *Series) day(i int) string {
	if s.Dated {
		return s.Dates[i].String()
	}
	return fmt.Sprintf("row %d", s.Dates[i])
}

func calendar(s *Series) string {
	if first, last := s.Dates[0].Time().Year(), s.Dates[len(s.Dates)-1].Time().Year(); s.Dated && (first > 2300 || last < 1600) {
		return fmt.Sprintf("the dates start in the year %d, and are read as Gregorian all the same", first)
	}
	return ""
}

func runningTotal(s *Series) string {
	if s.Kind == Prices || len(s.Values) < 30 {
		return ""
	}
	var squares, steps float64
	for i := 1; i < len(s.Values); i++ {
		step := s.Values[i] - s.Values[i-1]
		squares += s.Values[i] * s.Values[i]
		steps += step * step
	}
	if steps == 0 || steps > 0.2*squares {
		return ""
	}
	return "each value is taken as one day's change, but stays close to the last; for a running total, use --kind prices --returns diff"
}

func spacing(s *Series) string {
	if !s.Dated || len(s.Dates) < 3 {
		return ""
	}
	const consequence = `, so a "day" in the window and in the VaR means one `
	switch gap := medianGap(s.Dates); {
	case gap <= 3:
		return ""
	case gap >= 6 && gap <= 8:
		return "the rows are weekly" + consequence + "week"
	case gap >= 28 && gap <= 31:
		return "the rows are monthly" + consequence + "month"
	}
	return "the rows are not daily" + consequence + "row"
}
