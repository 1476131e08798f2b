package ui

import (
	"strings"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// view is one of the numbered screens. Its methods other than title and actions are
// called only when the explorer is ready.
type view interface {
	title() string
	panels(e *explorer) []panel
	actions(e *explorer) []action
	explain(e *explorer) []section
}

// loader is a view that needs slow work of its own.
type loader interface {
	// missing returns the next work to do and a comparable key for it, or nil work if there is none.
	missing(e *explorer) (key any, run work)
}

func newViews() []view { return []view{&backtestView{}, &portfolioView{}} }

// Views lists the names of the views.
func Views() (names []string) {
	for _, v := range newViews() {
		names = append(names, strings.ToLower(v.title()))
	}
	return names
}

// panel is one picture or table of a view, with the least room it is useful in.
type panel struct {
	title         string // "" for a panel that fills the view
	width, height int
	draw          func(c canvas.Canvas)
}

// shelf is panels side by side, and page is shelves one above another.
type (
	shelf []panel
	page  []shelf
)

const panelGap = 2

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

// draw shares the canvas out in proportion to what each panel asks for.
func (p page) draw(c canvas.Canvas) {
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
			panel.drawIn(row.Sub(left, 0, right-left, row.H))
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

// note stands in for a picture that cannot be drawn, and says why.
func note(c canvas.Canvas, reason string) { c.Paragraph(0, theme.Muted, reason) }
