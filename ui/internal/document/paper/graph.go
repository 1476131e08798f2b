package paper

import (
	"gonum.org/v1/plot/vg/draw"

	"varscope/ui/internal/content/figure"
)

func (s *sheet) graph(f figure.Graph) {
	s.scale(&s.X, f.Across.Name, f.Across.Unit, f.Across.Range.Lo, f.Across.Range.Hi)
	s.scale(&s.Y, f.Up.Name, f.Up.Unit, f.Up.Range.Lo, f.Up.Range.Hi)
	const bars = 60
	width, tallest := (f.Across.Range.Hi-f.Across.Range.Lo)/bars, (s.Y.Max-s.Y.Min)/4
	for bar, height := range f.Heights(bars) {
		left := f.Across.Range.Lo + float64(bar)*width
		s.fill("", gridInk, box(left, left+0.9*width, s.Y.Min, s.Y.Min+height*tallest))
	}
	for _, curve := range f.Curves {
		style := styleOf(curve.Pen)
		if curve.Name == "" {
			style = draw.LineStyle{Color: stemInk, Width: 0.35}
		}
		s.line(curve.Name, style, sampled(f.Across.Range, f.Within(curve))...)
	}
	for _, p := range f.Points {
		s.marks(p.Name, draw.GlyphStyle{Color: inkOf(p.Role), Radius: 3, Shape: draw.CircleGlyph{}}, point{p.X, p.Y})
	}
}
