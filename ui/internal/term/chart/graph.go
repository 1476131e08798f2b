package chart

import (
	"slices"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/canvas"
)

const pointMark = "●"

func drawGraph(c canvas.Canvas, f figure.Graph) {
	named := slices.DeleteFunc(slices.Clone(f.Curves), func(curve figure.Curve) bool { return curve.Name == "" })
	slices.Reverse(named)
	legend := curveEntries(c.Style, named)
	for _, point := range f.Points {
		if point.Name != "" {
			legend = append(legend, Entry(rich.S(point.Role, pointMark), point.Name))
		}
	}
	c = c.Below(c.Flow(0, 2, max(c.H/4, 1), legend...))
	p, ok := New(c.Above(1), f.Up.Range.Lo, f.Up.Range.Hi, f.Up.Unit)
	if !ok {
		return
	}
	dots, cells := across(f.Across.Range, p.dotWidth()), across(f.Across.Range, p.W)
	for x, height := range f.Heights(p.W) {
		if height > 1e-3 {
			Column(p.Below(p.H-max(p.H/4, 1)), x, height, rich.Bar)
		}
	}
	for _, curve := range f.Curves {
		if curve.Name != "" { // a cell has one colour, so the dots of other curves in it would pass for this one's
			clear(p.dots)
		}
		p.trace(points(dots.Each(f.Within(curve))), curve.Pen, nil)
	}
	for _, point := range f.Points {
		p.Text(cells.Column(point.X), p.Row(point.Y), point.Role, pointMark)
	}
	drawTicks(p.axis(), cells.Ticks(f.Across.Unit), true)
	c.Text(p.gutter()+max(p.W-c.Width(f.Across.Name), 0)/2, c.H-1, rich.Muted, f.Across.Name)
}
