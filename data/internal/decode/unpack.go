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
	// Measuring first refuses a small file that unpacks to a huge one without holding any of it.
	size, err = gunzip(io.Discard, content)
	if err != nil {
		return nil, fmt.Errorf("the gzip file is damaged (%w); download or pack it again", err)
	}
	if size > MaxBytes {
		return nil, ErrTooLarge
	}
	unpacked := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = gunzip(unpacked, content)
	return unpacked.Bytes(), err
}

// gunzip unpacks each member, and stops soon after MaxBytes. Zeros may follow the last, as tapes and some servers leave them.
func gunzip(to io.Writer, content []byte) (size int64, err error) {
	rest, padding := bytes.NewReader(content), len(content)-len(bytes.TrimRight(content, "\x00"))
	var unpacker gzip.Reader
	for rest.Len() > padding && size <= MaxBytes {
		if err := unpacker.Reset(rest); err != nil {
			return size, err
		}
		unpacker.Multistream(false)
		n, err := io.Copy(to, io.LimitReader(&unpacker, MaxBytes+1-size))
		if err != nil {
			return size, err
		}
		size += n
	}
	return size, nil
}

func readLimited(r io.Reader, size int64) (content []byte, err error) {
	if size > MaxBytes {
		return nil, ErrTooLarge
	}
	r = io.LimitReader(r, MaxBytes+1)
	if size > 0 {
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

// IsZip reports whether content is a zip archive, as an .xlsx file is.
func IsZip(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }
