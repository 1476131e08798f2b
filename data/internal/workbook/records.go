package workbook

import (
	"encoding/binary"
	"errors"
	"math"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"
)

// The types of record that matter ([MS-XLS] 2.3).
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordDateMode   = 0x0022
	recordFilePass   = 0x002F
	recordContinue   = 0x003C
	recordBoundSheet = 0x0085
	recordMulRK      = 0x00BD
	recordRichString = 0x00D6
	recordXF         = 0x00E0
	recordSST        = 0x00FC
	recordLabelSST   = 0x00FD
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRK         = 0x027E
	recordFormat     = 0x041E
	recordBOF        = 0x0809
)

var errCutShort = errors.New("a record is cut short")

// record is read from the front. Reading past its end sets err, and gives zeros.
type record struct {
	kind      int
	data      []byte
	continued [][]byte
	err       error
}

// nextRecord returns a record with its continuations, and the rest of the stream.
func nextRecord(stream []byte) (*record, []byte, error) {
	var r *record
	for r == nil || len(stream) >= 4 && binary.LittleEndian.Uint16(stream) == recordContinue {
		if len(stream) < 4 {
			return nil, nil, errCutShort
		}
		end := 4 + int(binary.LittleEndian.Uint16(stream[2:]))
		if end > len(stream) {
			return nil, nil, errCutShort
		}
		if r == nil {
			r = &record{kind: int(binary.LittleEndian.Uint16(stream)), data: stream[4:end]}
		} else {
			r.continued = append(r.continued, stream[4:end])
		}
		stream = stream[end:]
	}
	return r, stream, nil
}

// more reports whether anything is left, moving on to a continuation if need be.
func (r *record) more() bool {
	for len(r.data) == 0 && len(r.continued) > 0 {
		r.data, r.continued = r.continued[0], r.continued[1:]
	}
	return len(r.data) > 0
}

// uint reads a little-endian number of up to eight bytes.
func (r *record) uint(size int) (value uint64) {
	for i := range size {
		if !r.more() {
			r.err = errCutShort
			return 0
		}
		value |= uint64(r.data[0]) << (8 * i)
		r.data = r.data[1:]
	}
	return value
}

func (r *record) int(size int) int { return int(r.uint(size)) }

func (r *record) skip(size int) {
	for ; size > 0 && r.err == nil; size-- {
		r.uint(1)
	}
}

// rk reads Excel's short number: 30 bits of an integer or of a float, perhaps times 100.
func (r *record) rk() float64 {
	bits := r.uint(4)
	x := math.Float64frombits(bits &^ 3 << 32)
	if bits&2 != 0 {
		x = float64(int32(bits) >> 2) // the shift keeps the sign
	}
	if bits&1 != 0 {
		return x / 100
	}
	return x
}

// text reads a string whose length takes so many bytes. Before Excel 97 it is in a code page.
func (r *record) text(lengthSize int, unicode bool) string {
	const wide, phonetic, rich = 1, 4, 8
	length := r.int(lengthSize)
	var flags, extra int
	if unicode {
		flags = r.int(1)
	}
	if flags&rich != 0 {
		extra = 4 * r.int(2)
	}
	if flags&phonetic != 0 {
		extra += r.int(4)
	}
	var units []uint16
	for len(units) < length && r.err == nil {
		if unicode && len(r.data) == 0 {
			flags = r.int(1) // each continuation says anew how wide its characters are
		}
		unit := r.uint(1 + flags&wide)
		if !unicode {
			unit = uint64(charmap.Windows1252.DecodeByte(byte(unit)))
		}
		units = append(units, uint16(unit))
	}
	r.skip(extra)
	return string(utf16.Decode(units))
}
