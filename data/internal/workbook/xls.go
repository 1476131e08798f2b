package workbook

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/richardlehane/mscfb"

	"varscope/data/internal/cell"
	"varscope/data/internal/table"
)

// IsXLS reports whether content is an OLE compound file, as an .xls workbook is.
func IsXLS(content []byte) bool { return bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")) }

var errProtected = errors.New("it is a password-protected workbook; open it in Excel and save it without the password")

// OpenXLS lists the worksheets of a workbook from Excel 5 to 2003.
func OpenXLS(content []byte) (sheets []Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil { // mscfb sees untrusted bytes
			err = damaged(cause)
		}
	}()
	if !countsFit(content) {
		return nil, damaged("its header is not that of an .xls file")
	}
	file, err := mscfb.New(bytes.NewReader(content))
	if err != nil {
		return nil, damaged(err)
	}
	var found *mscfb.File
	for _, entry := range file.File {
		switch name := strings.ToLower(entry.Name); {
		case name == "encryptedpackage":
			return nil, errProtected
		case len(entry.Path) == 0 && (name == "workbook" || name == "book" && found == nil):
			found = entry
		}
	}
	if found == nil {
		return nil, errors.New("it is an old Office file, but no workbook; copy its table into a spreadsheet")
	}
	if found.Size < 0 || found.Size > int64(len(content)) {
		return nil, damaged(errCutShort)
	}
	stream := make([]byte, found.Size)
	if _, err := io.ReadFull(found, stream); err != nil {
		return nil, damaged(err)
	}
	return openStream(stream)
}

// countsFit checks the header's counts of sectors, by which mscfb allocates, against the file's size.
func countsFit(content []byte) bool {
	const headerSize = 512
	if len(content) < headerSize {
		return false
	}
	return !slices.ContainsFunc([]int{40, 44, 64, 72}, func(at int) bool {
		return (&record{data: content[at:]}).uint(4) > uint64(len(content)/headerSize)
	})
}

// xls is an open BIFF5 or BIFF8 workbook.
type xls struct {
	stream  []byte
	unicode bool // BIFF8
	strings []string
	styles
}

func openStream(stream []byte) (sheets []Sheet, err error) {
	x := &xls{stream: stream, styles: styles{codes: map[int]string{}}}
	err = x.eachRecord(0, func(r *record) error {
		switch r.kind {
		case recordBOF:
			x.unicode = r.int(2) == 0x0600
		case recordFilePass:
			return errProtected
		case recordDateMode:
			x.from1904 = r.int(2) == 1
		case recordFormat:
			id, lengthSize := r.int(2), 1
			if x.unicode {
				lengthSize = 2
			}
			x.codes[id] = r.text(lengthSize, x.unicode)
		case recordXF:
			r.skip(2)
			x.formats = append(x.formats, r.int(2))
		case recordSST:
			r.skip(4)
			for count := r.int(4); count > 0 && r.more(); count-- {
				x.strings = append(x.strings, r.text(2, true))
			}
		case recordBoundSheet:
			start, state, kind := r.int(4), r.int(1), r.int(1)
			name := r.text(1, x.unicode)
			if kind == 0 { // not a chart or a macro
				sheets = append(sheets, Sheet{name, state&3 != 0, func() (*table.Table, error) { return x.readSheet(name, start) }})
			}
		}
		return nil
	})
	switch {
	case errors.Is(err, errProtected):
		return nil, err
	case err != nil:
		return nil, damaged(err)
	case sheets == nil:
		return nil, damaged("it has no sheets")
	}
	return sheets, nil
}

