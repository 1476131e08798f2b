// Package report writes results as text and in the formats that programs read.
package report

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"varscope/ui/internal/format"
)

// table is rows of text. align has an l or an r for each column.
type table struct {
	header []string // nil for a list of labels and values
	align  string
	rows   [][]string
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

// text lines the columns up. The last cell of a short row runs on over the rest.
func (t table) text() string {
	rows := t.rows
	if t.header != nil {
		rows = append([][]string{t.header}, rows...)
	}
	widths := make([]int, len(t.align))
	for _, row := range rows {
		for i, cell := range row {
			if len(row) == len(widths) || i < len(row)-1 {
				widths[i] = max(widths[i], ansi.StringWidth(format.Safe(cell)))
			}
		}
	}
	var b strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			cell = format.Safe(cell)
			padding := strings.Repeat(" ", max(widths[i]-ansi.StringWidth(cell), 0))
			if t.align[i] == 'r' {
				line += padding + cell + "  "
			} else {
				line += cell + padding + "  "
			}
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}
