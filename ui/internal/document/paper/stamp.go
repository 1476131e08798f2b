package paper

import (
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
)

// StampColumn heads the last column of a CSV that has a stamp. A comment line would break the programs that read it.
const StampColumn = "altered"

// StampCell writes a stamp as it is added to a row of a CSV, after a comma.
func StampCell(stamp string) string {
	if strings.ContainsAny(stamp, `,"`) {
		stamp = `"` + strings.ReplaceAll(stamp, `"`, `""`) + `"`
	}
	return "," + stamp
}

// StampedCSV adds a stamp to every row of a CSV, unless there is none or the CSV has it already.
// A row is a line, since CSVText lets no line break into a cell.
func StampedCSV(text, stamp string) string {
	if heading, _, _ := strings.Cut(text, "\n"); stamp == "" || strings.HasSuffix(heading, ","+StampColumn) {
		return text
	}
	var b strings.Builder
	cell, later := ","+StampColumn, StampCell(stamp)
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimSuffix(line, "\n") + cell + "\n")
		cell = later
	}
	return b.String()
}

// stampedCaption returns an item's caption, followed by its stamp unless it says that already.
func stampedCaption(item panel.Item) string {
	if strings.Contains(item.Caption, item.Stamp) {
		return item.Caption
	}
	return format.Sentences(item.Caption, format.Capitalised(item.Stamp))
}

const stampHeight vg.Length = 12

// stamped writes a stamp at the top of a figure, which may be shown without its caption, and returns the room below.
func (s *sheet) stamped(c draw.Canvas, stamp string) draw.Canvas {
	if stamp == "" {
		return c
	}
	const longest = 110 // letters across the page
	style := s.X.Tick.Label
	style.Color, style.XAlign, style.YAlign, style.Rotation = inkOf(rich.Bad), draw.XRight, draw.YTop, 0
	c.FillText(style, c.Max, s.spell(format.Shortened(format.Capitalised(stamp), longest)))
	return draw.Crop(c, 0, 0, 0, -stampHeight)
}
