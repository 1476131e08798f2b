package paper

import (
	"fmt"
	"slices"
	"strings"

	"varscope/ui/internal/content/table"
)

// rules are a table's lines: booktabs' in a report, and LaTeX's own in a table that must need no package.
type rules struct{ top, middle, bottom, underGroup string }

var (
	bookRules  = rules{`\toprule`, `\midrule`, `\bottomrule`, `\cmidrule(lr){%d-%d}`}
	plainRules = rules{
		`\hline\noalign{\vskip2pt}`, `\noalign{\vskip1pt}\hline\noalign{\vskip2pt}`, `\noalign{\vskip1pt}\hline`, `\cline{%d-%d}`,
	}
)

// pageOfRows is the height of the rows that fit on a page, with their headings and a caption.
const pageOfRows = 450.0

// stacked sets some lines above each other in one cell, with the first or the last on the row's baseline: t or b.
func stacked(lines []string, baseline, align byte) string {
	if len(lines) == 1 {
		return latexText(lines[0])
	}
	body := strings.TrimSuffix(eachOf(lines, `%s\\`, latexText), `\\`)
	return fmt.Sprintf(`\begin{tabular}[%c]{@{}%c@{}}%s\end{tabular}`, baseline, align, body)
}

func (t fittedTable) latexRows(baseline byte, rows ...table.Row) string {
	var b strings.Builder
	for _, row := range rows {
		var cells []string
		for i := range row {
			if t.runsOn(row, i) {
				cells = append(cells, fmt.Sprintf(`\multicolumn{%d}{l}{%s}`, len(t.Align)-i, stacked(t.lines(row, i), baseline, 'l')))
			} else {
				cells = append(cells, stacked(t.lines(row, i), baseline, t.Align[i]))
			}
		}
		if cells != nil {
			b.WriteString(strings.Join(cells, " & ") + ` \\` + "\n")
		}
	}
	return b.String()
}

func (t fittedTable) latexHead(r rules) string {
	head, from, under := r.top+"\n", 0, ""
	var titles []string
	for _, group := range t.Groups {
		lines := t.measure.wrapped(group.Title, t.span(from, from+group.Columns)/t.size)
		titles = append(titles, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, group.Columns, stacked(lines, 'b', 'c')))
		if group.Title != "" {
			under += fmt.Sprintf(r.underGroup, from+1, from+group.Columns)
		}
		from += group.Columns
	}
	if titles != nil {
		head += strings.Join(titles, " & ") + ` \\` + "\n" + under + "\n"
	}
	if !slices.ContainsFunc(t.Header, func(cell table.Cell) bool { return cell.Text != "" }) {
		return head
	}
	return head + t.latexRows('b', t.Header) + r.middle + "\n"
}

// latexStyle gives the type's size in points, so that the table keeps its width in a document of any class.
func (t fittedTable) latexStyle() string {
	return fmt.Sprintf(`\fontsize{%g}{%.1f}\selectfont\setlength{\tabcolsep}{%.1fpt}`, t.size, leading*t.size, t.gap/2)
}

func (t fittedTable) tabular(r rules, rows []table.Row) string {
	return `\begin{tabular}{` + t.Align + "}\n" + t.latexHead(r) + t.latexRows('t', rows...) + r.bottom + "\n" + `\end{tabular}`
}

// pages returns the rows, a page at a time.
func (t fittedTable) pages() [][]table.Row {
	pages, used := [][]table.Row{nil}, 0.0
	for _, row := range t.Rows {
		height := t.rowHeight(row)
		if used += height; used > pageOfRows && used > height {
			pages, used = append(pages, nil), height
		}
		pages[len(pages)-1] = append(pages[len(pages)-1], row)
	}
	return pages
}

// LaTeX writes a table that needs no package. One that is too long or too wide for a page goes on in further tables.
func LaTeX(t table.Table, caption string) string {
	var b strings.Builder
	heading, floats := `\caption{`+latexProse(caption)+"}", 0
	for _, part := range fitted(t, modernWidth) {
		pages := part.pages()
		for _, rows := range pages {
			b.WriteString("\\begin{table}\n" + heading + "\n\\smallskip" + part.latexStyle() + "\n")
			b.WriteString(`\makebox[\textwidth]{` + part.tabular(plainRules, rows) + "}\n\\end{table}\n")
			if floats++; len(pages) > 1 || floats%10 == 0 {
				b.WriteString("\\clearpage\n") // LaTeX holds only so many floats
			}
			heading = `\addtocounter{table}{-1}\caption[]{continued}`
		}
	}
	return b.String()
}

// reportTable keeps a table's parts whole and together, up to some height. A taller part is a longtable, which breaks across pages.
func reportTable(l label, placement string, tallest float64) string {
	const headings = 60 // the height of a part's caption and header
	var b strings.Builder
	caption, continued := latexCaption(l), fmt.Sprintf(`\caption*{\textbf{Table~\ref{%s}}, continued.}`, l.item.Name)
	var together []string
	height := 0.0
	flush := func() {
		if together != nil {
			fmt.Fprintf(&b, "\n\\begin{table}[%s]\n\\centering\n%s\\end{table}\n", placement, strings.Join(together, "\\medskip\n"))
		}
		together, height = nil, 0
	}
	for i, part := range fitted(*l.item.Table, timesWidth) {
		if height+part.height() > tallest {
			flush()
		}
		if part.height() <= tallest {
			together = append(together, caption+"\n{"+part.latexStyle()+"\n"+part.tabular(bookRules, part.Rows)+"\\par}\n")
			height += part.height() + headings
		} else {
			head := part.latexHead(bookRules)
			b.WriteString("\n\\placefloats\\needspace{5cm}{" + part.latexStyle())
			if i > 0 { // a longtable takes a number even without a caption
				b.WriteString(`\addtocounter{table}{-1}`)
			}
			fmt.Fprintf(&b, "\n\\begin{longtable}{%s}\n%s\\\\\n%s\\endfirsthead\n", part.Align, caption, head)
			fmt.Fprintf(&b, "%s\\\\\n%s\\endhead\n%s\n\\endfoot\n", continued, head, bookRules.bottom)
			b.WriteString(part.latexRows('t', part.Rows...) + "\\end{longtable}}\n")
		}
		caption = continued
	}
	flush()
	return b.String()
}
