package study

import (
	"fmt"
	"slices"
	"strings"

	"varscope/data"
	"varscope/model/describe"
)

// Description is what the open files hold.
type Description struct {
	Subjects []*Subject // a long position in each series, the default first
	// Correlation is of their returns between their common dates: NaN for a series that
	// does not vary there. It is nil if there are too few such dates.
	Correlation [][]float64
	Summaries   []describe.Summary // of each one's returns
	Notices     []string
}

// Describe reads --column, which may be a comma list, or else every series. Then only
// the default series must be readable; a fault in another becomes a notice.
func (s *Session) Describe(settings Settings) (*Description, error) {
	l, err := s.library(settings)
	if err != nil {
		return nil, err
	}
	names := l.names()
	if settings.Column != "" {
		names = l.split(settings.Column)
	}
	if settings.Portfolio != "" {
		holdings, _ := ParseHoldings(settings.Portfolio)
		names = nil
		for _, h := range holdings {
			names = append(names, h.Name)
		}
	}
	d := &Description{}
	for i, name := range names {
		input := Input{Column: name, Kind: settings.Kind, Returns: settings.Returns}
		subject, err := l.subject(input)
		var lo, hi int
		if err == nil && len(subject.Dates) > 0 {
			lo, hi, err = settings.span(subject.Dates, subject)
		}
		if err != nil && (i == 0 || settings.Column != "") {
			return nil, err
		} else if err != nil {
			d.Notices = append(d.Notices, name+" is left out: "+err.Error())
			continue
		}
		d.Subjects = append(d.Subjects, subject)
		d.Summaries = append(d.Summaries, describe.Summarize(subject.Position.Returns()[lo:hi]))
	}
	d.correlate(settings)
	d.Notices = append(sharedNotices(d.Subjects), d.Notices...)
	return d, nil
}

// mostCorrelated bounds the matrix, whose size is the square of the number of series.
const mostCorrelated = 500

func (d *Description) correlate(settings Settings) {
	var readings []Reading
	for _, subject := range d.Subjects {
		readings = append(readings, subject.Readings[0])
	}
	common, _ := commonDates(readings)
	if len(common) < 3 || len(readings) > mostCorrelated {
		if len(readings) > 1 {
			d.Notices = append(d.Notices, fmt.Sprintf("there is no correlation matrix: it takes 3 dates in common and at most %d series; choose some with --column A,B", mostCorrelated))
		}
		return
	}
	var series [][]float64
	for i, r := range readings {
		// Cutting the prices first makes every return span the same days.
		cut := *r.Series
		cut.Dates, cut.Values = common, pick(r.Values, placesOf(common, r.Dates))
		r.Series = &cut
		aligned, _ := subjectOf(r, d.Subjects[i].Returns) // this method has worked on all the prices
		returns := aligned.Position.Returns()
		if len(returns) == len(common) && slices.ContainsFunc(readings, func(r Reading) bool { return r.Kind == data.Prices }) {
			aligned.Dates, returns = aligned.Dates[1:], returns[1:]
		}
		lo, hi, _ := settings.span(aligned.Dates, aligned) // empty if the range holds none
		series = append(series, returns[lo:hi])
	}
	d.Correlation = describe.Correlation(series)
}

// split reads a comma list of series, unless the whole is one name.
func (l *library) split(list string) []string {
	if _, err := l.find(list); err == nil {
		return []string{list}
	}
	return splitList(list)
}

// splitList splits a comma list and trims its items.
func splitList(list string) (items []string) {
	for item := range strings.SplitSeq(list, ",") {
		items = append(items, strings.TrimSpace(item))
	}
	return items
}

// sharedNotices gives a notice once if every subject has it, and otherwise with the subject's name.
func sharedNotices(subjects []*Subject) (notices []string) {
	for i, subject := range subjects {
		for _, notice := range subject.Notices {
			if slices.ContainsFunc(subjects, func(other *Subject) bool { return !slices.Contains(other.Notices, notice) }) {
				notices = append(notices, subject.Readings[0].Label+": "+notice)
			} else if i == 0 {
				notices = append(notices, notice)
			}
		}
	}
	return notices
}
