// Package data reads files of prices or returns into dated series. It knows nothing of risk.
//
// Reading goes in stages: bytes to text, text to a table, the table to dates and
// named columns, and a column to a [Series]. What is ambiguous is refused with the
// place and the option that settles it, and what is assumed is reported in a notice.
package data

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"varscope/data/internal/cell"
	"varscope/data/internal/decode"
	"varscope/data/internal/table"
)

// MaxBytes is the most that a file may hold, once unpacked.
const MaxBytes = decode.MaxBytes

// Options settle what a file leaves open. Each is detected if empty.
type Options struct {
	DateOrder  string // "dmy", "mdy" or "ymd"
	Decimal    string // "point" or "comma"
	Sheet      string // a workbook sheet's name or number
	Encoding   string // such as "windows-1252" or "gbk"
	Duplicates string // "first" or "last": which of a date's values to keep; by default they are refused
}

// Choices lists the values of the option with this flag name: "date-order", "decimal" or "duplicates".
func Choices(option string) []string {
	switch option {
	case "date-order":
		return []string{"dmy", "mdy", "ymd"}
	case "decimal":
		return []string{"point", "comma"}
	case "duplicates":
		return []string{"first", "last"}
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
	case o.Encoding != "":
		_, err := decode.Lookup(o.Encoding)
		return err
	}
	return nil
}

// Open reads the file at path. It never writes to it.
func Open(path string, options Options) (*File, error) {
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
	return read(path, f, info.Size(), options)
}

// Read reads a file from r. The name is for messages.
func Read(name string, r io.Reader, options Options) (*File, error) {
	size := 0
	if sized, ok := r.(interface{ Len() int }); ok {
		size = sized.Len()
	}
	return read(name, r, int64(size), options)
}

func named(name string, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

func read(name string, r io.Reader, size int64, options Options) (*File, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	content, err := decode.ReadAll(r, size)
	if err != nil {
		return nil, named(name, err)
	}
	if decode.IsWorkbook(content) {
		return readWorkbook(name, content, options)
	}
	text, err := decode.ToText(content, options.Encoding)
	if err != nil {
		return nil, named(name, err)
	}
	t, err := table.FromText(text.Content)
	if err != nil {
		return nil, named(name, err)
	}
	f, err := newFile(name, t, options)
	if err != nil {
		return nil, err
	}
	f.format = strings.ToUpper(text.Encoding) + ", " + f.table.Delimiter.String()
	if text.Guessed {
		f.notify("the file is not UTF-8 and was read as %s; if its names or column look wrong, use --encoding", text.Encoding)
	}
	if options.Sheet != "" {
		f.notify("--sheet has no effect: %s is not a workbook", name)
	}
	return f, nil
}

// readWorkbook reads the chosen sheet, or else the first that holds a series. A sheet with
// dates is preferred, since a cover sheet may hold a few numbers too.
func readWorkbook(name string, content []byte, options Options) (*File, error) {
	workbook, err := table.OpenWorkbook(content)
	if err != nil {
		return nil, named(name, err)
	}
	sheets, err := chosenSheets(workbook.Sheets(), options.Sheet)
	if err != nil {
		return nil, named(name, err)
	}
	var fallback *File
	var firstErr error
	for _, sheet := range sheets {
		t, err := workbook.Sheet(sheet)
		if err != nil {
			return nil, named(name, err)
		}
		f, err := newFile(fmt.Sprintf("%s, sheet %s", name, cell.Quote(sheet)), t, options)
		switch {
		case err != nil && !errors.Is(err, errNoSeries):
			return nil, err
		case err != nil:
			if firstErr == nil {
				firstErr = err
			}
			continue
		}
		f.format = "workbook, sheet " + cell.Name(sheet)
		if rows := f.end - f.first; f.dateColumn >= 0 && rows > 2 || rows > 20 {
			return f, nil
		} else if fallback == nil {
			fallback = f
		}
	}
	if fallback == nil {
		return nil, firstErr
	}
	return fallback, nil
}

func chosenSheets(sheets []string, choice string) ([]string, error) {
	if choice == "" {
		return sheets, nil
	}
	at := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(sheet, choice) })
	if number, err := strconv.Atoi(choice); at < 0 && err == nil && number <= len(sheets) {
		at = number - 1
	}
	if at < 0 {
		return nil, fmt.Errorf("there is no sheet %q; give --sheet one of %s", choice, cell.Name(strings.Join(sheets, ", ")))
	}
	return sheets[at : at+1], nil
}