// eachRecord visits those of the substream that starts at a place, but not those of charts within it.
func (x *xls) eachRecord(start int, visit func(*record) error) error {
	if start < 0 || start > len(x.stream) {
		return errCutShort
	}
	for stream, depth := x.stream[start:], 0; ; {
		r, rest, err := nextRecord(stream)
		if err != nil {
			return err
		}
		if r.kind == recordBOF {
			depth++
		}
		if depth == 0 {
			return errors.New("a sheet is not where it should be")
		}
		if depth == 1 {
			err = visit(r)
		}
		if r.kind == recordEOF {
			depth--
		}
		if err != nil || r.err != nil || depth == 0 {
			return cmp.Or(err, r.err)
		}
		stream = rest
	}
}

// xlsCell is a number, or else a text.
type xlsCell struct {
	row, column, style int
	text               string
	isNumber           bool
}

func (c xlsCell) with(number float64) xlsCell {
	c.text, c.isNumber = strconv.FormatFloat(number, 'g', -1, 64), true
	if size := math.Abs(number); size >= 1e-4 && size < 1e21 {
		c.text = strconv.FormatFloat(number, 'f', -1, 64)
	}
	return c
}

func (x *xls) readSheet(name string, start int) (*table.Table, error) {
	var cells []xlsCell
	err := x.eachRecord(start, func(r *record) (err error) {
		cells, err = x.addCells(cells, r)
		return err
	})
	if err != nil {
		return nil, damaged(err)
	}
	byPlace := func(a, b xlsCell) int { return cmp.Or(a.row-b.row, a.column-b.column) }
	slices.SortStableFunc(cells, byPlace)
	b := table.NewBuilder(name)
	for i, c := range cells {
		switch {
		case i+1 < len(cells) && byPlace(c, cells[i+1]) == 0: // written again
		case c.isNumber:
			err = x.setNumber(b, c.row+1, c.column, c.style, c.text)
		default:
			err = b.Set(c.row+1, c.column, c.text)
		}
		if err != nil {
			return nil, err
		}
	}
	return x.finish(b)
}

var cellRecords = []int{recordNumber, recordRK, recordMulRK, recordLabelSST, recordLabel, recordRichString, recordBoolErr, recordFormula}

func (x *xls) addCells(cells []xlsCell, r *record) ([]xlsCell, error) {
	if r.kind == recordString && len(cells) > 0 { // the result of the formula before it
		cells[len(cells)-1].text = r.text(2, x.unicode)
	}
	if !slices.Contains(cellRecords, r.kind) {
		return cells, nil
	}
	c := xlsCell{row: r.int(2), column: r.int(2), style: r.int(2)}
	switch r.kind {
	case recordNumber:
		c = c.with(math.Float64frombits(r.uint(8)))
	case recordRK, recordMulRK:
		c = c.with(r.rk())
		for len(r.data) >= 6 {
			cells = append(cells, c)
			c = xlsCell{row: c.row, column: c.column + 1, style: r.int(2)}.with(r.rk())
		}
	case recordLabelSST:
		index := r.uint(4)
		if index >= uint64(len(x.strings)) {
			return nil, errors.New("a cell's text is missing")
		}
		c.text = x.strings[index]
	case recordLabel, recordRichString:
		c.text = r.text(2, x.unicode)
	case recordBoolErr:
		c.text = strconv.FormatBool(r.int(1) == 1)
		if r.int(1) == 1 {
			c.text = "#N/A"
		}
	case recordFormula:
		c = c.withResult(r.uint(8), r.int(2))
	}
	return append(cells, c), nil
}

// withResult reads a formula's stored value: a float, or after a mark of 0xFFFF the code of something else.
func (c xlsCell) withResult(bits uint64, flags int) xlsCell {
	const boolean, failure, empty, recalculate = 1, 2, 3, 3
	switch code := bits & 0xFF; {
	case bits>>48 != 0xFFFF:
		return c.with(math.Float64frombits(bits))
	case code == boolean:
		c.text = strconv.FormatBool(bits>>16&0xFF == 1)
	case code == failure:
		c.text = "#N/A"
	case code == empty && flags&recalculate != 0:
		c.text = cell.Uncalculated
	}
	return c
}
