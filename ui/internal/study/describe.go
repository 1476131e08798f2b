package study

import (
	"slices"
	"strings"
)

// Description is what the open files hold.
type Description struct {
	Subjects []*Subject // a long position in each series, the default first
	Notices  []string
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
	d := &Description{}
	for i, name := range names {
		input := Input{Column: name, Kind: settings.Kind, Returns: settings.Returns}
		subject, err := l.subject(input)
		if err != nil && (i == 0 || settings.Column != "") {
			return nil, err
		} else if err != nil {
			d.Notices = append(d.Notices, name+" is left out: "+err.Error())
			continue
		}
		d.Subjects = append(d.Subjects, subject)
	}
	d.Notices = append(sharedNotices(d.Subjects), d.Notices...)
	return d, nil
}

// split reads a comma list of series, unless the whole is one name.
func (l *library) split(list string) []string {
	if _, err := l.find(list); err == nil {
		return []string{list}
	}
	return SplitList(list)
}

// SplitList splits a comma list and trims its items.
func SplitList(list string) (items []string) {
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
