package data

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"varscope/data/internal/cell"
	"varscope/data/internal/heading"
	"varscope/data/internal/table"
)

// File is a table whose dates and columns are understood. Series are read from it on
// demand, so a fault in one column does not keep the others from being used.
// It is safe for concurrent use.
type File struct {
	name, format string
	options      Options
	table        *table.Table
	notices      []Message
	sheets       []string
	sheet        string
	byRow        bool

	first, end  int // the rows of the body
	dateColumn  int // -1 if there is none
	headerCells int // in the header row; 0 if there is none
	columns     []*column
	offered     []*column // those worth listing, the default first
	groups      []group   // the assets of a long file
	assetColumn *column   // which names them
}

var errNoSeries = errors.New("no column of prices or returns")

func newFile(name string, t *table.Table, options Options) (*File, error) {
	if t.Rows() == 0 {
		return nil, fmt.Errorf("%s: %w: it is empty", name, errNoSeries)
	}
	t, err := table.Resplit(t)
	if err != nil {
		return nil, named(name, err)
	}
	f := &File{name: name, options: options, table: t}
	for _, stage := range []func() error{f.findBody, f.refuseMonthsAcross, f.readDates, f.chooseDecimals, f.findGroups, f.chooseColumns} {
		if err := t.Budget().Wanted(); err != nil {
			return nil, named(name, err)
		}
		if err := stage(); err != nil {
			return nil, &Refusal{err, f.Preview()}
		}
	}
	return f, nil
}

func (f *File) notify(kind MessageKind, template string, facts ...any) {
	f.notices = append(f.notices, Say(kind, template, facts...))
}

// cellError describes a fault in one cell.
func (f *File) cellError(row int, c *column, template string, facts ...any) error {
	text, place := f.table.Cell(row, c.index), f.name+", "+f.place(row)+", "+c.title()
	if text == cell.Uncalculated {
		return errors.New(place + ": the formula has no stored value; open the file in a spreadsheet and save it again")
	}
	return Say(Fault, "%s: %s %v", place, cell.Quote(text), Say(Fault, template, facts...))
}

func (f *File) place(row int) string {
	if f.table.Sheet == table.JSON {
		return fmt.Sprintf("record %d", f.table.Line(row))
	}
	if f.table.Sheet != "" {
		return fmt.Sprintf("row %d", f.table.Line(row))
	}
	return fmt.Sprintf("line %d", f.table.Line(row))
}

// Format says how the file was read, as in "UTF-8, comma-separated".
func (f *File) Format() string { return f.format }

// Size is roughly the bytes of memory that the file holds.
func (f *File) Size() int { return f.table.Size() + 12*f.table.Rows() }

// Names lists the series, the default first: one for each asset of a wide or long file,
// and otherwise one for each price column. It is never empty.
func (f *File) Names() (names []string) {
	for _, g := range f.groups {
		names = append(names, g.name)
	}
	if names != nil {
		return names
	}
	for _, c := range f.offered {
		names = append(names, c.name)
	}
	return names
}

// Has reports whether Series would find the name. Besides the Names, it finds any
// column by its heading, and an asset's other columns as in "AAPL Open".
func (f *File) Has(name string) bool {
	_, ok := f.find(name)
	return ok
}

// Name returns the usual name of the series that Series would find, or "" if it would find none.
func (f *File) Name(name string) string {
	s, ok := f.find(name)
	if ok && s.group != nil && s.column == f.offered[0] {
		return s.group.name
	}
	return s.name
}

// NamesAsset reports whether a series' name tells which asset it is, as "Gold" does and "Close" does not.
func (f *File) NamesAsset(name string) bool {
	s, ok := f.find(name)
	return ok && s.asset() != ""
}

// source is where a series lies: a column, and in a long file one asset's rows of it.
type source struct {
	column *column
	group  *group
	name   string
}

func (s source) asset() string {
	if s.group != nil {
		return s.group.name
	}
	return s.column.asset
}

// find matches exactly if it can, then without case, and last without punctuation and accents.
func (f *File) find(name string) (source, bool) {
	if name == "" {
		name = f.Names()[0]
	}
	key := heading.Key(name)
	for _, same := range []func(string) bool{
		func(s string) bool { return s == name },
		func(s string) bool { return strings.EqualFold(s, name) },
		func(s string) bool { return key != "" && heading.Key(s) == key },
	} {
		if s, ok := f.findBy(same); ok {
			return s, true
		}
	}
	return source{}, false
}

func (f *File) findBy(same func(string) bool) (source, bool) {
	i := slices.IndexFunc(f.groups, func(g group) bool { return same(g.name) })
	if i < 0 {
		i = slices.IndexFunc(f.groups, func(g group) bool { return g.code != "" && same(g.code) })
	}
	if i >= 0 {
		return source{f.offered[0], &f.groups[i], f.groups[i].name}, true
	}
	candidates := slices.DeleteFunc(slices.Concat(f.offered, f.columns), func(c *column) bool { return c.isDate })
	at := slices.IndexFunc(candidates, func(c *column) bool { return same(c.name) })
	if at < 0 {
		at = slices.IndexFunc(candidates, func(c *column) bool { return slices.ContainsFunc(c.aliases, same) })
	}
	switch {
	case at >= 0 && f.groups == nil:
		return source{candidates[at], nil, candidates[at].name}, true
	case at >= 0:
		return source{candidates[at], &f.groups[0], f.groups[0].name + " " + candidates[at].name}, true
	}
	for i, g := range f.groups {
		for _, c := range candidates {
			if name := g.name + " " + c.name; same(name) || g.code != "" && same(g.code+" "+c.name) {
				return source{c, &f.groups[i], name}, true
			}
		}
	}
	return source{}, false
}

// ByRow returns the file with each row as a step of its own, in order of time. Its series have row numbers for dates.
func (f *File) ByRow() *File {
	rows := *f
	rows.byRow = true
	return &rows
}
