package ui

import (
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/layout"
)

// pages lays the open view out for the screen. It is empty while there is no result.
func (e *explorer) pages() []layout.Page {
	if !e.ready() {
		return nil
	}
	return layout.Paginate(e.front().Panels(e.context()), e.room())
}

func (e *explorer) turnPage(step int) {
	pages := max(len(e.pages()), 1)
	e.page = (min(e.page, pages-1) + step + pages) % pages
}

// scroll moves the page's list, and turns the page when there is no further to go.
func (e *explorer) scroll(step int) {
	pages := e.pages()
	if pages == nil {
		return
	}
	e.page = min(e.page, len(pages)-1)
	body := e.body(canvas.New(e.width, e.height, canvas.Style{}))
	if !pages[e.page].Scroll(body, e.scrolls, step) {
		e.page = min(max(e.page+step, 0), len(pages)-1)
	}
}
