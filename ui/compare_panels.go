package ui

import (
	"fmt"
	"slices"
	"strconv"

	"varscope/model/backtest"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

func (v *compareView) heading(g *grid, column int) string {
	return g.columns[column] + []string{"%", " d", ""}[v.axis]
}

func (v *compareView) drawGrid(c canvas.Canvas, e *explorer, g *grid) {
	const labelWidth, leastWidth, notes = 23, 9, 4
	columns, selected := len(g.columns), v.selected(g)
	width := min(max((c.W-labelWidth)/columns, leastWidth), 14)
	shown, rows := min(columns, max((c.W-labelWidth)/width, 1)), min(len(g.Cells)/columns, max(c.H-2-notes, 1))
	left, top := scrolled(selected%columns, columns, shown), scrolled(selected/columns, len(g.Cells)/columns, rows)

	c.Text(0, 1, theme.Muted, "expected")
	for y := range rows {
		c.Text(0, y+2, theme.Plain, clip(g.Cells[(top+y)*columns].Settings.ModelTitle(), labelWidth))
	}
	for x := range shown {
		column := c.Sub(labelWidth+x*width, 0, width, c.H)
		column.Right(0, canvas.S(theme.Strong, clip(v.heading(g, left+x), width-1)))
		column.Right(1, canvas.S(theme.Muted, format.Fixed(float64(len(g.Dates))*(1-g.Cells[left+x].Settings.Confidence), 1)+"    "))
		for y := range rows {
			cell := (top+y)*columns + left + x
			column.Right(y+2, cellLine(g.Cells[cell], cell == selected)...)
			column.Sub(0, y+2, width, 1).OnClick(func(int) {
				if v.selectCell(g, cell); cell == selected {
					v.open(e, g)
				}
			})
		}
	}
	if shown < columns {
		c.Text(0, 0, theme.Muted, fmt.Sprintf("%d of %d columns: ←→", shown, columns))
	}

	below := c.Below(rows + 2)
	below.Text(0, 0, theme.Muted, fmt.Sprintf("Kupiec: ✓ pass ✗ reject.  Basel, last %d days only: G green Y yellow R red", min(len(g.Dates), backtest.BaselDays)))
	below.Text(0, 1, theme.Plain, fmt.Sprintf("All judged on the same %s: %s", format.Count(len(g.Dates), "day"), g.Period))
	if err := g.Cells[selected].Err; err != nil {
		below.Paragraph(2, theme.Warning, "n/a: "+err.Error())
	} else if next := g.pending(); next >= 0 {
		drawBar(below.Below(below.Paragraph(2, theme.Plain, fmt.Sprintf("Computing cell %d of %d", next+1, len(g.Cells)))), float64(next)/float64(len(g.Cells)))
	} else {
		_, verdict := g.Cells[selected].Result.Verdict()
		below.Paragraph(2, theme.Strong, verdict)
	}
}

func cellLine(cell study.Cell, selected bool) canvas.Line {
	line := canvas.Row(theme.Muted, "…    ")
	if r := cell.Result; r != nil {
		zone := zoneSpan(r.Basel.Zone)
		line = canvas.Line{canvas.S(theme.Plain, strconv.Itoa(len(r.Exceptions))), canvas.S(theme.Good, " ✓ "), canvas.S(zone.Style, zone.Text[:1])}
		if r.Kupiec.Reject {
			line[1] = canvas.S(theme.Bad, " ✗ ")
		}
	} else if cell.Err != nil {
		line = canvas.Row(theme.Muted, "n/a    ")
	}
	if selected {
		line[0] = canvas.S(theme.Selected, "▸"+line[0].Text)
	}
	return line
}

func (v *compareView) drawPreview(c canvas.Canvas, g *grid) {
	if r := g.Cells[v.selected(g)].Result; r != nil {
		c.Text(0, 0, theme.Plain, report.Title(r))
		chart.Band{Dates: r.TestedDates(), Dated: r.Subject.Dated, Sample: r.Tested(), Shown: r.Days, Cursor: -1, Unit: unitOf(r), Show: r.Subject.Show}.Draw(c.Below(1))
	}
}

// drawRanking ranks the cells that can be compared with the selected one.
func (v *compareView) drawRanking(c canvas.Canvas, g *grid) {
	chosen := g.Cells[v.selected(g)].Settings
	var order []int
	for i, cell := range g.Cells {
		if cell.Result != nil && cell.Settings.Rivals(chosen) {
			order = append(order, i)
		}
	}
	if order == nil {
		note(c, "No cell of this column has a result yet.")
		return
	}
	slices.SortFunc(order, func(a, b int) int { return g.placings[a].Rank - g.placings[b].Rank })
	rows := []canvas.Line{canvas.Row(theme.Muted, "", "model", "window", "loss", "FZ0", "DM p", "against the leader")}
	for _, i := range order[:min(len(order), max(c.H-3, 1))] {
		r, placing := g.Cells[i].Result, g.placings[i]
		standing := canvas.S(theme.Good, "as good: only noise")
		if placing.Rank == 1 {
			standing = canvas.S(theme.Strong, "the leader")
		} else if placing.Versus.Reject {
			standing = canvas.S(theme.Bad, "worse")
		}
		rows = append(rows, append(canvas.Row(theme.Plain, strconv.Itoa(placing.Rank), clip(r.Settings.ModelTitle(), 23), strconv.Itoa(r.Settings.Spec.Window),
			format.Number(r.QuantileLoss), report.FZ0(r), report.PValue(placing.Versus)), standing))
	}
	c.Text(0, c.Table(0, "rlrrrrl", rows)+1, theme.Muted,
		fmt.Sprintf("%s at %s; lower is better. DM is the Diebold-Mariano test.", g.Cells[order[0]].Result.Subject.Name, format.Level(chosen.Confidence)))
}
