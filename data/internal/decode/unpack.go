// Package decode is the first stage of reading: raw bytes to UTF-8 text or a workbook.
package decode

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// MaxBytes is the most that a file may hold, once unpacked.
const MaxBytes = 512 << 20

// ErrTooLarge refuses a file beyond MaxBytes.
var ErrTooLarge = errors.New("it holds more than 512 MB; keep only the columns or years you need")

// ReadAll reads and unpacks r, which holds about size bytes, or 0 if that is unknown.
func ReadAll(r io.Reader, size int64) ([]byte, error) {
	content, err := readLimited(r, size)
	if err != nil || !bytes.HasPrefix(content, []byte{0x1f, 0x8b}) {
		return content, err
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(content))
	if err == nil {
		// Measuring first refuses a small file that unpacks to a huge one without holding any of it.
		size, err = io.Copy(io.Discard, io.LimitReader(unpacker, MaxBytes+1))
	}
	if err == nil {
		err = unpacker.Reset(bytes.NewReader(content))
	}
	if err != nil {
		return nil, fmt.Errorf("the gzip file is damaged (%w); download or pack it again", err)
	}
	return readLimited(unpacker, size)
}

func readLimited(r io.Reader, size int64) (content []byte, err error) {
	if size > MaxBytes {
		return nil, ErrTooLarge
	}
	if r = io.LimitReader(r, MaxBytes+1); size > 0 {
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = buffer.ReadFrom(r)
		content = buffer.Bytes()
	} else {
		content, err = io.ReadAll(r)
	}
	if len(content) > MaxBytes {
		return nil, ErrTooLarge
	}
	return content, err
}

// IsWorkbook reports whether content is a zip archive, as an .xlsx file is.
func IsWorkbook(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }

// foreign lists formats that are mistaken for price files, by how they begin.
var foreign = []struct{ start, advice string }{
	{"\xd0\xcf\x11\xe0", "it is an old .xls or a password-protected workbook; open it in Excel and use Save As to make an .xlsx or CSV file"},
	{"%pdf", "it is a PDF; export the table as CSV"},
	{"par1", "it is a Parquet file; export it as CSV"},
	{"<?xml", "it is XML; open it in Excel and use Save As to make an .xlsx or CSV file"},
	{"<!doctype", webPage}, {"<html", webPage}, {"<table", webPage},
	{`{"`, jsonFile}, {`[{`, jsonFile}, {"{\n", jsonFile}, {"{\r", jsonFile}, {"[\n", jsonFile}, {"[\r", jsonFile},
}

const (
	webPage  = "it is a web page; download the data again, or open it in Excel and save it as CSV"
	jsonFile = "it is JSON; export it as CSV"
)

func refuseForeign(content []byte) error {
	content = bytes.TrimSpace(content)
	for _, f := range foreign {
		start := content[:min(len(f.start), len(content))]
		if string(start) == f.start || string(bytes.ToLower(start)) == f.start {
			return errors.New(f.advice)
		}
	}
	return nil
}
