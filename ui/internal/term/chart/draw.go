package chart

import (
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/term/canvas"
)

// IsTrue reports whether a canvas has the rows to draw a figure's levels about where they lie.
func IsTrue(c canvas.Canvas, f figure.Figure) bool {
	switch f := f.(type) {
	case figure.Band:
		return Band(f).isTrue(c.Above(1))
	case figure.Sweep:
		return sweepIsTrue(c, f)
	}
	return true
}

// Draw draws any figure. pick may be nil.
func Draw(c canvas.Canvas, f figure.Figure, pick Pick) {
	switch f := f.(type) {
	case figure.Band:
		area := c.Above(1)
		if p, ok := Band(f).Draw(area, pick); ok {
			c.Items(0, area.H, 2, Band(f).Legend(area, p)...)
		}
	case figure.Overview:
		drawOverview(c, f)
	case figure.Lines:
		drawLines(c, f, pick)
	case figure.Weights:
		drawWeights(c, f, pick)
	case figure.Calendar:
		drawCalendar(c, f)
	case figure.Histogram:
		drawHistogram(c, f)
	case figure.Outlook:
		drawOutlook(c, f)
	case figure.Sweep:
		DrawSweep(c, f, nil)
	case figure.Ratios:
		drawRatios(c, f)
	case figure.Strips:
		DrawStrips(c, f, nil)
	case figure.Tallies:
		drawTallies(c, f)
	case figure.Chance:
		drawChance(c, f)
	case figure.QQ:
		drawQQ(c, f)
	case figure.Curves:
		drawCurves(c, f)
	case figure.Graph:
		drawGraph(c, f)
	case figure.Correlogram:
		drawCorrelogram(c, f)
	case figure.Heatmap:
		drawHeatmap(c, f)
	}
}
