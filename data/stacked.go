package data

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"varscope/data/internal/budget"
	"varscope/data/internal/cell"
	"varscope/data/internal/heading"
	"varscope/data/internal/table"
)

// readTables reads the first of the tables that stand one below another in a text, or the one that --sheet numbers.
func readTables(name string, t *table.Table, options Options) (*File, error) {
	tables, err := stack(t, options)
	if err != nil {
		return nil, named(name, err)
	}
	if len(tables) == 1 {
		f, err := newFile(name, t, options)
		if err == nil && options.Sheet != "" {
			f.notify(NoEffect, "--sheet has no effect: %s is not a workbook", name)
		}
		return f, err
	}
	number, err := strconv.Atoi(cmp.Or(options.Sheet, "1"))
	if err != nil || number < 1 || number > len(tables) {
		return nil, fmt.Errorf("%s: there is no table %q; give --sheet a number from 1 to %d", name, options.Sheet, len(tables))
	}
	f, err := newFile(name, tables[number-1], options)
	if err != nil {
		return nil, err
	}
	f.format, f.sheet = fmt.Sprintf(", table %d of %d", number, len(tables)), strconv.Itoa(number)
	for i := range tables {
		f.sheets = append(f.sheets, strconv.Itoa(i+1))
	}
	if options.Sheet != "" {
		return f, nil
	}
	if at := f.rivalAmong(tables); at > 0 {
		const text = "only the first table is read, and another follows on line %d; %s reads that"
		f.notify(Guess, text, tables[at].Line(0), Try("sheet", at+1))
	}
	return f, nil
}

// readFirstTable is readTables for a workbook's sheet.
func readFirstTable(name string, t *table.Table, options Options) (*File, error) {
	tables, err := stack(t, options)
	if err != nil {
		return nil, named(name, err)
	}
	f, err := newFile(name, tables[0], options)
	if err != nil {
		return nil, err
	}
	if at := f.rivalAmong(tables); at > 0 {
		f.notify(Guess, "only the sheet's first table is read, and another follows in row %d", tables[at].Line(0))
	}
	return f, nil
}

// rivalAmong returns the first table below f's own that could be meant in its place, or 0.
func (f *File) rivalAmong(tables []*table.Table) int {
	const surelyLong = 1000
	for i := 1; i < len(tables); i++ {
		if tables[i].Rows() > surelyLong || lookOf(newFile("", tables[i], f.options)).rivals(lookOf(f, nil)) {
			return i
		}
	}
	return 0
}

// stack cuts a table wherever, below some words, rows follow that do not go on from those above.
func stack(t *table.Table, options Options) (tables []*table.Table, err error) {
	const mostTables = 100
	all, err := blocks(t)
	start := 0
	for err == nil && len(tables) < mostTables && options.Duplicates == "" {
		count := firstTableBlocks(t, start, all, options)
		if count == len(all) {
			break
		}
		end := all[count-1].hi
		tables, start, all = append(tables, t.Slice(start, end)), end, all[count:]
	}
	if start > 0 {
		t = t.Slice(start, t.Rows())
	}
	return append(tables, t), t.Budget().Err()
}

// block is a run of rows [lo, hi) that are not words.
type block struct{ lo, hi int }

func blocks(t *table.Table) (all []block, err error) {
	lo, likely, dated := 0, 0, beginWithISO(t)
	for row := 0; row <= t.Rows() && t.Budget().Err() == nil; row++ {
		if row < t.Rows() {
			if likely == 0 && dated[row] {
				continue
			}
			if column := valueIn(t, row, likely); column >= 0 {
				likely = column
				continue
			}
		}
		if row > lo {
			all, _ = budget.Append(t.Budget(), all, block{lo, row})
		}
		lo = row + 1
	}
	return all, t.Budget().Err()
}

// beginWithISO marks the rows whose first cell is a date such as 2024-01-31, as most files' are.
func beginWithISO(t *table.Table) []bool {
	dated := make([]bool, t.Rows())
	onAllCores(len(dated), func(lo, hi int) {
		for row := lo; row < hi; row++ {
			_, dated[row] = cell.ISODay(t.Cell(row, 0))
		}
	})
	return dated
}

// valueIn returns a column in which a row has a number or a date, trying a likely one first. It gives -1 for a title or a header.
func valueIn(t *table.Table, row, likely int) int {
	if isValue(t, row, likely) {
		return likely
	}
	for column := range t.Width(row) {
		if column != likely && isValue(t, row, column) {
			return column
		}
	}
	return -1
}

// isValue draws on the budget for words, which are slow to rule out, here and in the search for the body.
func isValue(t *table.Table, row, column int) bool {
	const stepsPerWord, stepsWithDigits, stepsPerByte = 300, 3000, 10
	s := t.Cell(row, column)
	if s == "" {
		return false
	}
	if _, isDate := cell.ParseDate(s); isDate || cell.IsNumber(s) {
		return true
	}
	steps := stepsPerWord
	if cell.HasDigit(s) {
		steps = stepsWithDigits
	}
	_ = t.Budget().Work(int64(steps) + stepsPerByte*int64(len(s))) // blocks reports it
	return false
}

// firstTableBlocks counts the blocks of the table that begins at a row.
// A header that is merely repeated, as on each page or over each asset of a long file, begins no other.
func firstTableBlocks(t *table.Table, start int, all []block, options Options) int {
	const leastRows, mostSeen = 5, 500_000
	first := slices.IndexFunc(all, func(b block) bool { return b.hi-b.lo >= leastRows })
	if first < 0 || first == len(all)-1 {
		return len(all)
	}
	// The top of a table tells where its dates are.
	f, err := newFile("", t.Slice(start, min(all[first].hi, all[first].lo+mostSeen)), options)
	if err != nil || f.dateColumn < 0 || f.end-f.first < leastRows {
		return len(all)
	}
	seen := map[string]int{} // a row for each date
	for i := first; i < len(all); i++ {
		if i > first && f.startsAnother(t, all[i], seen) {
			return i
		}
		for row := all[i].lo; row < all[i].hi && len(seen) < mostSeen; row++ {
			seen[t.Cell(row, f.dateColumn)] = row
		}
	}
	return len(all)
}

// startsAnother reports whether most of a block's rows have no date of f's kind, or other values for dates already seen.
func (f *File) startsAnother(t *table.Table, b block, seen map[string]int) bool {
	undated, clashing := 0, 0
	for row := b.lo; row < b.hi; row++ {
		text := t.Cell(row, f.dateColumn)
		before, repeated := seen[text]
		if _, ok := f.columns[f.dateColumn].parseDate(text); !ok && cell.HasDigit(text) {
			undated++
		} else if repeated && f.clashes(t, before, row) {
			clashing++
		}
	}
	return b.hi-b.lo > 1 && 2*undated > b.hi-b.lo || clashing > 1 && 2*clashing > min(b.hi-b.lo, len(seen))
}

// clashes reports whether two rows differ, though not in a label that would make them two assets'.
func (f *File) clashes(t *table.Table, a, b int) (differ bool) {
	for _, c := range f.columns {
		if t.Cell(a, c.index) == t.Cell(b, c.index) {
			continue
		}
		if c == f.assetColumn || c.Role == heading.Ticker || !c.tally.isNumeric() && c.tally.texts > 0 || f.isConstantText(c) {
			return false
		}
		differ = true
	}
	return differ
}
