package layout

import (
	"varscope/data"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/table"
)

// Titled draws a title with its rule, and returns the canvas below it. An empty title takes no row.
func Titled(c canvas.Canvas, title string) canvas.Canvas {
	if title == "" {
		return c
	}
	c.Rule(c.Text(0, 0, rich.Strong, title)+1, 0)
	return c.Below(1)
}

// DrawBody draws a panel's content and notes. top is the first row to show of a list that scrolls.
func DrawBody(c canvas.Canvas, body panel.Body, top int) {
	c = c.Below(drawNotes(c, body.Intro))
	switch content := body.Content.(type) {
	case figure.Figure:
		chart.Draw(c.Above(len(body.Notes)), content, moveCursor)
		drawNotes(c.Below(c.H-len(body.Notes)), body.Notes)
	case table.Table:
		drawNotes(c.Below(drawTable(c, content, body, top)), body.Notes)
	case table.Matrix:
		drawNotes(c.Below(drawMatrix(c, content, body.Pick)), body.Notes)
	case panel.Reason:
		c.Paragraph(0, rich.Muted, string(content))
	case panel.Progress:
		DrawProgress(c, content)
	case panel.Pair:
		DrawBody(c.Sub(0, 0, content.LeftWidth, c.H), content.Left, 0)
		DrawBody(c.Sub(content.LeftWidth+3, 0, c.W, c.H), content.Right, 0)
	case panel.Dashboard:
		drawDashboard(c, content)
	}
}

// drawNotes returns the row after the notes.
func drawNotes(c canvas.Canvas, notes []panel.Note) (y int) {
	for _, note := range notes {
		switch {
		case note.Progress != nil:
			y += DrawProgress(c.Below(y), *note.Progress)
		case note.Wrap:
			y = c.Paragraph(y, note.Items[0][0].Role, note.Items[0][0].Text)
		default:
			c.Items(note.Indent, y, 2, note.Items...)
			y++
		}
	}
	return y
}

// DrawProgress draws a label over a bar, and returns the row after them.
func DrawProgress(c canvas.Canvas, p panel.Progress) int {
	if p.Label == "" {
		return 0
	}
	y := c.Paragraph(0, rich.Plain, p.Label)
	width := min(c.W-5, 40)
	for x := range width {
		if float64(x) < p.Share*float64(width) {
			c.Set(x, y, '█', rich.Band)
		} else {
			c.Set(x, y, '░', rich.Faint)
		}
	}
	c.Text(width+1, y, rich.Plain, format.Percent(p.Share, 0))
	return y + 1
}

func moveCursor(date data.Date) any { return msg.MoveCursor{Date: date} }
