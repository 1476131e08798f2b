package paper

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const dotsPerInch = 200

// pngCanvas strokes a long solid line in pieces, since the rasteriser's time grows with the square of a path's length.
type pngCanvas struct {
	vgimg.PngCanvas
	dashed bool
}

func newPNG(width, height vg.Length) *pngCanvas {
	return &pngCanvas{PngCanvas: vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}}
}

func (c *pngCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.dashed = len(pattern) > 0
	c.PngCanvas.SetLineDash(pattern, offset)
}

func (c *pngCanvas) Stroke(path vg.Path) {
	const steps = 48
	if c.dashed || len(path) <= steps || path[len(path)-1].Type != vg.LineComp {
		c.PngCanvas.Stroke(path)
		return
	}
	for from := 0; from < len(path)-1; from += steps {
		piece := slices.Clone(path[from:min(from+steps+1, len(path))])
		piece[0].Type = vg.MoveComp // it starts where the last ended
		c.PngCanvas.Stroke(piece)
	}
}
