package ui

import (
	"fmt"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// panel is one picture or table of a view, with the least room it is useful in.
type panel struct {
	title         string // "" for a panel that fills the view
	width, height int
	draw          func(c canvas.Canvas)
	// scroll, if set, moves the panel's list by a step, and reports whether it could.
	scroll func(c canvas.Canvas, step int) bool
}

// listPanel scrolls through count rows under a header. top is the first row shown.
func listPanel(title string, width, height int, top *int, count int, draw func(c canvas.Canvas, lo, hi int)) panel {
	// The last row says where in the list the panel is, if it does not all fit.
	window := func(c canvas.Canvas) (lo, hi int) {
		if count < c.H {
			return 0, count
		}
		rows := max(c.H-2, 1)
		lo = max(min(*top, count-rows), 0)
		return lo, min(lo+rows, count)
	}
	return panel{title, width, height, func(c canvas.Canvas) {
		lo, hi := window(c)
		if draw(c, lo, hi); hi-lo < count {
			c.Line(0, c.H-1, canvas.S(theme.Key, "↑↓ "), canvas.S(theme.Muted, fmt.Sprintf("%d to %d of %d", lo+1, hi, count)))
		}
	}, func(c canvas.Canvas, step int) bool {
		before, hi := window(c)
		*top = before + step*max((hi-before)/2, 1)
		after, _ := window(c)
		return after != before
	}}
}

// shelf is panels side by side, and page is shelves one above another.
type (
	shelf []panel
	page  []shelf
)

const (
	panelGap  = 2
	fullWidth = 10_000 // for a panel that shares its shelf with none
)

func (s shelf) size() (width, height int) {
	for _, p := range s {
		width, height = width+p.width, max(height, p.height)
	}
	return width + panelGap*(len(s)-1), height
}

func (p page) height() (total int) {
	for _, s := range p {
		_, height := s.size()
		total += height
	}
	return total
}

// paginate lays panels out in order, as many to a page as have their room.
func paginate(panels []panel, width, height int) (pages []page) {
	var shelves []shelf
	for _, p := range panels {
		if last := len(shelves) - 1; last >= 0 {
			if used, _ := shelves[last].size(); used+panelGap+p.width <= width {
				shelves[last] = append(shelves[last], p)
				continue
			}
		}
		shelves = append(shelves, shelf{p})
	}
	for _, s := range shelves {
		_, needed := s.size()
		if last := len(pages) - 1; last >= 0 && pages[last].height()+needed <= height {
			pages[last] = append(pages[last], s)
		} else {
			pages = append(pages, page{s})
		}
	}
	return pages
}

// pages lays the open view out for the screen. It is empty while there is no result.
func (e *explorer) pages() []page {
	if !e.ready() {
		return nil
	}
	width, height := e.bodySize()
	return paginate(e.views[e.view].panels(e), width, height)
}

// place shares the canvas out in proportion to what each panel asks for.
func (p page) place(c canvas.Canvas, visit func(panel, canvas.Canvas)) {
	top, askedHeight, total := 0, 0, p.height()
	for i, s := range p {
		width, height := s.size()
		askedHeight += height
		bottom := c.H * askedHeight / total
		row := c.Sub(0, top, c.W, bottom-top)
		if i < len(p)-1 && row.H > height {
			row = row.Above(1)
		}
		left, askedWidth := 0, 0
		for _, panel := range s {
			askedWidth += panel.width
			right := c.W * askedWidth / width
			visit(panel, row.Sub(left, 0, right-left, row.H))
			left, askedWidth = right+panelGap, askedWidth+panelGap
		}
		top = bottom
	}
}

func (p panel) drawIn(c canvas.Canvas) {
	if p.title != "" {
		c.Rule(c.Text(0, 0, theme.Strong, p.title)+1, 0)
		c = c.Below(1)
	}
	p.draw(c)
}

// scroll moves the page's list, and turns the page when there is no further to go.
func (e *explorer) scroll(pressed string) {
	pages := e.pages()
	if pages == nil {
		return
	}
	step, _ := scrollStep(pressed, 1)
	moved := false
	e.page = min(e.page, len(pages)-1)
	pages[e.page].place(e.body(canvas.New(e.width, e.height, false)), func(p panel, c canvas.Canvas) {
		moved = moved || p.scroll != nil && p.scroll(c.Below(1), step)
	})
	if !moved {
		e.page = min(max(e.page+step, 0), len(pages)-1)
	}
}

// note stands in for a picture that cannot be drawn, and says why.
func note(c canvas.Canvas, reason string) { c.Paragraph(0, theme.Muted, reason) }
