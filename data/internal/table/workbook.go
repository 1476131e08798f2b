package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"varscope/data/internal/decode"
)

// Workbook is an open .xlsx file.
type Workbook struct{ file *excelize.File }

func damaged(cause any) error {
	return fmt.Errorf("the workbook is damaged (%.80v); open it in Excel and save it again, or save it as CSV", fmt.Sprint(cause))
}

// guard turns a panic in the workbook parser, which sees untrusted bytes, into an error.
func guard(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(cause)
	}
}

// OpenWorkbook opens content, which is a zip archive.
func OpenWorkbook(content []byte) (w Workbook, err error) {
	defer guard(&err)
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return w, damaged(err)
	}
	var unpacked uint64
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, decode.MaxBytes+1); unpacked > decode.MaxBytes {
			return w, decode.ErrTooLarge
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return part.Name == "[Content_Types].xml" }) {
		return w, errors.New("it is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV")
	}
	// Equal limits keep every part in memory, so no temporary file can be left behind.
	w.file, err = excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: decode.MaxBytes, UnzipXMLSizeLimit: decode.MaxBytes})
	if err == nil && len(w.Sheets()) == 0 {
		err = errors.New("it has no sheets")
	}
	if err != nil {
		return w, damaged(err)
	}
	return w, nil
}

// Sheets lists the sheets in order.
func (w Workbook) Sheets() []string { return w.file.GetSheetList() }

// Sheet reads a sheet's stored values, without the rounding and date formats that Excel shows.
func (w Workbook) Sheet(name string) (t *Table, err error) {
	defer guard(&err)
	rows, err := w.file.Rows(name)
	if err != nil {
		return nil, damaged(err)
	}
	defer rows.Close()
	t = newTable(nil, 0)
	t.Sheet = name
	if properties, err := w.file.GetWorkbookProps(); err == nil && properties.Date1904 != nil && *properties.Date1904 {
		t.SerialShift = 1462
	}
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, damaged(err)
		}
		for _, content := range cells {
			if err := t.add([]byte(content), line); err != nil {
				return nil, err
			}
			if len(t.text) > decode.MaxBytes { // one shared string can fill any number of cells
				return nil, decode.ErrTooLarge
			}
		}
		if err := t.endRow(line); err != nil {
			return nil, err
		}
		if line > MaxRows {
			return nil, errTooManyRows
		}
	}
	if err := rows.Error(); err != nil {
		return nil, damaged(err)
	}
	return t, nil
}
