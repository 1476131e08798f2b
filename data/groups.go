package data

import (
	"slices"
	"strings"
	"unicode"

	"varscope/data/internal/cell"
	"varscope/data/internal/heading"
)

// group is the rows of one asset in a long file.
type group struct {
	name string
	rows []int32
}

// findGroups splits a long file by the column that names each row's asset: one headed
// Ticker or the like, or else the column of text that best explains why dates repeat.
func (f *File) findGroups() error {
	dates := f.offered[0].dates
	repeats := f.repeats(dates, func(int) string { return "" })
	var best *column
	for _, c := range f.columns {
		isLabel := c.Role == heading.Ticker || c.tally.texts > c.tally.numbers+c.tally.dates || c.Role == heading.Ignored && cell.IsDigits(f.table.Cell(f.first, c.index)) && heading.Key(c.label()) == "id"
		// A key such as EUR1 reads as an amount of money, but no amount is the same for a whole asset.
		isKey := 3*repeats >= min(f.end-f.first, 100_000) && c != f.offered[0] && strings.IndexFunc(f.table.Cell(f.first, c.index), unicode.IsLetter) == 0
		if c.isDate || !isKey && (!isLabel || slices.Contains(f.offered, c)) {
			continue
		}
		if c.Role == heading.Ticker && f.isConstantText(c) {
			f.offered[0].aliases = append(f.offered[0].aliases, cell.Name(f.table.Cell(f.first, c.index)))
			continue
		}
		if repeats == 0 && c.Role != heading.Ticker {
			continue
		}
		left := f.repeats(dates, func(row int) string { return f.table.Cell(row, c.index) })
		if 2*left < repeats && (isLabel || left == 0) || c.Role == heading.Ticker && left <= repeats && (best == nil || best.Role != heading.Ticker) {
			if groups := f.groupBy(c); groups != nil {
				best, repeats, f.groups = c, left, groups
			}
		}
	}
	f.assetColumn = best
	return nil
}

func (f *File) isConstantText(c *column) bool {
	for row := range f.bodyRows {
		if f.table.Cell(row, c.index) != f.table.Cell(f.first, c.index) && f.hasValues(row) {
			return false
		}
	}
	return true
}

// repeats counts the rows whose date, time and label have been seen before.
func (f *File) repeats(d *dates, label func(row int) string) (count int) {
	if d == nil || isMonotonic(d.days) {
		return 0
	}
	type key struct {
		day    Date
		second int32
		label  string
	}
	// A few weeks of dates tell as much as all of them, in far less memory.
	stride, seen := Date(len(d.days)/200_000+1), map[key]bool{}
	for i, day := range d.days {
		if day == noDate || day%stride != 0 {
			continue
		}
		k := key{day, d.seconds[i], label(f.first + i)}
		if seen[k] {
			count++
		}
		seen[k] = true
	}
	return count
}

// isMonotonic reports whether the days only rise or only fall.
func isMonotonic(days []Date) bool {
	rising, falling := true, true
	for i := 1; i < len(days) && (rising || falling); i++ {
		rising, falling = rising && days[i] > days[i-1], falling && days[i] < days[i-1]
	}
	return rising || falling
}

// groupBy returns the assets in order of appearance, or nil if the labels are too varied to be assets.
func (f *File) groupBy(c *column) (groups []group) {
	const mostAssets = 100_000
	places := map[string]int{}
	for row := range f.bodyRows {
		if !f.hasValues(row) && (c.dates == nil || c.dates.days[row-f.first] == noDate) {
			continue // a repeated header
		}
		label := f.table.Cell(row, c.index)
		at, known := places[label]
		if !known {
			name := cell.Name(label)
			if name == "" {
				name = "(blank)"
			}
			at, places[label], groups = len(groups), len(groups), append(groups, group{name: name})
		}
		if groups[at].rows = append(groups[at].rows, int32(row)); len(groups) > min(mostAssets, (f.end-f.first)/2) {
			return nil
		}
	}
	if len(groups) < 2 {
		return nil
	}
	return groups
}
