// Package report writes results as text and in the formats that programs read.
package report

import (
	"fmt"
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

// mapped returns a row with every cell escaped, and filled out to the table's width.
func (t table) mapped(row []string, escape func(string) string) []string {
	cells := make([]string, len(t.align))
	for i, cell := range row {
		cells[i] = escape(cell)
	}
	return cells
}

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "$", `\$`, "~", `\~`, "&", "&amp;", "<", "&lt;", ">", "&gt;")

func markdownText(s string) string { return markdownEscaper.Replace(format.Safe(s)) }

func (t table) markdown() string {
	line := func(row []string) string { return "| " + strings.Join(t.mapped(row, markdownText), " | ") + " |\n" }
	text := line(t.header) + "|" + strings.NewReplacer("l", "---|", "r", "--:|").Replace(t.align) + "\n"
	for _, row := range t.rows {
		text += line(row)
	}
	return text
}

var latexEscaper = strings.NewReplacer(
	`\`, `\textbackslash{}`, "&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`, "[", "{[}",
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `$<$`, ">", `$>$`, "|", `\textbar{}`, "--", "-{}-", " · ", ", ")

func latexText(s string) string { return latexEscaper.Replace(format.Safe(s)) }

// latex needs no package. The box centres a table that is wider than the text, so that it stays on the page.
func (t table) latex(caption string) string {
	line := func(row []string) string {
		cells := t.mapped(row, latexText)[:len(row)]
		if last, spanned := len(row)-1, len(t.align)-len(row)+1; spanned > 1 {
			cells[last] = fmt.Sprintf(`\multicolumn{%d}{p{9cm}}{%s}`, spanned, cells[last])
		}
		return strings.Join(cells, " & ") + ` \\` + "\n"
	}
	text := "\\begin{table}\n\\caption{" + latexText(caption) + "}\n\\smallskip\\scriptsize\\setlength{\\tabcolsep}{2.5pt}\n" +
		"\\makebox[\\textwidth]{\\begin{tabular}{" + t.align + "}\n\\hline\n" + line(t.header) + "\\hline\n"
	for _, row := range t.rows {
		text += line(row)
	}
	return text + "\\hline\n\\end{tabular}}\n\\end{table}\n"
}
