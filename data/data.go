// Package data reads files of prices into dated series.
package data

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Options settle what a file leaves open.
type Options struct{}

// File is a table of dated columns.
type File struct {
	name string
	rows [][]string
}

// Open reads the file at path.
func Open(path string, options Options) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f, options)
}

// Read reads a CSV file with a header, ISO dates first, and then prices.
func Read(name string, r io.Reader, _ Options) (*File, error) {
	rows, err := csv.NewReader(r).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(rows) < 2 || len(rows[0]) < 2 {
		return nil, fmt.Errorf("%s: a header, a date column and a price column are needed", name)
	}
	return &File{name, rows}, nil
}

// Format says how the file was read.
func (f *File) Format() string { return "CSV" }

// Size is roughly the bytes of memory the file holds.
func (f *File) Size() int { return 32 * len(f.rows) * len(f.rows[0]) }

// Names lists the series, the default first.
func (f *File) Names() []string { return f.rows[0][1:] }

// Has reports whether Series would find the name.
func (f *File) Has(name string) bool { return slices.Contains(f.Names(), name) }

// Series reads the named series.
func (f *File) Series(name string, _ Kind) (*Series, error) {
	column := slices.Index(f.rows[0], name)
	if column < 1 {
		return nil, fmt.Errorf("%s has no column %q; try --column %s", f.name, name, strings.Join(f.Names(), ", "))
	}
	s := &Series{Name: name, Asset: name, Column: name, Kind: Prices, Dated: true}
	for i, row := range f.rows[1:] {
		day, err := time.Parse(time.DateOnly, row[0])
		if err != nil || i > 0 && DateOf(day) <= s.Dates[i-1] {
			return nil, fmt.Errorf("%s, line %d: %q is not a later ISO date", f.name, i+2, row[0])
		}
		price, err := strconv.ParseFloat(row[column], 64)
		if err != nil || math.IsNaN(price) || math.IsInf(price, 0) {
			return nil, fmt.Errorf("%s, line %d: %q is not a number", f.name, i+2, row[column])
		}
		s.Dates, s.Values = append(s.Dates, DateOf(day)), append(s.Values, price)
	}
	return s, nil
}

// NamesAsset reports whether a series' name tells which asset it is.
func (f *File) NamesAsset(name string) bool { return f.Has(name) }
