package paper

import (
	"context"
	"encoding/base64"
	"fmt"
	"html"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"varscope/ui/internal/format"
	"varscope/ui/internal/table"
)

// Document is a study, in the order of reading.
type Document struct {
	Title  string
	Blocks []Block
}

// Block has one of its fields set.
type Block struct {
	Section, Subsection, Text, Code string
	Item                            *Item
}

// Files returns the document as HTML, Markdown and LaTeX, with each figure and table in files of its own, by path.
// drawn is told the share of the figures that are done.
func (d Document) Files(ctx context.Context, drawn func(share float64)) (map[string][]byte, error) {
	files, pictures := map[string][]byte{}, map[string]*Item{}
	for _, block := range d.Blocks {
		if item := block.Item; item != nil && item.Figure != nil {
			for _, extension := range PictureFormats {
				pictures["figures/"+item.Name+extension] = item
			}
		} else if item != nil && item.Table != nil {
			files["tables/"+item.Name+".csv"] = []byte(CSV(*item.Table))
			files["tables/"+item.Name+".tex"] = []byte(LaTeX(*item.Table, item.Caption))
		}
	}
	var workers errgroup.Group
	var mutex sync.Mutex
	done := 0
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for path, item := range pictures {
		workers.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			content, err := item.File(path[strings.LastIndexByte(path, '.'):])
			if err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			mutex.Lock()
			defer mutex.Unlock()
			files[path] = content
			done++
			drawn(float64(done) / float64(len(pictures)))
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	files["report.html"], files["report.md"], files["report.tex"] = d.write(htmlMarkup(files)), d.write(markdownMarkup), d.write(latexMarkup)
	return files, nil
}

// markup is how one language writes each kind of block. The strings are formats, for escaped text.
type markup struct {
	escape, escapeCode                          func(string) string
	start, section, subsection, text, code, end string
	figure, table                               func(item *Item, number int) string
}

func (d Document) write(m markup) []byte {
	out, figures, tables := fmt.Appendf(nil, m.start, m.escape(d.Title)), 0, 0
	for _, block := range d.Blocks {
		switch item := block.Item; {
		case block.Section != "":
			out = fmt.Appendf(out, m.section, m.escape(block.Section))
		case block.Subsection != "":
			out = fmt.Appendf(out, m.subsection, m.escape(block.Subsection))
		case block.Code != "":
			out = fmt.Appendf(out, m.code, m.escapeCode(block.Code))
		case item == nil:
			out = fmt.Appendf(out, m.text, m.escape(block.Text))
		case item.Figure != nil:
			figures++
			out = append(out, m.figure(item, figures)...)
		case item.Table != nil:
			tables++
			out = append(out, m.table(item, tables)...)
		default:
			out = fmt.Appendf(out, m.text, m.escape(item.Caption))
		}
	}
	return append(out, m.end...)
}

var markdownMarkup = markup{
	escape: MarkdownText, escapeCode: format.Safe,
	start: "# %s\n", section: "\n## %s\n", subsection: "\n### %s\n", text: "\n%s\n", code: "\n    %s\n",
	figure: func(item *Item, number int) string {
		return fmt.Sprintf("\n![Figure %d](figures/%s.png)\n\n**Figure %[1]d.** %[3]s\n", number, item.Name, MarkdownText(item.Caption))
	},
	table: func(item *Item, number int) string {
		return fmt.Sprintf("\n**Table %d.** %s\n\n%s", number, MarkdownText(item.Caption), Markdown(*item.Table))
	},
}

var latexMarkup = markup{
	escape: latexText, escapeCode: latexText,
	start: `\documentclass[a4paper]{article}
\usepackage[textwidth=16cm,vmargin=2.5cm]{geometry}
\usepackage{graphicx,longtable,float}
\usepackage[font=small]{caption}
\setlength{\LTcapwidth}{\textwidth}\setlength{\parindent}{0pt}\setlength{\parskip}{5pt}
\sloppy\raggedbottom
\title{%s}\author{}\date{}
\begin{document}
\maketitle
`,
	section: "\n\\section{%s}\n", subsection: "\n\\subsection{%s}\n", text: "\n%s\n",
	code: "\n\\begin{quote}\\raggedright\\small\\ttfamily %s\\end{quote}\n", end: "\n\\end{document}\n",
	figure: func(item *Item, _ int) string {
		const environment = "\n\\begin{figure}[H]\n\\centering\\includegraphics{figures/%s.pdf}\n\\caption{%s}\n\\end{figure}\n"
		return fmt.Sprintf(environment, item.Name, latexText(item.Caption))
	},
	table: func(item *Item, _ int) string { return "\n" + longTable(*item.Table, item.Caption) },
}

func htmlText(s string) string { return html.EscapeString(format.Safe(s)) }

// htmlMarkup embeds the figures' SVG files as images, in which nothing can run.
func htmlMarkup(files map[string][]byte) markup {
	return markup{
		escape: htmlText, escapeCode: htmlText,
		start: `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>%[1]s</title>
<style>
body { font: 11pt/1.45 Georgia, serif; color: #111; background: #fff; max-width: 19cm; margin: 2em auto; padding: 0 1em }
h1, h2, h3 { font-family: Arial, sans-serif; line-height: 1.2; break-after: avoid }
h2 { margin-top: 2em; border-bottom: 1px solid #bbb }
figure { margin: 1.6em 0; text-align: center; break-inside: avoid }
img { max-width: 100%% }
figcaption, .caption { font-size: 9.5pt; text-align: left; margin: .4em 0; break-after: avoid }
.caption { margin-top: 1.8em }
.table { overflow-x: auto; margin-bottom: 1.6em }
table { font: 8.5pt Arial, sans-serif; border-collapse: collapse; margin: auto; border-block: 1.5px solid #111 }
th { border-bottom: 1px solid #111 }
th, td { padding: .25em .5em; text-align: left; vertical-align: top }
tr { break-inside: avoid }
tbody tr:nth-child(even) { background: #f4f4f4 }
td.r { white-space: nowrap }
.r { text-align: right }
pre { font-size: 9pt; white-space: pre-wrap; margin-left: 1.5em }
@page { margin: 2cm }
@media print { body { margin: 0; padding: 0 } .table { overflow: visible } table { font-size: 7pt } }
</style>
<h1>%[1]s</h1>
`,
		section: "<h2>%s</h2>\n", subsection: "<h3>%s</h3>\n", text: "<p>%s</p>\n", code: "<pre>%s</pre>\n", end: "</html>\n",
		figure: func(item *Item, number int) string {
			const element = `<figure><img alt="Figure %d" src="data:image/svg+xml;base64,%s">` +
				"\n<figcaption><b>Figure %[1]d.</b> %[3]s</figcaption></figure>\n"
			return fmt.Sprintf(element, number, base64.StdEncoding.EncodeToString(files["figures/"+item.Name+".svg"]), htmlText(item.Caption))
		},
		table: func(item *Item, number int) string {
			return fmt.Sprintf("<p class=\"caption\"><b>Table %d.</b> %s</p>\n%s", number, htmlText(item.Caption), htmlTable(*item.Table))
		},
	}
}

func htmlTable(t table.Table) string {
	var b strings.Builder
	write := func(tag string, row table.Row) {
		b.WriteString("<tr>")
		for i, cell := range row {
			attribute := ""
			if i == len(row)-1 && len(row) < len(t.Align) {
				attribute = fmt.Sprintf(` colspan="%d"`, len(t.Align)-i)
			} else if t.Align[i] == 'r' {
				attribute = ` class="r"`
			}
			fmt.Fprintf(&b, "<%s%s>%s</%[1]s>", tag, attribute, htmlText(cell.Text))
		}
		b.WriteString("</tr>\n")
	}
	b.WriteString(`<div class="table"><table><thead>`)
	write("th", t.Header)
	b.WriteString("</thead><tbody>\n")
	for _, row := range t.Rows {
		write("td", row)
	}
	return b.String() + "</tbody></table></div>\n"
}
