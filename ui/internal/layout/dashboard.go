package layout

import (
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/rich"
)

// dashboardAreas are the parts of a dashboard. Any may be empty on a small screen.
type dashboardAreas struct {
	plot, legend, divider, card, summary, readout, params, score, verdict canvas.Canvas
}

func divide(c canvas.Canvas, d panel.Dashboard) (a dashboardAreas) {
	takeRows := func(rows, leaving int) canvas.Canvas {
		if c.H-rows < leaving {
			rows = 0
		}
		taken := c.Below(c.H - rows)
		c = c.Above(rows)
		return taken
	}
	hasCard := c.W >= 66 && c.H >= 11
	if !hasCard {
		a.summary = takeRows(1, 0)
	}
	a.verdict = takeRows(1+min(77/max(c.W, 1), 1)+min(45/max(c.W, 1), 1), 5) // the longest sentence, wrapped
	if d.Score != nil {
		a.score = takeRows(2, 8)
	}
	if len(d.Params) > 1 && 58+10*len(d.Params) > c.W {
		a.params = takeRows(1, 14)
	}
	a.readout = takeRows(1, 6)
	takeRows(1, 28)
	if hasCard {
		width := min(max(c.W/4, 25), 34)
		a.card = c.Sub(c.W-width, 0, width, c.H)
		a.divider = c.Sub(c.W-width-2, 0, 1, c.H)
		c = c.Sub(0, 0, c.W-width-3, c.H)
	}
	a.legend = takeRows(1, 10)
	a.plot = c
	return a
}

func drawDashboard(c canvas.Canvas, d panel.Dashboard) {
	a, band := divide(c, d), chart.Band(d.Plot)
	if d.Waiting != nil {
		if a.card.W > 0 {
			band.Draw(a.plot, nil)
			c = a.card
		}
		DrawProgress(c, *d.Waiting)
		return
	}
	plot, plotted := band.Draw(a.plot, moveCursor)
	if plotted {
		a.legend.Items(2, 0, 2, band.Legend(a.plot, plot)...)
	} else if a.card.W == 0 {
		a.card = a.plot // too small for a plot, but not for a few figures
	}
	drawNotes(a.score, d.Score)
	for y := range a.divider.H {
		a.divider.Set(0, y, '│', rich.Faint)
	}
	drawCard(a.card, d.Card)
	a.summary.Items(0, 0, 2, d.Summary...)
	if a.params.H > 0 {
		a.params.Items(0, 0, 2, d.Params...)
		a.readout.Items(0, 0, 2, d.Readout...)
	} else {
		a.readout.Items(0, 0, 2, slices.Concat(d.Readout, d.Params)...)
	}
	a.verdict.Paragraph(0, d.Verdict.Role, d.Verdict.Text)
}
