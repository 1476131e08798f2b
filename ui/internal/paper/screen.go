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

const (
	cellWidth, cellHeight, margin = 8.43, 16, 12 // a 14-pixel monospace font
	ground, ink                   = "#16181d", "#d8dbe0"
)

// widthOf returns the pixels of some cells. The conversion keeps the product from being fused with a later sum.
func widthOf(cells int) float64 { return float64(float64(cells) * cellWidth) }

// Screen draws a canvas as a dark terminal would show it.
func Screen(c canvas.Canvas) string {
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %d" width="%.0[1]f" height="%[2]d" `,
		widthOf(c.W)+2*margin, c.H*cellHeight+2*margin)
	b.WriteString(`xml:space="preserve" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="14">` + "\n")
	b.WriteString(`<rect width="100%" height="100%" rx="8" fill="` + ground + `"/>` + "\n")
	for y := range c.H {
		for _, run := range c.Runs(y) {
			writeRun(&b, run, margin+y*cellHeight)
		}
		b.WriteByte('\n')
	}
	return b.String() + "</svg>\n"
}

func writeRun(b *strings.Builder, run canvas.Run, top int) {
	look, left := theme.Of(run.Role), margin+widthOf(run.X)
	fill, weight := ink, ""
	if look.Rich != nil {
		fill = hex(look.Rich)
	}
	if look.Bold {
		weight = ` font-weight="bold"`
	}
	if look.Reverse {
		fmt.Fprintf(b, `<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="%s"/>`, left, top, widthOf(run.Width), cellHeight, fill)
		fill = ground
	}
	// Blanks at the ends are measured out here, since some viewers drop them.
	text := strings.TrimLeft(run.Text, " ")
	left += widthOf(len(run.Text) - len(text))
	text = strings.TrimRight(text, " ")
	if text != "" {
		fmt.Fprintf(b, `<text x="%.1f" y="%d" fill="%s"%s textLength="%.1f">%s</text>`, left, top+cellHeight-4, fill, weight,
			widthOf(canvas.Canvas{}.Width(text)), strings.ReplaceAll(escape(text), " ", "\u00a0"))
	}
}
