package data

import (
	"fmt"
	"math"
	"slices"
)

const (
	staleRun = 10 // equal prices in a row
	longGap  = 13 // calendar days beyond the usual step; the longest national holidays pass
)

// incident is something amiss in the returns of some days.
type incident struct {
	first, last  Date
	size         int // the largest speaks for its kind
	what, effect string
}

// Incidents returns a notice for each kind of gap, jump or stale value that touches the returns of
// the days from first to last. Those of all the days are among the Notices.
func (s *Series) Incidents(first, last Date) []string { return Texts(s.IncidentMessages(first, last)) }

// IncidentMessages is Incidents as values.
func (s *Series) IncidentMessages(first, last Date) (notices []Message) {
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
			notices = append(notices, Say(Incident, "%s, %s", worst.what, worst.effect))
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

// jumps looks for a move that a market is unlikely to have made. A crash comes with wild days
// around it, whereas a split or a misprint stands alone.
func jumps(s *Series) (found []incident) {
	if s.Kind != Prices || len(s.Values) < 2 || s.firstNonPositive() >= 0 {
		return nil
	}
	move := func(i int) float64 { return math.Log(s.Values[i] / s.Values[i-1]) }
	var sizes []float64
	for i := 1; i < len(s.Values); i += len(s.Values)/2000 + 1 {
		sizes = append(sizes, math.Abs(move(i)))
	}
	slices.Sort(sizes)
	usual := sizes[len(sizes)/2]
	if usual > 0.1 && len(sizes) > 10 { // no price moves so, though a volume does
		return nil
	}
	for i := 1; i < len(s.Values); i++ {
		if before, after := s.Values[i-1], s.Values[i]; after < 1.4*before && before < 1.4*after { // spares most days two divisions
			continue
		}
		ratio := max(s.Values[i]/s.Values[i-1], s.Values[i-1]/s.Values[i])
		if ratio < 1.45 {
			continue
		}
		const week = 5
		size, around := math.Log(ratio), 0.0
		undone := i+1 < len(s.Values) && math.Abs(move(i)+move(i+1)) < 0.1*size
		for near := max(i-week, 1); near <= min(i+week, len(s.Values)-1); near++ {
			if near != i && (near != i+1 || !undone) {
				around = max(around, math.Abs(move(near)))
			}
		}
		if cause := causeOfJump(ratio, usual, size > 4*around, undone); cause != "" {
			what := fmt.Sprintf("the price jumps from %.6g to %.6g on %s", s.Values[i-1], s.Values[i], s.day(i))
			found = append(found, incident{s.Dates[i], s.Dates[i], 0, what, "which looks like " + cause})
		}
		if undone {
			i++
		}
	}
	return found
}

// causeOfJump returns "" for what may well be a real move.
func causeOfJump(ratio, usual float64, alone, undone bool) string {
	decades := math.Log10(ratio)
	nearest := max(math.Round(ratio), 2)
	if ratio < 1.75 {
		nearest = 1.5
	}
	switch {
	case !alone && ratio < 30:
		return ""
	case undone:
		return "a misprint"
	case decades > 1.5 && math.Abs(decades-math.Round(decades)) < 0.1:
		return "a change of unit"
	case ratio > 8 || math.Abs(math.Log(ratio/nearest)) < min(0.02+3*usual, 0.03*nearest):
		return "a split that was not adjusted for, though it may be a real move"
	}
	return ""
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
