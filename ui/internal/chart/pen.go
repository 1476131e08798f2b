package chart

import (
	"strings"

	"github.com/guptarohit/asciigraph"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// Pen is the look of a line.
type Pen struct {
	Style  theme.Style
	Stroke Stroke
}

// Stroke tells lines apart where there is no colour.
type Stroke int

// The strokes.
const (
	Solid Stroke = iota
	Dashed
	Dotted
	Double
)

var strokes = [...]asciigraph.CharSet{
	Solid:  asciigraph.DefaultCharSet,
	Dashed: {Horizontal: "┄", VerticalLine: "┆"},
	Dotted: {Horizontal: "·", VerticalLine: "·", ArcDownRight: "·", ArcDownLeft: "·", ArcUpRight: "·", ArcUpLeft: "·"},
	Double: {Horizontal: "═", VerticalLine: "║", ArcDownRight: "╔", ArcDownLeft: "╗", ArcUpRight: "╚", ArcUpLeft: "╝"},
}

// Sample returns the pen's mark for a legend.
func (pen Pen) Sample() canvas.Span {
	return canvas.S(pen.Style, strings.Repeat(strokes[pen.Stroke].Horizontal, 2))
}
