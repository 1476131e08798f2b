package ui

import (
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/format"
	"varscope/ui/internal/layout"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/settings"
)

// book is the open view, laid out for the screen. It has no pages while there is no result.
type book struct {
	panels []panel.Panel
	pages  []layout.Page
	open   int // among pages
	reader layout.Reader
}

func (e *explorer) book() (b book) {
	if !e.ready() {
		return b
	}
	b.panels = e.front().Panels(e.context())
	b.pages = layout.Paginate(b.panels, e.room())
	b.reader = e.reader
	b.reader.Keyless = e.printing
	if b.reader.Enlarged {
		b.pages = nil
		for _, p := range b.panels {
			b.pages = append(b.pages, layout.Alone(p))
		}
	}
	b.open = slices.IndexFunc(b.pages, func(page layout.Page) bool { return page.Has(b.reader.Focus) })
	if b.open < 0 {
		b.open, b.reader.Focus = 0, b.panels[0].Name
	}
	return b
}

func (b book) draw(c canvas.Canvas) map[string]layout.Window {
	if len(b.pages) > 1 && !b.reader.Enlarged {
		layout.DrawStrip(c.Sub(0, 0, c.W, layout.StripRows), b.pages, b.open, b.reader.Keyless)
		c = c.Below(layout.StripRows)
	}
	return b.pages[b.open].Draw(c, b.reader)
}

// pageName returns what --page finds the open page by.
func (b book) pageName() string {
	name := b.pages[b.open].Names()[0]
	if b.open > 0 && slices.Contains(b.pages[b.open-1].Names(), name) {
		return strconv.Itoa(b.open + 1)
	}
	return strings.ToLower(name)
}

// shownPanels names the panels of every page.
func (b book) shownPanels() (names []string) {
	for _, page := range b.pages {
		for _, p := range page.Panels() {
			names = append(names, p.Name)
		}
	}
	return names
}

func (e *explorer) turnPage(step int) {
	if b := e.book(); b.pages != nil {
		e.reader.Focus = b.pages[(b.open+step+len(b.pages))%len(b.pages)].Panels()[0].Name
	}
}

func (e *explorer) stepPanel(step int) {
	b := e.book()
	if names := b.shownPanels(); names != nil {
		e.reader.Focus = names[(slices.Index(names, b.reader.Focus)+step+len(names))%len(names)]
	}
}

// scroll moves the list in hand, or else the page's first. With none to move, it goes to the next panel.
func (e *explorer) scroll(step int) {
	b := e.book()
	if b.pages == nil {
		return
	}
	_, body := e.divide(canvas.New(e.width, e.height, e.style()))
	windows := b.draw(body)
	names := b.shownPanels()
	at := slices.Index(names, b.reader.Focus)
	for _, name := range slices.Insert(slices.Clone(names), 0, b.reader.Focus) {
		if w, ok := windows[name]; ok && w.Scrolled(step) != w.Lo {
			e.reader.Tops[name] = w.Scrolled(step)
			return
		}
	}
	e.reader.Focus = names[min(max(at+step, 0), len(names)-1)]
}

// turnTo opens a page by its number or its name.
func (e *explorer) turnTo(wanted string) error {
	pages := e.book().pages
	var names []string
	for i, page := range pages {
		named := func(name string) bool { return strings.EqualFold(name, wanted) }
		if wanted == strconv.Itoa(i+1) || slices.ContainsFunc(page.Names(), named) {
			e.reader.Focus = page.Panels()[0].Name
			return nil
		}
		names = append(names, page.Names()...)
	}
	return settings.Usagef("there is no page %s; at this size the view has %d: %s", wanted, len(pages), strings.Join(names, ", "))
}

// enlarge fills the screen with a panel, by its name.
func (e *explorer) enlarge(wanted string) error {
	e.reader.Focus, e.reader.Enlarged = wanted, true
	names := e.book().shownPanels()
	if slices.Contains(names, wanted) {
		return nil
	}
	e.reader.Enlarged = false
	return settings.Usagef("the %s view has no panel %q; choose %s", e.front().Title(), wanted, format.OneOf(names))
}
