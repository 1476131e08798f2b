// Package data reads files of prices or returns into dated series. It knows nothing of risk.
//
// Reading goes in stages: bytes to text, text to a table, the table to dates and
// named columns, and a column to a [Series]. What is ambiguous is refused with the
// place and the option that settles it, and what is assumed is reported in a notice.
package data

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"varscope/data/internal/budget"
	"varscope/data/internal/decode"
)

// MaxBytes is the most that a file may hold, once unpacked.
const MaxBytes = budget.MaxBytes

// Options settle what a file leaves open. Each is detected if empty.
type Options struct {
	DateOrder  string // "dmy", "mdy" or "ymd"
	Decimal    string // "point" or "comma"
	Sheet      string // by name or number: a workbook's sheet, a zip's file, or one of several stacked tables
	Encoding   string // such as "windows-1252" or "gbk"
	Duplicates string // "first" or "last": which of a date's values to keep; by default they are refused
	Weekends   string // "keep": rows on days of the week when nothing moves, which are otherwise left out
	Splits     string // "ignore": those that a column declares, for which prices are otherwise adjusted

	// AnyColumn has a file read even if none of its columns looks like a series, so that one can be asked for by name.
	AnyColumn bool

	// These take a heading, a column's number, or None.
	DateColumn  string
	AssetColumn string // of a long file: it names each row's asset
}

// None is the value of Options.DateColumn or AssetColumn that says that the file has no such column.
const None = "none"

// Choices lists the values of the option with this flag name: "date-order", "decimal", "duplicates", "weekends" or "splits".
func Choices(option string) []string {
	switch option {
	case "date-order":
		return []string{"dmy", "mdy", "ymd"}
	case "decimal":
		return []string{"point", "comma"}
	case "duplicates":
		return []string{"first", "last"}
	case "weekends":
		return []string{"keep"}
	case "splits":
		return []string{"ignore"}
	}
	return nil
}

// Validate reports an option that no file could satisfy.
func (o Options) Validate() error {
	unknown := func(option, value string) bool { return value != "" && !slices.Contains(Choices(option), value) }
	switch {
	case unknown("date-order", o.DateOrder):
		return errors.New("the date order must be dmy, mdy or ymd")
	case unknown("decimal", o.Decimal):
		return errors.New("the decimal mark must be point or comma")
	case unknown("duplicates", o.Duplicates):
		return errors.New("duplicates must be first or last")
	case unknown("weekends", o.Weekends):
		return errors.New("weekends can only be keep")
	case unknown("splits", o.Splits):
		return errors.New("splits can only be ignore")
	case o.Encoding != "":
		_, err := decode.Lookup(o.Encoding)
		return err
	}
	return nil
}

// Open reads the file at path. It never writes to it.
func Open(path string, options Options) (*File, error) {
	return OpenContext(context.Background(), path, options)
}

// OpenContext is [Open], but gives up when the context ends.
func OpenContext(ctx context.Context, path string, options Options) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, named(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, named(path, err)
	}
	if info.IsDir() {
		return nil, fmt.Errorf("%s: it is a folder; name a file inside it", path)
	}
	return read(ctx, path, f, info.Size(), options, budget.Default)
}

// Read reads a file from r. The name is for messages.
func Read(name string, r io.Reader, options Options) (*File, error) {
	return ReadContext(context.Background(), name, r, options)
}

// ReadContext is [Read], but gives up when the context ends.
func ReadContext(ctx context.Context, name string, r io.Reader, options Options) (*File, error) {
	size := 0
	if sized, ok := r.(interface{ Len() int }); ok {
		size = sized.Len()
	}
	return read(ctx, name, r, int64(size), options, budget.Default)
}

func named(name string, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

func read(ctx context.Context, name string, r io.Reader, size int64, options Options, limits budget.Limits) (*File, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	b := budget.New(limits).Until(ctx)
	content, err := decode.ReadAll(r, size, b)
	if err != nil {
		return nil, named(name, err)
	}
	f, err := readContent(name, content, options, false, b)
	if err := cmp.Or(ctx.Err(), err); err != nil { // a sheet that was given up on may have been passed over for another
		return nil, err
	}
	if err := f.reserveForStatistics(b); err != nil {
		return nil, named(name, err)
	}
	return f, nil
}

// reserveForStatistics draws for the copies that are made of a very long series. Only one without dates can be so long.
func (f *File) reserveForStatistics(b *budget.Budget) error {
	const ordinaryRows, bytesPerValue = 1_000_000, 160
	if rows := f.end - f.first; rows > ordinaryRows && f.offered[0].dates == nil && f.groups == nil {
		return b.Reserve(bytesPerValue * int64(rows-ordinaryRows))
	}
	return nil
}
