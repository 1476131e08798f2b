package session

import "varscope/ui/internal/content/format"

// Covers returns the places [first, end) among the subject's returns of those that the forecast for one of Dates is of.
// The day may be one beyond the last.
func (r *Result) Covers(day int) (first, end int) {
	first = day + r.Source().History()
	return first, first + 1
}

// Noun is what one forecast covers.
func (r *Result) Noun() string { return r.Subject.Noun() }

// Count writes a number of forecasts, as in "250 days".
func (r *Result) Count(n int) string { return format.Count(n, r.Noun()) }
