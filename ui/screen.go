package ui

import (
	"fmt"
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/format"
	"varscope/ui/internal/theme"
)

// chrome is the rows around the body. A short terminal sheds them, the least needed first.
type chrome struct{ tabs, settings, gap, status, footer int }

func (e *explorer) chrome() (c chrome) {
	rows := func(from int) int { return min(max(e.height-from+1, 0), 1) }
	c = chrome{tabs: rows(12), settings: rows(3), gap: rows(30), status: rows(14), footer: rows(9)}
	if e.printing {
		c.footer = 0
	}
	return c
}

func (e *explorer) margin() int { return min(e.width/60, 1) }

func (e *explorer) bodySize() (width, height int) {
	c := e.chrome()
	return e.width - 2*e.margin(), e.height - c.tabs - c.settings - c.gap - c.status - c.footer
}

// body returns the part of the screen between the header and the status line.
func (e *explorer) body(screen canvas.Canvas) canvas.Canvas {
	rows := e.chrome()
	width, height := e.bodySize()
	return screen.Sub(e.margin(), rows.tabs+rows.settings+rows.gap, width, height)
}

func (e *explorer) draw() canvas.Canvas {
	screen := canvas.New(e.width, e.height, e.options.ASCII)
	rows, body := e.chrome(), e.body(screen)
	inner := screen.Sub(body.X, 0, body.W, screen.H)
	pages := e.pages()

	e.drawTabs(inner.Sub(0, 0, inner.W, rows.tabs))
	e.drawSettings(inner.Sub(0, rows.tabs, inner.W, rows.settings))
	switch {
	case e.overlay != nil:
		panel{title: e.overlay.title(), draw: func(c canvas.Canvas) { e.overlay.draw(e, c) }}.drawIn(body)
	case pages != nil:
		pages[min(e.page, len(pages)-1)].place(body, panel.drawIn)
	case e.fitting != nil:
		e.drawWaiting(body)
	}
	e.drawStatus(inner.Sub(0, body.Y+body.H, inner.W, rows.status), len(pages))
	e.drawMessage(inner.Above(rows.footer))
	e.drawFooter(inner.Sub(0, inner.H-rows.footer, inner.W, rows.footer))
	return screen
}

// drawStatus shows the page, and the first notice or else what was read.
func (e *explorer) drawStatus(c canvas.Canvas, pages int) {
	if !e.ready() || e.overlay != nil {
		return
	}
	if pages > 1 {
		turn := canvas.Line{canvas.S(theme.Strong, fmt.Sprintf("  page %d of %d", min(e.page, pages-1)+1, pages))}
		if !e.printing {
			turn = append(turn, canvas.S(theme.Key, " space"))
		}
		c.Right(0, turn...)
		c.Sub(c.W-c.LineWidth(turn...), 0, c.W, 1).OnClick(func(int) { e.turnPage("space") })
		c = c.Sub(0, 0, c.W-c.LineWidth(turn...), c.H)
	}
	text := canvas.S(theme.Muted, readingSummary(e.result))
	if notices := e.result.Notices(); len(notices) == 1 {
		text = canvas.S(theme.Warning, "Notice: "+notices[0])
	} else if len(notices) > 1 {
		text = canvas.S(theme.Warning, fmt.Sprintf("%d notices: %s", len(notices), notices[0]))
	}
	if e.printing {
		c.Line(0, 0, text)
	} else {
		c.Line(0, 0, canvas.S(theme.Key, "r "), text)
	}
}

// drawMessage covers the last rows with the message, which is never cut short.
func (e *explorer) drawMessage(c canvas.Canvas) {
	if e.message.Text == "" {
		return
	}
	c = c.Below(c.H - len(c.Wrap(e.message.Text)))
	c.Clear()
	c.Paragraph(0, e.message.Style, e.message.Text)
}

func (e *explorer) drawFooter(c canvas.Canvas) {
	var hints []hint
	if e.overlay != nil {
		hints = e.overlay.hints()
	} else {
		for _, a := range e.actions() {
			if a.footer.priority > 0 {
				hints = append(hints, a.footer)
			}
		}
	}
	for len(hints) > 0 {
		var items []canvas.Line
		least := 0
		for i, h := range hints {
			items = append(items, canvas.Line{canvas.S(theme.Key, h.key), canvas.S(theme.Plain, " "+h.label)})
			if h.priority <= hints[least].priority {
				least = i
			}
		}
		if c.LineWidth(slices.Concat(items...)...)+2*(len(items)-1) <= c.W {
			c.Items(0, 0, 2, items...)
			e.clickable(c, 2, items, func(i int) string { return hints[i].key })
			return
		}
		hints = slices.Delete(hints, least, least+1)
	}
}

// drawWaiting shows progress where the results will be. The Backtest view keeps its returns meanwhile.
func (e *explorer) drawWaiting(c canvas.Canvas) {
	if v, ok := e.views[e.view].(*backtestView); ok {
		c = v.drawReturnsAlone(e, c)
	}
	drawProgress(c, e.fitting)
}

func drawProgress(c canvas.Canvas, j *job) {
	if j == nil {
		return
	}
	label, share := j.progress.Now()
	drawBar(c.Below(c.Paragraph(0, theme.Plain, label)), share)
}

func drawBar(c canvas.Canvas, share float64) {
	width := min(c.W-5, 40)
	for x := range width {
		if float64(x) < share*float64(width) {
			c.Set(x, 0, '█', theme.Band)
		} else {
			c.Set(x, 0, '░', theme.Faint)
		}
	}
	c.Text(width+1, 0, theme.Plain, format.Percent(share, 0))
}
