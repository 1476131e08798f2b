package paper

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
)

// ItemOf takes a panel for print. subject says what it is of.
func ItemOf(p panel.Panel, subject string) panel.Item {
	body := p.Body()
	item, sentences := panel.Item{Name: p.Name}, []string{cmp.Or(p.Title, "Returns, VaR and exceptions"), subject, p.About}
	titles := len(sentences)
	switch content := body.Content.(type) {
	case panel.Dashboard:
		item.Figure = content.Plot
	case figure.Figure:
		item.Figure = content
	case table.Table:
		item.Table = new(printable(content))
	case table.Matrix:
		item.Table = new(printable(flattened(content)))
	case panel.Reason:
		sentences[2] = string(content)
	}
	for _, note := range slices.Concat(body.Intro, body.Beside, body.Notes) {
		var parts []string
		for _, line := range note.Items {
			parts = append(parts, plain(line))
		}
		sentences = append(sentences, strings.Join(parts, ", "))
	}
	if body.Content == nil && len(sentences) > titles { // a panel of text alone
		item.Table = &table.Table{Align: "l", Header: table.Headings(p.Title)}
		for _, line := range sentences[titles:] {
			item.Table.Add(line)
		}
		sentences = sentences[:titles]
	}
	item.Caption = format.Sentences(sentences...)
	return item
}

func plain(line rich.Line) (text string) {
	for _, span := range line {
		text += span.Text
	}
	return text
}

func flattened(m table.Matrix) table.Table {
	t := table.Table{Align: "l" + strings.Repeat("r", len(m.Columns)) + "l"}
	t.Header = table.Headings(slices.Concat([]string{""}, m.Columns, []string{m.AsideHeading})...)
	t.Add(slices.Concat([]string{m.SubLabel}, m.Subheadings, []string{""})...)
	for row, name := range m.Rows {
		cells := []string{name}
		for column := range m.Columns {
			cells = append(cells, plain(m.Cell(row, column)))
		}
		aside := ""
		if m.Aside != nil {
			aside = plain(m.Aside(row))
		}
		t.Add(append(cells, aside)...)
	}
	return t
}

// printable drops what only a screen needs: bars, keys, the pointer and padding.
func printable(t table.Table) table.Table {
	rows := slices.Concat([]table.Row{t.Header}, t.Rows)
	if t.Header == nil {
		rows[0] = make(table.Row, len(t.Align))
	}
	if t.Total != nil {
		rows = append(rows, t.Total)
	}
	out, kept := table.Table{}, make([]table.Row, len(rows))
	for column := range len(t.Align) {
		isBar := func(row table.Row) bool { return column < len(row) && row[column].IsBar }
		if slices.ContainsFunc(rows, isBar) || column < len(rows[0]) && rows[0][column].Text == "key" {
			continue
		}
		out.Align += t.Align[column : column+1]
		for i, row := range rows {
			if column < len(row) {
				cell := row[column]
				cell.Text = strings.Join(strings.Fields(strings.TrimPrefix(cell.Text, "▸")), " ")
				kept[i] = append(kept[i], cell)
			}
		}
	}
	out.Header, out.Rows = kept[0], kept[1:]
	return out
}

// TableFormats are the extensions that an item's table can be written in.
var TableFormats = []string{".csv", ".tex", ".md"}

// File writes an item in one of PictureFormats or TableFormats, whichever it has.
func File(item panel.Item, extension string) ([]byte, error) {
	item.Caption = stampedCaption(item)
	switch extension {
	case ".csv":
		return []byte(StampedCSV(CSV(*item.Table), item.Stamp)), nil
	case ".tex":
		return []byte(LaTeX(*item.Table, item.Caption)), nil
	case ".md":
		return []byte(MarkdownText(item.Caption) + "\n\n" + Markdown(*item.Table)), nil
	}
	return picture(item.Figure, item.Stamp, extension)
}

// Slug makes a file name of some words, in letters that every system and LaTeX take.
func Slug(words ...string) string {
	var b strings.Builder
	for _, r := range strings.ToLower(strings.Join(words, " ")) {
		switch spelled := latexRune(r); {
		case r >= 'a' && r <= 'z' || r >= '0' && r <= '9':
			b.WriteRune(r)
		case r == '.':
			b.WriteByte('_')
		case r >= 'а' && r <= 'я' || r >= 'α' && r <= 'ω':
			b.WriteString(strings.Trim(spelled, `$\'`))
		case r > 0x7f && r < 0x250 && strings.HasSuffix(spelled, "}") && spelled[len(spelled)-3] == '{': // an accent, as in \'{e}
			b.WriteByte(spelled[len(spelled)-2])
		case r >= 0x2e80: // CJK and beyond
			b.WriteString("u" + strconv.FormatInt(int64(r), 16))
		default:
			b.WriteByte(' ')
		}
	}
	slug := strings.Join(strings.Fields(b.String()), "-")
	return slug[:min(len(slug), 100)]
}
