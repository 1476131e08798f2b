package paper

import (
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
)

// CSV writes a table, with its numbers in full where it has them.
func CSV(t table.Table) string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	for _, row := range slices.Concat([]table.Row{flatHeader(t)}, t.Rows) {
		cells := make([]string, len(t.Align))
		for i, cell := range row {
			if cell.Text != format.None {
				cells[i] = cmp.Or(cell.Exact, csvCell(cell.Text))
			}
		}
		_ = w.Write(cells) // a Builder takes any write
	}
	w.Flush()
	return b.String()
}

func csvCell(text string) string {
	if _, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSuffix(text, "%"), ",", ""), 64); err == nil {
		return text
	}
	return CSVText(text)
}

// CSVText keeps a spreadsheet from running a name as a formula.
func CSVText(s string) string {
	s = strings.TrimSpace(format.Safe(s))
	if s != "" && strings.ContainsAny(s[:1], "=+-@") {
		return "'" + s
	}
	return s
}
