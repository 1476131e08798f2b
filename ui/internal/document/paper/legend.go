package paper

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// entry is a name in a legend, with a sample of what it names.
type entry struct {
	name   string
	sample func(c draw.Canvas)
}

const legendRow, legendSample, legendGap vg.Length = 12, 18, 12

func lettering(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	style := text.Style{Color: color.Black, Font: typeface, XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler}
	style.Font.Size = size
	return style
}

func (s *sheet) legendStyle() text.Style {
	return lettering(s.X.Tick.Label.Font.Size, draw.XLeft, draw.YCenter)
}

// legendPlaces returns the lower left corner of each entry, from the legend's top left, and the height of them all.
func (s *sheet) legendPlaces(width vg.Length) (places []vg.Point, height vg.Length) {
	const indent = 3 * legendGap
	at := vg.Point{X: indent, Y: -legendRow}
	for _, e := range s.legend {
		needed := legendSample + 3 + s.legendStyle().Width(e.name)
		if at.X > indent && at.X+needed > width {
			at = vg.Point{X: indent, Y: at.Y - legendRow}
		}
		places, height = append(places, at), 3-at.Y
		at.X += needed + legendGap
	}
	return places, height
}

// drawLegend puts the legend in rows at the top, where it hides no data, and returns the room below.
func (s *sheet) drawLegend(c draw.Canvas) draw.Canvas {
	places, height := s.legendPlaces(c.Size().X)
	for i, e := range s.legend {
		at := places[i].Add(vg.Point{X: c.Min.X, Y: c.Max.Y})
		e.sample(draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: at, Max: at.Add(vg.Point{X: legendSample, Y: legendRow})}})
		c.FillText(s.legendStyle(), at.Add(vg.Point{X: legendSample + 3, Y: legendRow / 2}), e.name)
	}
	return draw.Crop(c, 0, 0, 0, -height)
}
