package data

import "varscope/data/internal/cell"

// Preview is the top of a table, with what each column is taken for.
type Preview struct {
	Columns []Column
	Rows    [][]string
	Sheets  []string // what Options.Sheet can choose from; nil if there is no choice
	Sheet   string
}

// Refusal is the error for a table that could be split into cells, but not understood.
type Refusal struct {
	Err     error
	Preview Preview
}

func (r *Refusal) Error() string { return r.Err.Error() }
func (r *Refusal) Unwrap() error { return r.Err }

// Preview returns the first rows of data.
func (f *File) Preview() Preview {
	const rows = 8
	p := Preview{Columns: f.Columns(), Sheets: f.sheets, Sheet: f.sheet}
	first := f.first
	if f.end <= f.first { // no body was found
		first = 0
	}
	for row := first; row < min(first+rows, f.table.Rows()); row++ {
		cells := make([]string, len(f.columns))
		for i := range cells {
			cells[i] = cell.Name(f.table.Cell(row, i))
		}
		p.Rows = append(p.Rows, cells)
	}
	return p
}
