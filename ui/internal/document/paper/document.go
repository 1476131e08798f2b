package paper

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
)

// Document is a study, in the order of reading.
type Document struct {
	Title    string
	Blocks   []Block
	Appendix []Block // a document of its own, if it has any
}

// Block has one of its fields set, apart from See.
type Block struct {
	Section, Subsection, Text, Code string
	Item                            *panel.Item
	Formula                         string // displayed mathematics, in TeX. It is never made of a user's text
	List                            []string
	Contents                        bool     // the document's sections stand here
	See                             []string // names the items that a Text is about, in the document or its appendix
}

// Files returns the document as HTML, Markdown and LaTeX, with each figure and table in files of its own, by path.
// drawn is told the share of the figures that are done.
func (d Document) Files(ctx context.Context, drawn func(share float64)) (map[string][]byte, error) {
	files, pictures := map[string][]byte{}, map[string]*panel.Item{}
	for _, block := range slices.Concat(d.Blocks, d.Appendix) {
		if item := block.Item; item != nil && item.Figure != nil {
			for _, extension := range PictureFormats {
				pictures["figures/"+item.Name+extension] = item
			}
		} else if item != nil && item.Table != nil {
			for _, extension := range []string{".csv", ".tex"} {
				files["tables/"+item.Name+extension], _ = File(*item, extension) // only a picture can fail
			}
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
			content, err := File(*item, filepath.Ext(path))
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
	files["report.html"] = d.write(htmlMarkup(files))
	files["report.md"] = d.write(markdownMarkup)
	files["report.tex"] = d.write(latexMarkup)
	return files, nil
}

// markup is how one language writes each kind of block. The strings are formats, for escaped text.
type markup struct {
	escape, escapeCode                          func(string) string
	start, section, subsection, text, code, end string
	figure, table                               func(item *panel.Item, number int) string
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
	figure: func(item *panel.Item, number int) string {
		return fmt.Sprintf("\n![Figure %d](figures/%s.png)\n\n**Figure %[1]d.** %[3]s\n", number, item.Name, MarkdownText(item.Caption))
	},
	table: func(item *panel.Item, number int) string {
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
	figure: func(item *panel.Item, _ int) string {
		const environment = "\n\\begin{figure}[H]\n\\centering\\includegraphics{figures/%s.pdf}\n\\caption{%s}\n\\end{figure}\n"
		return fmt.Sprintf(environment, item.Name, latexText(item.Caption))
	},
	table: func(item *panel.Item, _ int) string { return "\n" + longTable(*item.Table, item.Caption) },
}
