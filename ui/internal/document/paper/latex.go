package paper

import (
	_ "embed" // for the preamble
	"fmt"
	"strings"
)

//go:embed preamble.tex
var preamble string

func latexProse(text string) string { return latexText(withMinus(text)) }

func latexCaption(l label) string {
	return fmt.Sprintf(`\caption{%s}\label{%s}`, latexProse(l.item.Caption), l.item.Name)
}

// latexCode keeps a command's quotes straight, so that it can be copied, and lets a long list or path break.
func latexCode(source string) string {
	var b strings.Builder
	for _, r := range source {
		switch r {
		case '\'':
			b.WriteString(`\textquotesingle{}`)
		case '"':
			b.WriteString(`\textquotedbl{}`)
		case '-':
			b.WriteString("-{}")
		case ',', '/':
			b.WriteString(string(r) + `\allowbreak{}`)
		default:
			b.WriteString(latexText(string(r)))
		}
	}
	return "\n\\begin{quote}\\raggedright\\small\\ttfamily " + b.String() + "\\end{quote}\n"
}

func (h heading) level() string {
	if h.sub {
		return "subsection"
	}
	return "section"
}

func draftContents(headings []heading) string {
	lines := ""
	for _, h := range headings {
		lines += fmt.Sprintf("  \\draftline{%s}{%s}{%s}\n", h.level(), h.number, latexText(h.title))
	}
	return "\\newcommand{\\draftcontents}{%\n" + lines + "}\n"
}

// latexMarkup lets a report's items float, so that text fills the pages. An appendix has little text, so there they stand where they are.
func latexMarkup(v *volume) markup {
	start, flow := preamble, floats{placement: "!htbp", tallest: pageOfRows}
	if v.prefix != "" {
		flow = floats{placement: "H", tallest: shortTable}
		for _, counter := range []string{"section", "figure", "table"} {
			start += fmt.Sprintf("\\renewcommand{\\the%s}{%s\\arabic{%[1]s}}\n", counter, v.prefix)
		}
	}
	title := "\\begin{center}\\LARGE\\bfseries " + latexText(v.title) + "\\end{center}\n"
	return markup{
		start:    start + draftContents(v.headings) + "\\begin{document}\n" + title,
		contents: "\n\\tableofcontents\n", end: "\n\\end{document}\n", escape: latexProse, paragraph: "\n%s\n", code: latexCode,
		formula: func(source string) string { return "\\[ " + source + " \\]\n" },
		list: func(entries []string) string {
			return "\\begin{itemize}\\setlength{\\itemsep}{2pt}\\setlength{\\parskip}{0pt}\n" +
				eachOf(entries, "\\item %s\n", latexProse) + "\\end{itemize}\n"
		},
		heading: func(h heading) string {
			return fmt.Sprintf("\n%s\\%s{%s}\n", flow.before(h), h.level(), latexText(h.title))
		},
		figure: func(l label) string {
			const environment = "\n\\begin{figure}[%s]\n\\centering\\includegraphics{figures/%s.pdf}\n%s\n\\end{figure}\n"
			return fmt.Sprintf(environment, flow.place(), l.item.Name, latexCaption(l)) + flow.after()
		},
		table: func(l label) string { return reportTable(l, flow.place(), flow.tallest) + flow.after() },
		cite: func(l label) string {
			if l.volume != v {
				return l.kind + "~" + l.number
			}
			return fmt.Sprintf(`%s~\ref{%s}`, l.kind, l.item.Name)
		},
	}
}
