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

// StampedCSV adds a stamp to every row of a CSV, unless there is none.
func StampedCSV(text, stamp string) string {
	if stamp == "" {
		return text
	}
	return withColumn(text, StampColumn, stamp)
}

// LookAheadColumn is added to a CSV of forecasts that were fitted in sample, since it has no title to say so.
const LookAheadColumn = "looks_ahead"

// LookingAheadCSV adds that column if it is to be there.
func LookingAheadCSV(text string, looksAhead bool) string {
	if !looksAhead {
		return text
	}
	return withColumn(text, LookAheadColumn, "true")
}

// withColumn gives every row one more cell, unless the CSV ends with that column already.
// A row is a line, since CSVText lets no line break into a cell.
func withColumn(text, heading, value string) string {
	if first, _, _ := strings.Cut(text, "\n"); strings.HasSuffix(first, ","+heading) {
		return text
	}
	var b strings.Builder
	cell, later := ","+heading, StampCell(value)
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimSuffix(line, "\n") + cell + "\n")
		cell = later
	}
	return b.String()
}

// figureStamp is what a figure says at its top.
func figureStamp(item panel.Item) string {
	if item.LooksAhead {
		return "in sample: the VaR looks ahead" + format.Prefixed("; ", item.Stamp)
	}
	return item.Stamp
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
