package paper

import (
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
)

// texts returns a row with every cell escaped.
func texts(row table.Row, escape func(string) string) (cells []string) {
	for _, cell := range row {
		cells = append(cells, escape(cell.Text))
	}
	return cells
}

// groupsOf returns the index of each column's group, or -1 for a column beyond them.
func groupsOf(t table.Table) (indices []int) {
	for i, group := range t.Groups {
		indices = append(indices, slices.Repeat([]int{i}, group.Columns)...)
	}
	return append(indices, slices.Repeat([]int{-1}, len(t.Align))...)[:len(t.Align)]
}

// flatHeader puts its group's title before each heading, for a format in which no cell spans columns.
func flatHeader(t table.Table) table.Row {
	header := slices.Clone(t.Header)
	for i, group := range groupsOf(t) {
		if group >= 0 && i < len(header) && t.Groups[group].Title != "" {
			header[i] = table.Words(strings.TrimSpace(t.Groups[group].Title + " " + header[i].Text))
		}
	}
	return header
}

// Text lines a table's columns up with spaces.
func Text(t table.Table) string {
	var rows [][]string
	for _, row := range slices.Concat([]table.Row{flatHeader(t)}, t.Rows) {
		if row != nil {
			rows = append(rows, texts(row, format.Safe))
		}
	}
	widths := make([]int, len(t.Align))
	for _, row := range rows {
		for i, cell := range row {
			if len(row) == len(widths) || i < len(row)-1 {
				widths[i] = max(widths[i], ansi.StringWidth(cell))
			}
		}
	}
	var b strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			padding := strings.Repeat(" ", max(widths[i]-ansi.StringWidth(cell), 0))
			if t.Align[i] == 'r' {
				line += padding + cell + "  "
			} else {
				line += cell + padding + "  "
			}
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "$", `\$`, "~", `\~`,
	"#", `\#`, "&", "&amp;", "<", "&lt;", ">", "&gt;")

func markdownInline(s string) string { return markdownEscaper.Replace(format.Safe(s)) }

// At the start of a line, these would open a list or draw a rule.
var markdownBullet, markdownNumber = regexp.MustCompile(`^([-+]( |$)|-[- ]*$)`), regexp.MustCompile(`^(\d+)([.)]( |$))`)

// MarkdownText escapes text for Markdown, wherever in a line it stands.
func MarkdownText(s string) string {
	s = strings.TrimLeft(markdownInline(s), " ") // an indented line is code
	return markdownNumber.ReplaceAllString(markdownBullet.ReplaceAllString(s, `\${1}`), `${1}\${2}`)
}

// Markdown writes a table that has a header.
func Markdown(t table.Table) string {
	line := func(row table.Row) string {
		cells := make([]string, len(t.Align))
		copy(cells, texts(row, markdownInline))
		return "| " + strings.Join(cells, " | ") + " |\n"
	}
	text := line(flatHeader(t)) + "|" + strings.NewReplacer("l", "---|", "r", "--:|").Replace(t.Align) + "\n"
	for _, row := range t.Rows {
		text += line(row)
	}
	return text
}
