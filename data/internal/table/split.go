package table

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"varscope/data/internal/budget"
	"varscope/data/internal/cell"
)

// Delimiter is what separates cells.
type Delimiter byte

// The delimiters that are not simply their character.
const (
	None     Delimiter = 0   // each line is one cell
	Spaces   Delimiter = ' ' // any run of blanks
	WideGaps Delimiter = 1   // two blanks or more, as in aligned text whose names have spaces
)

// String names the delimiter.
func (d Delimiter) String() string {
	switch d {
	case None:
		return "one column"
	case Spaces, WideGaps:
		return "space-separated"
	}
	if name, ok := map[Delimiter]string{',': "comma", ';': "semicolon", '\t': "tab", '|': "bar"}[d]; ok {
		return name + "-separated"
	}
	return "separated by " + cell.Quote(string(rune(d)))
}

// splitter walks through text, building a table in the same memory.
type splitter struct {
	table *Table
	text  []byte
	at    int
	line  int
	stops [256]bool // the bytes that may end a cell
	plain [256]bool // the bytes that may begin or end a cell which needs no trimming or unquoting
}

func newSplitter(t *Table, text []byte) *splitter {
	s := &splitter{table: t, text: text, line: 1}
	s.stops['\n'], s.stops['\r'] = true, true
	if s.spaced() {
		s.stops[' '], s.stops['\t'] = true, true
	} else if t.Delimiter != None {
		s.stops[t.Delimiter] = true
	}
	for c := '"' + 1; c < utf8.RuneSelf && !s.spaced(); c++ {
		s.plain[c] = !s.stops[c]
	}
	return s
}

// split consumes text.
func split(text []byte, delimiter Delimiter, b *budget.Budget) (*Table, error) {
	lines := max(bytes.Count(text, []byte{'\n'}), bytes.Count(text, []byte{'\r'})) + 1
	if lines > 2*(MaxRows+spareRows) { // twice, because some exports leave a blank line after every row
		return nil, errTooManyRows
	}
	const stepsPerByte, likelyCells = 2, 64_000_000
	rows := min(lines, MaxRows+spareRows)
	cells := min(rows+bytes.Count(text, []byte{byte(delimiter)}), likelyCells)
	if delimiter == Spaces { // most are padding
		cells = min(cells, len(text)/4)
	}
	t, err := newTable(text, rows, cells, b)
	if err := cmp.Or(err, b.Work(stepsPerByte*int64(len(text)))); err != nil {
		return nil, err
	}
	t.Delimiter = delimiter
	s := newSplitter(t, text)
	for s.at < len(text) {
		if err := s.row(); err != nil {
			return nil, err
		}
	}
	return t, t.finish()
}

func (s *splitter) spaced() bool { return s.table.Delimiter == Spaces || s.table.Delimiter == WideGaps }

func (s *splitter) atLineEnd(at int) bool {
	return at >= len(s.text) || s.text[at] == '\n' || s.text[at] == '\r'
}

func (s *splitter) row() error {
	line := s.line
	for !s.plainCells() {
		content := s.cell()
		ended := s.atLineEnd(s.at)
		if ended {
			if bytes.HasPrefix(s.text[s.at:], []byte("\r\n")) {
				s.at++
			}
			s.line++
		}
		s.at++
		if err := s.table.add(content, line); err != nil {
			return err
		}
		if ended {
			break
		}
	}
	return s.table.endRow(line)
}

// skipBlanks returns the first position from at that is not padding.
func (s *splitter) skipBlanks(at int) int {
	for at < len(s.text) && (s.text[at] == ' ' || s.text[at] == '\t' && s.table.Delimiter != '\t') {
		at++
	}
	return at
}

// cell reads up to the next delimiter or line end.
func (s *splitter) cell() []byte {
	start := s.skipBlanks(s.at)
	if start < len(s.text) && s.text[start] == '"' {
		if content, ok := s.quoted(start); ok {
			return content
		}
	}
	s.at = s.wordEnd(start)
	if s.spaced() {
		s.joinWords(start)
	}
	return s.text[start:s.at]
}

func (s *splitter) wordEnd(at int) int {
	for at < len(s.text) && !s.stops[s.text[at]] {
		at++
	}
	return at
}

// joinWords extends a cell over single spaces that do not separate cells.
func (s *splitter) joinWords(start int) {
	continues := func(at int) bool { return at+1 < len(s.text) && s.text[at] == ' ' && !s.stops[s.text[at+1]] }
	if s.table.Delimiter == WideGaps {
		for continues(s.at) {
			s.at = s.wordEnd(s.at + 1)
		}
		return
	}
	if !continues(s.at) {
		return
	}
	const stepsPerJoin = 300
	if s.table.budget.Work(stepsPerJoin) != nil { // the row's end reports it
		return
	}
	first, second := s.text[start:s.at], s.wordEnd(s.at+1)
	begins := func(word string) bool { return bytes.EqualFold(first, []byte(word)) }
	if slices.ContainsFunc([]string{"#", "adj", "adj.", "adjusted"}, begins) {
		s.at = second
	} else if isDateAndTime(s.text[start:second]) {
		s.at = second
	} else if continues(second) {
		third := s.wordEnd(second + 1)
		words := s.text[start:third]
		if bytes.ContainsFunc(words, func(r rune) bool { return r >= 'A' }) && len(first) < 10 {
			if _, isDate := cell.ParseDate(string(words)); isDate { // 31 Jan 2024
				s.at = third
			}
		}
	}
}

func isDateAndTime(words []byte) bool {
	if bytes.IndexByte(words, ':') < len("1/1/24 1") {
		return false
	}
	_, ok := cell.ParseDate(string(words))
	return ok
}

// quoted reads a quoted cell. A quote that is not closed where a cell can end is
// ordinary text, so a stray one cannot swallow the rest of the file.
func (s *splitter) quoted(start int) (content []byte, ok bool) {
	for at := start + 1; at < len(s.text); at++ {
		switch {
		case s.text[at] != '"':
			continue
		case at+1 < len(s.text) && s.text[at+1] == '"':
			at++
			continue
		}
		end := at + 1
		if !s.spaced() {
			end = s.skipBlanks(end)
		}
		if end < len(s.text) && !s.stops[s.text[end]] {
			return nil, false
		}
		content, s.at = s.text[start+1:at], end
		const manyLines = 20
		lines := bytes.Count(content, []byte{'\n'})
		if lines >= manyLines && s.table.LongQuote == 0 {
			s.table.LongQuote = s.line
		}
		s.line += lines
		if bytes.IndexByte(content, '"') >= 0 {
			content = undouble(content)
		}
		return content, true
	}
	return nil, false
}

// undouble turns each pair of quotes into one, in place.
func undouble(content []byte) []byte {
	kept := content[:0]
	for i := 0; i < len(content); i++ {
		kept = append(kept, content[i])
		if content[i] == '"' {
			i++
		}
	}
	return kept
}
