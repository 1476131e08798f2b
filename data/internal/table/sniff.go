package table

import (
	"bytes"
	"slices"
	"strings"

	"varscope/data/internal/budget"
	"varscope/data/internal/cell"
)

// FromText splits text, which it consumes, at whatever delimiter makes most sense of it.
func FromText(text []byte, b *budget.Budget) (*Table, error) {
	const stepsPerText, stepsPerSampledByte = 100_000, 1000
	if err := b.Work(stepsPerText + stepsPerSampledByte*int64(len(head(text)))); err != nil {
		return nil, err
	}
	delimiter, declared := declaredDelimiter(text)
	if !declared {
		delimiter = sniff(text)
	}
	return split(text, delimiter, b)
}

// declaredDelimiter reads and blanks Excel's first line, "sep=;".
func declaredDelimiter(text []byte) (Delimiter, bool) {
	end := bytes.IndexAny(text[:min(len(text), 12)], "\r\n")
	if end < 0 {
		return 0, false
	}
	line := bytes.ToLower(bytes.Trim(text[:end], `"`))
	if !bytes.HasPrefix(line, []byte("sep=")) || len(line) < 5 || line[4] >= 0x80 {
		return 0, false
	}
	delimiter := Delimiter(text[bytes.IndexByte(text, '=')+1])
	copy(text, bytes.Repeat([]byte{' '}, end))
	return delimiter, true
}

// sniff tries each delimiter on the start of the text, and keeps the one under which
// most characters fall in numbers and dates. A tie goes to the earlier.
func sniff(text []byte) Delimiter {
	sample := head(text)
	best, bestScore := Delimiter(','), 0
	trials := map[Delimiter]*Table{}
	for _, delimiter := range []Delimiter{None, '\t', ';', '|', ',', WideGaps, Spaces} {
		if delimiter != None && !delimiter.occursIn(sample) { // it would split as None did, and lose the tie
			trials[delimiter] = trials[None]
			continue
		}
		t, err := split(slices.Clone(sample), delimiter, budget.New(budget.Default)) // FromText has drawn for the trials
		if err != nil {                                                              // too wide: reading the whole file will say so
			if delimiter != Spaces && delimiter != WideGaps {
				return delimiter
			}
			continue
		}
		if score := understood(t); score > bestScore && (delimiter == None || !mostlyLoneNumbers(t)) {
			best, bestScore = delimiter, score
		}
		trials[delimiter] = t
	}
	if best == None && commaSeparates(trials[',']) {
		return ','
	}
	if best == Spaces || best == WideGaps {
		for _, delimiter := range []Delimiter{'\t', ';', '|', ','} {
			// Spaces can make numbers of the parts of a heading, or of a date that is not understood.
			if spaced := trials[best]; headsEveryRow(trials[delimiter]) && spaced.Width(0) != spaced.Width(spaced.Rows()-1) {
				return delimiter
			}
		}
	}
	wide, spaced := trials[WideGaps], trials[Spaces]
	if best == WideGaps && spaced != nil && wide.Width(0) < wide.Columns() && spaced.Width(0) == spaced.Columns() {
		return Spaces // the header's gaps are narrower than the rows'
	}
	return best
}

func (d Delimiter) occursIn(text []byte) bool {
	if d == Spaces || d == WideGaps {
		return bytes.ContainsAny(text, " \t")
	}
	return bytes.IndexByte(text, byte(d)) >= 0
}

// headsEveryRow reports whether a table is several names over rows of as many cells.
func headsEveryRow(t *Table) bool {
	if t.Rows() < 2 || t.Columns() < 2 || cell.HasDigit(t.Cell(0, 0)) {
		return false
	}
	for row := range t.Rows() {
		if t.Width(row) != t.Columns() {
			return false
		}
	}
	return true
}

// head returns whole lines from the start: enough to get past any preamble.
func head(text []byte) []byte {
	end := 0
	for lines := 0; end < len(text) && end < 1<<20 && (lines < 40 || lines < 400 && end < 8<<10); lines++ {
		next := bytes.IndexAny(text[end:min(len(text), end+1<<20)], "\r\n")
		if next < 0 {
			return text[:min(len(text), end+1<<20)]
		}
		end += next + 1
	}
	return text[:end]
}

// mostlyLoneNumbers spots a delimiter that splits only a title or a faulty line of a bare column.
func mostlyLoneNumbers(t *Table) bool {
	lone := 0
	for row := range t.Rows() {
		if t.Width(row) == 1 && cell.IsNumber(t.Cell(row, 0)) {
			lone++
		}
	}
	return t.Columns() > 1 && 2*lone >= t.Rows()
}

func understood(t *Table) (characters int) {
	for row := range t.Rows() {
		for column := range t.Width(row) {
			s := t.Cell(row, column)
			if _, isDate := cell.ParseDate(s); isDate && strings.Count(s, ",") <= strings.Count(s, ", ") {
				characters += len(s) + 2
			} else if cell.IsNumber(s) {
				characters += len(s)
			}
		}
	}
	return characters
}

// commaSeparates tells "7,125" as two columns from one number with a decimal comma:
// two columns have two names, or a first one that counts rows or days.
func commaSeparates(t *Table) bool {
	if t.Columns() < 2 {
		return false
	}
	steps, counting := 0, 0
	for row := range t.Rows() - 1 {
		here, isNumber := cell.Number(t.Cell(row, 0), cell.Point)
		next, nextIsNumber := cell.Number(t.Cell(row+1, 0), cell.Point)
		if !isNumber && nextIsNumber && steps == 0 && t.Width(row) == t.Width(row+1) && t.Width(row) > 1 && !cell.HasDigit(t.Cell(row, 0)) {
			return true
		}
		if !isNumber {
			continue
		}
		steps++
		if nextIsNumber && (next-here == 1 || here-next == 1) {
			counting++
		}
	}
	return steps >= 5 && counting*10 >= steps*7
}

// Resplit splits a table again if each row is a whole line of CSV in one cell, as happens
// when a spreadsheet opens a file with the wrong delimiter. Otherwise it returns t.
func Resplit(t *Table) (*Table, error) {
	if t.Columns() != 1 || cell.IsNumber(t.Cell(t.Rows()/2, 0)) || t.Sheet == "" && t.Delimiter != ',' {
		return t, nil
	}
	size := int(t.ends[t.rows[t.Rows()]] - t.ends[t.rows[0]])
	for row, line := 0, 1; row < t.Rows(); row++ {
		size, line = size+max(t.Line(row)-line, 0), max(line, t.Line(row))
	}
	text, err := budget.Grow(t.budget, []byte(nil), size)
	if err != nil {
		return t, err
	}
	for row, line := 0, 1; row < t.Rows(); row++ {
		for ; line < t.Line(row); line++ {
			text = append(text, '\n')
		}
		text = append(text, t.Cell(row, 0)...)
	}
	again, err := FromText(text, t.budget)
	if err != nil || again.Columns() <= 1 {
		return t, err
	}
	again.Sheet = t.Sheet
	return again, nil
}
