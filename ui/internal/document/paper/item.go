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

// ItemOf takes a panel for print. subject says what it is of, for one that has no caption of its own.
func ItemOf(p panel.Panel, subject string) panel.Item {
	body := p.Body()
	item, content := panel.Item{Name: p.Name}, body.Content
	if body.Printed != nil {
		content = body.Printed
	}
	var notes []string
	for _, note := range slices.Concat(body.Intro, body.Beside, body.Notes) {
		var parts []string
		for _, line := range note.Items {
			parts = append(parts, plain(line))
		}
		notes = append(notes, strings.Join(parts, ", "))
	}
	switch content := content.(type) {
	case panel.Dashboard:
		item.Figure = content.Plot
	case figure.Figure:
		item.Figure = content
	case table.Table:
		item.Table = new(printable(content))
	case panel.Reason:
		notes = slices.Insert(notes, 0, string(content))
	case nil: // a panel of text alone
		if notes != nil {
			item.Table = &table.Table{Align: "l", Header: table.Headings(p.Title)}
		}
		for _, line := range notes {
			item.Table.Add(line)
		}
		notes = nil
	}
	item.Caption = cmp.Or(body.Caption, format.Sentences(append([]string{p.Title, subject}, notes...)...))
	return item
}

func plain(line rich.Line) (text string) {
	for _, span := range line {
		text += span.Text
	}
	return text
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
	out, kept := table.Table{Groups: t.Groups}, make([]table.Row, len(rows))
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
		return []byte(StampedCSV(LookingAheadCSV(CSV(*item.Table), item.LooksAhead), item.Stamp)), nil
	case ".tex":
		return []byte(LaTeX(*item.Table, item.Caption)), nil
	case ".md":
		return []byte(MarkdownText(item.Caption) + "\n\n" + Markdown(*item.Table)), nil
	}
	return picture(item.Figure, figureStamp(item), extension)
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
