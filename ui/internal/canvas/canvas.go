// Package canvas is a grid of styled terminal cells. Everything drawn is clipped to it,
// and control characters are replaced, so no text can overflow or command the terminal.
package canvas

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"varscope/ui/internal/rich"
	"varscope/ui/internal/theme"
)

// Cell is one character on screen.
type Cell struct {
	Rune rune // 0 for the right half of a wide character
	Role rich.Role
}

// Canvas is a rectangle of a screen. Copies share their cells.
type Canvas struct {
	W, H  int
	X, Y  int // of the top left corner, on the screen
	ASCII bool

	rows     [][]Cell
	hotspots *[]hotspot
}

// New returns a blank screen. With ascii, all that is drawn is spelled in ASCII.
func New(width, height int, ascii bool) Canvas {
	c := Canvas{W: max(width, 0), H: max(height, 0), ASCII: ascii, hotspots: new([]hotspot)}
	cells := make([]Cell, c.W*c.H)
	for i := range cells {
		cells[i].Rune = ' '
	}
	for y := range c.H {
		c.rows = append(c.rows, cells[y*c.W:(y+1)*c.W])
	}
	return c
}

// Sub returns the part of a rectangle that lies within c.
func (c Canvas) Sub(x, y, width, height int) Canvas {
	x, y = min(max(x, 0), c.W), min(max(y, 0), c.H)
	c.X, c.Y = c.X+x, c.Y+y
	c.W, c.H = min(max(width, 0), c.W-x), min(max(height, 0), c.H-y)
	return c
}

// Below returns c without its first rows.
func (c Canvas) Below(rows int) Canvas { return c.Sub(0, rows, c.W, c.H) }

// Above returns c without its last rows.
func (c Canvas) Above(rows int) Canvas { return c.Sub(0, 0, c.W, c.H-rows) }

// Contains reports whether a position lies within c.
func (c Canvas) Contains(x, y int) bool { return x >= 0 && x < c.W && y >= 0 && y < c.H }

// At returns a cell, or a blank outside c.
func (c Canvas) At(x, y int) Cell {
	if !c.Contains(x, y) {
		return Cell{Rune: ' '}
	}
	return c.rows[c.Y+y][c.X+x]
}

// Set draws one narrow glyph.
func (c Canvas) Set(x, y int, glyph rune, role rich.Role) {
	if c.ASCII {
		glyph = rune(spell(glyph)[0])
	}
	c.put(x, y, Cell{glyph, role})
}

// Clear blanks the canvas.
func (c Canvas) Clear() {
	for y := range c.H {
		for x := range c.W {
			c.put(x, y, Cell{Rune: ' '})
		}
	}
}

func (c Canvas) put(x, y int, cell Cell) {
	if !c.Contains(x, y) {
		return
	}
	row, x := c.rows[c.Y+y], c.X+x
	// Half of a wide character cannot stay behind.
	if row[x].Rune == 0 {
		row[x-1].Rune = ' '
	}
	if x+1 < len(row) && row[x+1].Rune == 0 {
		row[x+1].Rune = ' '
	}
	row[x] = cell
}

// Text draws s, ending it with an ellipsis if it does not fit, and returns the column after it.
func (c Canvas) Text(x, y int, role rich.Role, s string) int {
	for _, r := range c.spell(s) {
		if unicode.IsControl(r) {
			r = '?'
		}
		width := runeWidth(r)
		if x+width > c.W {
			if x <= c.W {
				c.Set(c.W-1, y, '…', role)
			}
			return c.W + 1
		}
		if width > 0 {
			c.put(x, y, Cell{r, role})
		}
		if width == 2 && c.Contains(x, y) {
			c.put(x+1, y, Cell{0, role})
		}
		x += width
	}
	return x
}

// Width returns the columns that Text would use.
func (c Canvas) Width(s string) (width int) {
	for _, r := range c.spell(s) {
		width += runeWidth(r)
	}
	return width
}

func runeWidth(r rune) int {
	switch {
	case r < 0xAD || r >= 0x2500 && r < 0x25F0:
		return 1
	case unicode.In(r, unicode.M, unicode.Cf, unicode.Zl, unicode.Zp, unicode.Regional_Indicator) || r >= 0x1F3FB && r <= 0x1F3FF:
		return 0 // dropped: these join or reorder their neighbours, which terminals measure differently
	}
	return ansi.StringWidth(string(r))
}

// Run is a stretch of one role within a row.
type Run struct {
	rich.Span
	X, Width int
}

// Runs returns a row as stretches of one role, without its trailing blanks.
func (c Canvas) Runs(y int) (runs []Run) {
	row := c.rows[c.Y+y][c.X : c.X+c.W]
	for len(row) > 0 && row[len(row)-1].Rune == ' ' && row[len(row)-1].Role != rich.Selected {
		row = row[:len(row)-1]
	}
	var text []rune
	for x := 0; x < len(row); {
		run := Run{Span: rich.Span{Role: row[x].Role}, X: x}
		for text = text[:0]; x < len(row) && row[x].Role == run.Role; x++ {
			if row[x].Rune != 0 {
				text = append(text, row[x].Rune)
			}
		}
		run.Text, run.Width = string(text), x-run.X
		runs = append(runs, run)
	}
	return runs
}

// Render returns the canvas as lines of text in a theme.
func (c Canvas) Render(t *theme.Theme) string {
	var b strings.Builder
	for y := range c.H {
		if y > 0 {
			b.WriteByte('\n')
		}
		for _, run := range c.Runs(y) {
			b.WriteString(t[run.Role].Begin)
			b.WriteString(run.Text)
			b.WriteString(t[run.Role].End)
		}
	}
	return b.String()
}

// String returns the canvas as plain text.
func (c Canvas) String() string { return c.Render(new(theme.Theme)) }
