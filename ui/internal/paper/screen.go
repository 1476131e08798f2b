package paper

import (
	"encoding/xml"
	"fmt"
	"image/color"
	"strings"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/format"
	"varscope/ui/internal/theme"
)

func escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(format.Safe(s))) // a Builder takes any write
	return b.String()
}

func hex(c color.Color) string {
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

// Screen draws a canvas as a dark terminal would show it.
func Screen(c canvas.Canvas) string {
	const (
		cellWidth, cellHeight, margin = 8.43, 16, 12 // a 14-pixel monospace font
		paper, ink                    = "#16181d", "#d8dbe0"
	)
	var b strings.Builder
	width, height := float64(c.W)*cellWidth+2*margin, c.H*cellHeight+2*margin
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %d" width="%.0[1]f" height="%[2]d" xml:space="preserve" `+
		`font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="14">`+"\n"+`<rect width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n", width, height, paper)
	for y := range c.H {
		for _, run := range c.Runs(y) {
			look, fill, weight := theme.Of(run.Role), ink, ""
			left, top := margin+float64(run.X)*cellWidth, margin+y*cellHeight
			if look.Rich != nil {
				fill = hex(look.Rich)
			}
			if look.Bold {
				weight = ` font-weight="bold"`
			}
			if look.Reverse {
				fmt.Fprintf(&b, `<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="%s"/>`, left, top, float64(run.Width)*cellWidth, cellHeight, fill)
				fill = paper
			}
			// Blanks at the ends are measured out here, since some viewers drop them.
			text := strings.TrimLeft(run.Text, " ")
			left += float64(len(run.Text)-len(text)) * cellWidth
			if text = strings.TrimRight(text, " "); text != "" {
				fmt.Fprintf(&b, `<text x="%.1f" y="%d" fill="%s"%s textLength="%.1f">%s</text>`,
					left, top+cellHeight-4, fill, weight, float64(c.Width(text))*cellWidth, strings.ReplaceAll(escape(text), " ", "\u00a0"))
			}
		}
		b.WriteByte('\n')
	}
	return b.String() + "</svg>\n"
}
