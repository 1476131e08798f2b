package table

import (
	"cmp"
	"encoding/binary"
	"math/bits"
)

// plainCells adds a row's cells for as long as they can be taken as they stand, and reports whether that ended the row.
// Most files have no others. It leaves the rest to [splitter.cell], and whatever needs more room to [Table.add].
func (s *splitter) plainCells() (ended bool) {
	t, text, at := s.table, s.text, s.at
	ends := t.ends[:min(cap(t.ends), int(t.rows[len(t.rows)-1])+1+MaxColumns)]
	cells, written := len(t.ends), len(t.text)
	delimiter := byte(cmp.Or(t.Delimiter, '\n'))
	for !ended && cells < len(ends) && at < len(text) && s.plain[text[at]] {
		end := nextStop(text, at, delimiter)
		if end < 0 || !s.plain[text[end-1]] {
			break
		}
		written += copy(text[written:], text[at:end])
		ends[cells] = uint32(written)
		cells, at = cells+1, end+1
		if ended = text[end] == '\n' || text[end] == '\r'; ended {
			s.line++
		}
		if text[end] == '\r' && at < len(text) && text[at] == '\n' {
			at++
		}
	}
	s.at, t.ends, t.text = at, t.ends[:cells], t.text[:written]
	return ended
}

// nextStop finds a delimiter or a line end, eight bytes at a time. It gives -1 on coming within eight of the text's end.
func nextStop(text []byte, at int, delimiter byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; at+8 <= len(text); at += 8 {
		word := binary.LittleEndian.Uint64(text[at:])
		// A byte that matches becomes 0, and is then the first to borrow when 1 is taken from each.
		a, b, c := word^(ones*uint64(delimiter)), word^(ones*'\n'), word^(ones*'\r')
		if found := ((a-ones)&^a | (b-ones)&^b | (c-ones)&^c) & highs; found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	return -1
}
