// Package workbook reads the stored values of .xlsx and .xls files.
//
// It has parsers of its own, because a series must never be cut short or misread in silence: excelize
// drops XML errors and number formats while streaming, and the Go readers of .xls misread negative numbers.
package workbook

import (
	"fmt"

	"varscope/data/internal/table"
)

// Sheet is one of a workbook's sheets.
type Sheet struct {
	Name   string
	Hidden bool
	// Read gives its stored values, unrounded. Dates and times are written as in ISO 8601.
	Read func() (*table.Table, error)
}

func damaged(cause any) error {
	return fmt.Errorf("the workbook is damaged (%.80v); open it in Excel and save it again, or save it as CSV", fmt.Sprint(cause))
}

// styles is what all of a workbook's sheets need to give a number its meaning.
type styles struct {
	from1904 bool
	codes    map[int]string // the workbook's own formats, by id
	formats  []int          // each style's format id
	shows    []display      // by style, once worked out
}

func (s *styles) display(style int) display {
	for _, id := range s.formats[len(s.shows):] {
		s.shows = append(s.shows, displayOf(id, s.codes[id]))
	}
	if style < 0 || style >= len(s.shows) {
		return plain
	}
	return s.shows[style]
}

// setNumber adds a number, which is written as text, as its style says that it is meant.
func (s *styles) setNumber(b *table.Builder, line, column, style int, text string) error {
	shown := s.display(style)
	if shown == percent {
		b.CountFraction(column)
	}
	return b.Set(line, column, shown.write(text, s.from1904))
}

func (s *styles) finish(b *table.Builder) (*table.Table, error) {
	t, err := b.Table()
	if s.from1904 {
		t.SerialShift = daysTo1904
	}
	return t, err
}
