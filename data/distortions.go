package data

import (
	"fmt"
	"math"
	"slices"
)

const (
	staleRun = 10 // equal prices in a row
	longGap  = 7  // calendar days beyond the usual step; a week's closure passes
)

// distortions returns a notice for each feature of a series that would mislead a backtest.
func distortions(s *Series) (notices []string) {
	for _, check := range []func(*Series) string{calendar, spacing, gaps, jumps, staleness, runningTotal} {
		if notice := check(s); notice != "" {
			notices = append(notices, notice)
		}
	}
	return notices
}

func (s *Series) day(i int) string {
	if s.Dated {
		return s.Dates[i].String()
	}
	return fmt.Sprintf("row %d", s.Dates[i])
}

func others(count int) string {
	if count <= 1 {
		return ""
	}
	return fmt.Sprintf(" (and %d more)", count-1)
}

func calendar(s *Series) string {
	if first, last := s.Dates[0].Time().Year(), s.Dates[len(s.Dates)-1].Time().Year(); s.Dated && (first > 2300 || last < 1600) {
		return fmt.Sprintf("the dates start in the year %d, and are read as Gregorian all the same", first)
	}
	return ""
}

func runningTotal(s *Series) string {
	var squares, steps float64
	for i := 1; i < len(s.Values) && s.Kind != Prices; i++ {
		squares, steps = squares+s.Values[i]*s.Values[i], steps+(s.Values[i]-s.Values[i-1])*(s.Values[i]-s.Values[i-1])
	}
	if len(s.Values) < 30 || steps == 0 || steps > 0.2*squares {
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

func gaps(s *Series) string {
	if !s.Dated || len(s.Dates) < 3 {
		return ""
	}
	usual := medianGap(s.Dates)
	count, longest, at := 0, Date(0), 0
	for i := 1; i < len(s.Dates) && usual < 100; i++ {
		if gap := s.Dates[i] - s.Dates[i-1]; gap > max(usual+longGap, 2*usual) {
			if count++; gap > longest {
				longest, at = gap, i
			}
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("there is a gap of %d days from %s to %s%s, which counts as one day's move", longest, s.day(at-1), s.day(at), others(count))
}

// jumps looks for a move that is far beyond the usual, and either huge or close to a split's ratio.
func jumps(s *Series) string {
	if s.Kind != Prices || slices.Min(s.Values) <= 0 {
		return ""
	}
	ratio := func(i int) float64 { return max(s.Values[i]/s.Values[i-1], s.Values[i-1]/s.Values[i]) }
	var moves []float64
	for i := 1; i < len(s.Values); i += len(s.Values)/2000 + 1 {
		moves = append(moves, ratio(i)-1)
	}
	slices.Sort(moves)
	count, at := 0, 0
	for i := 1; i < len(s.Values); i++ {
		r := ratio(i)
		if r > 1.45 && r-1 > 15*moves[len(moves)/2] && (r > 1.85 || math.Abs(r-1.5) < 0.04) || r > 8 {
			if count++; count == 1 {
				at = i
			}
		}
	}
	if count == 0 {
		return ""
	}
	cause := "a split that was not adjusted for"
	if decades := math.Log10(ratio(at)); decades > 1.5 && math.Abs(decades-math.Round(decades)) < 0.1 {
		cause = "a change of unit"
	}
	return fmt.Sprintf("the price jumps from %.6g to %.6g on %s%s, which looks like %s", s.Values[at-1], s.Values[at], s.day(at), others(count), cause)
}

func staleness(s *Series) string {
	count, longest, at := 0, 0, 0
	for start, end := 0, 0; start < len(s.Values); start = end {
		for end < len(s.Values) && s.Values[end] == s.Values[start] {
			end++
		}
		if end-start >= staleRun {
			if count++; end-start > longest {
				longest, at = end-start, start
			}
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("the value is stale for %d rows from %s%s, which makes the risk look smaller", longest, s.day(at), others(count))
}
