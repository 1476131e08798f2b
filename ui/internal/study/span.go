package study

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"varscope/data"
)

// periods are the ways to write --from and --to, each with how long it lasts.
var periods = []struct {
	layout              string
	years, months, days int
}{{"2006-1-2", 0, 0, 1}, {"2006-1", 0, 1, 0}, {"2006", 1, 0, 0}}

// parseBound returns the first and last day of the period that text names.
func parseBound(text string, dated bool) (first, last data.Date, err error) {
	if !dated {
		row, err := strconv.ParseInt(text, 10, 32)
		if err != nil || row < 1 {
			return 0, 0, errors.New("the file has no dates, so give a row number")
		}
		return data.Date(row), data.Date(row), nil
	}
	for _, p := range periods {
		if start, err := time.Parse(p.layout, text); err == nil {
			return data.DateOf(start), data.DateOf(start.AddDate(p.years, p.months, p.days)) - 1, nil
		}
	}
	return 0, 0, errors.New("give a date such as 2008-09-15, 2008-09 or 2008")
}

func checkBound(text string) error {
	if _, _, err := parseBound(text, false); err == nil {
		return nil
	}
	_, _, err := parseBound(text, true)
	return err
}

// span finds the days [lo, hi) among dates that --from and --to choose.
func (j Judging) span(dates []data.Date, subject *Subject) (lo, hi int, err error) {
	from, to := dates[0], dates[len(dates)-1]
	if j.From != "" {
		if from, _, err = parseBound(j.From, subject.Dated); err != nil {
			return 0, 0, Usagef("from %q: %w", j.From, err)
		}
	}
	if j.To != "" {
		if _, to, err = parseBound(j.To, subject.Dated); err != nil {
			return 0, 0, Usagef("to %q: %w", j.To, err)
		}
	}
	if j.From != "" && j.To != "" && from > to {
		return 0, 0, Usagef("--from %s is after --to %s; swap them", j.From, j.To)
	}
	lo, _ = slices.BinarySearch(dates, from)
	hi, _ = slices.BinarySearch(dates, to+1)
	if lo >= hi {
		return 0, 0, fmt.Errorf("no day to test%s%s; choose --from and --to within %s to %s",
			prefixed(" from ", j.From), prefixed(" up to ", j.To), subject.Day(dates[0]), subject.Day(dates[len(dates)-1]))
	}
	return lo, hi, nil
}

func prefixed(prefix, s string) string {
	if s == "" {
		return ""
	}
	return prefix + s
}
