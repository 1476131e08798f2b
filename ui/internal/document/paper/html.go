package paper

import (
	_ "embed" // for the style sheet
	"encoding/base64"
	"fmt"
	"html"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
)

//go:embed page.css
var styleSheet string

const htmlStart = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>%[1]s</title>
<style>
%[2]s</style>
<h1>%[1]s</h1>
`

func htmlText(s string) string { return html.EscapeString(format.Safe(s)) }

func htmlProse(s string) string { return htmlText(withMinus(s)) }

// htmlMarkup embeds the figures' SVG files as images, in which nothing can run. It fails on a formula that it cannot set.
func htmlMarkup(v *volume, files map[string][]byte) (markup, error) {
	formulas := map[string]string{}
	for _, block := range v.blocks {
		if block.Formula != "" {
			set, err := MathML(block.Formula)
			if err != nil {
				return markup{}, err
			}
			formulas[block.Formula] = `<div class="formula">` + set + "</div>\n"
		}
	}
	return markup{
		start: fmt.Sprintf(htmlStart, htmlText(v.title), styleSheet), contents: htmlContents(v.headings), end: "</html>\n",
		escape: htmlProse, paragraph: "<p>%s</p>\n", table: htmlTable,
		code:    func(source string) string { return "<pre>" + htmlText(source) + "</pre>\n" },
		formula: func(source string) string { return formulas[source] },
		list: func(entries []string) string {
			return "<ul>\n" + eachOf(entries, "<li>%s</li>\n", htmlProse) + "</ul>\n"
		},
		heading: func(h heading) string {
			tag := "h2"
			if h.sub {
				tag = "h3"
			}
			return fmt.Sprintf("<%s id=\"section.%s\">%[2]s&ensp;%s</%[1]s>\n", tag, h.number, htmlText(h.title))
		},
		figure: func(l label) string {
			const element = `<figure id="%s"><img alt="%s" src="data:image/svg+xml;base64,%s">` +
				"\n<figcaption><b>%[2]s.</b> %[4]s</figcaption></figure>\n"
			svg := base64.StdEncoding.EncodeToString(files["figures/"+l.item.Name+".svg"])
			return fmt.Sprintf(element, l.item.Name, l, svg, htmlProse(l.item.Caption))
		},
		cite: func(l label) string {
			page := ""
			if l.volume != v {
				page = l.volume.name + ".html"
			}
			return fmt.Sprintf(`<a href="%s#%s">%s</a>`, page, l.item.Name, l)
		},
	}, nil
}

func htmlContents(headings []heading) string {
	var b strings.Builder
	for _, h := range headings {
		class := ""
		if h.sub {
			class = ` class="sub"`
		}
		fmt.Fprintf(&b, "<a%s href=\"#section.%s\"><span>%[2]s </span>%s</a>\n", class, h.number, htmlText(h.title))
	}
	return "<nav><h2>Contents</h2><div>\n" + b.String() + "</div></nav>\n"
}

func htmlTable(l label) string {
	var b strings.Builder
	opening := fmt.Sprintf(` id="%s"><figcaption><b>%s.</b> %s`, l.item.Name, l, htmlProse(l.item.Caption))
	for _, part := range fitted(*l.item.Table, timesWidth) {
		long, tight := "", ""
		if part.height() > shortTable {
			long = ` class="long"`
		}
		if part.size == tightType {
			tight = ` class="tight"`
		}
		fmt.Fprintf(&b, "<figure%s%s</figcaption>\n", long, opening)
		fmt.Fprintf(&b, `<div class="table"><table%s style="--pad: %.2fem"><thead>`, tight, part.gap/2/part.size)
		b.WriteString(htmlGroups(part.Groups) + htmlRow(part, "th", part.Header) + "</thead><tbody>\n")
		for _, row := range part.Rows {
			b.WriteString(htmlRow(part, "td", row))
		}
		b.WriteString("</tbody></table></div></figure>\n")
		opening = fmt.Sprintf("><figcaption><b>%s</b>, continued.", l)
	}
	return b.String()
}

func htmlGroups(groups []table.Group) (row string) {
	if groups == nil {
		return ""
	}
	for _, group := range groups {
		title := ""
		if group.Title != "" {
			title = "<div>" + htmlText(group.Title) + "</div>"
		}
		row += fmt.Sprintf(`<th class="group" colspan="%d">%s</th>`, group.Columns, title)
	}
	return "<tr>" + row + "</tr>\n"
}

func htmlRow(part fittedTable, tag string, row table.Row) string {
	var b strings.Builder
	for i, cell := range row {
		attributes := ""
		switch {
		case part.runsOn(row, i):
			attributes = fmt.Sprintf(` class="wrap" colspan="%d"`, len(part.Align)-i)
		case tag == "td" && part.wraps(row, i):
			attributes = fmt.Sprintf(` class="wrap" style="max-width: %.1fem"`, part.widths[i]/part.size)
		case part.Align[i] == 'r':
			attributes = ` class="r"`
		}
		fmt.Fprintf(&b, "<%s%s>%s</%[1]s>", tag, attributes, htmlText(cell.Text))
	}
	return "<tr>" + b.String() + "</tr>\n"
}
