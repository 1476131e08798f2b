package chart

import (
	"strings"

	"github.com/guptarohit/asciigraph"

	"varscope/ui/internal/figure"
	"varscope/ui/internal/rich"
)

var strokes = [...]asciigraph.CharSet{
	figure.Solid:  asciigraph.DefaultCharSet,
	figure.Dashed: {Horizontal: "┄", VerticalLine: "┆"},
	figure.Dotted: {Horizontal: "·", VerticalLine: "·", ArcDownRight: "·", ArcDownLeft: "·", ArcUpRight: "·", ArcUpLeft: "·"},
	figure.Double: {Horizontal: "═", VerticalLine: "║", ArcDownRight: "╔", ArcDownLeft: "╗", ArcUpRight: "╚", ArcUpLeft: "╝"},
}

// sample returns a pen's mark for a legend.
func sample(pen figure.Pen) rich.Span {
	return rich.S(pen.Role, strings.Repeat(strokes[pen.Stroke].Horizontal, 2))
}
