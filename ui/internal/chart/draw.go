package chart

import (
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/figure"
)

// Draw draws any figure.
func Draw(c canvas.Canvas, f figure.Figure) {
	switch f := f.(type) {
	case figure.Band:
		Band(f).Draw(c)
	case figure.Lines:
		drawLines(c, f)
	case figure.Weights:
		drawWeights(c, f)
	case figure.Calendar:
		drawCalendar(c, f)
	case figure.Histogram:
		drawHistogram(c, f)
	case figure.QQ:
		drawQQ(c, f)
	case figure.Curves:
		drawCurves(c, f)
	case figure.Correlogram:
		drawCorrelogram(c, f)
	case figure.Heatmap:
		drawHeatmap(c, f)
	}
}
