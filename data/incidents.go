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

// incident is something amiss in the returns of some days.
type incident struct {
	first, last  Date
	size         int // the largest speaks for its kind
	what, effect string
}

// Incidents returns a notice for each kind of gap, jump or stale value that touches the returns of
// the days from first to last. Those of all the days are among the Notices.
func (s *Series) Incidents(first, last Date) (notices []string) {
	for _, kind := range s.incidents {
		count, worst := 0, incident{size: -1}
		for _, one := range kind {
			if one.last < first || one.first > last {
				continue
			}
			count++
			if one.size > worst.size {
				worst = one
			}
		}
		if count > 1 {
			worst.what += fmt.Sprintf(" (and %d more)", count-1)
		}
		if count > 0 {
			notices = append(notices, worst.what+", "+worst.effect)
		}
	}
	return notices
}

func gaps(s *Series) (found []incident) {
	if !s.Dated || len(s.Dates) < 3 {
		return nil
	}
	usual := medianGap(s.Dates)
	for i := 1; i < len(s.Dates) && usual < 100; i++ {
		if gap := s.Dates[i] - s.Dates[i-1]; gap > max(usual+longGap, 2*usual) {
			what := fmt.Sprintf("there is a gap of %d days from %s to %s", gap, s.day(i-1), s.day(i))
			found = append(found, incident{s.Dates[i], s.Dates[i], int(gap), what, "which counts as one day's move"})
		}
	}
	return found
}

// jumps looks for a move that is far beyond the usual, and either huge or close to a split's ratio.
func jumps(s *Series) (found []incident) {
	if s.Kind != Prices || len(s.Values) < 2 || slices.Min(s.Values) <= 0 {
		return nil
	}
	ratio := func(i int) float64 { return max(s.Values[i]/s.Values[i-1], s.Values[i-1]/s.Values[i]) }
	var moves []float64
	for i := 1; i < len(s.Values); i += len(s.Values)/2000 + 1 {
		moves = append(moves, ratio(i)-1)
	}
	slices.Sort(moves)
	for i := 1; i < len(s.Values); i++ {
		r := ratio(i)
		suspect := r > 1.45 && r-1 > 15*moves[len(moves)/2] && (r > 1.85 || math.Abs(r-1.5) < 0.04) || r > 8
		if !suspect {
			continue
		}
		cause := "a split that was not adjusted for"
		if decades := math.Log10(r); decades > 1.5 && math.Abs(decades-math.Round(decades)) < 0.1 {
			cause = "a change of unit"
		}
		what := fmt.Sprintf("the price jumps from %.6g to %.6g on %s", s.Values[i-1], s.Values[i], s.day(i))
		found = append(found, incident{s.Dates[i], s.Dates[i], 0, what, "which looks like " + cause})
	}
	return found
}

func staleness(s *Series) (found []incident) {
	for start, end := 0, 0; start < len(s.Values); start = end {
		for end < len(s.Values) && s.Values[end] == s.Values[start] {
			end++
		}
		if end-start >= staleRun {
			what := fmt.Sprintf("the value is stale for %d rows from %s", end-start, s.day(start))
			found = append(found, incident{s.Dates[start], s.Dates[end-1], end - start, what, "which makes the risk look smaller"})
		}
	}
	return found
}
