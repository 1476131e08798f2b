package ui

import (
	"slices"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/term/layout"
)

// book lays the open view out. It has no pages while there is no result.
func (e *explorer) book() layout.Book {
	reader := e.reader
	reader.Keyless = e.printing
	if !e.ready() {
		return layout.Book{Reader: reader}
	}
	return layout.NewBook(e.front().Panels(e.context()), e.room(), reader)
}

func (e *explorer) turnPage(step int)  { e.reader.Focus = e.book().Turned(step) }
func (e *explorer) stepPanel(step int) { e.reader.Focus = e.book().Beside(step) }

func (e *explorer) scroll(step int) {
	_, body := e.divide(canvas.New(e.width, e.height, e.style()))
	e.reader.Focus = e.book().Scroll(body, step)
}

// turnTo opens a page by its number or its name.
func (e *explorer) turnTo(wanted string) error {
	b := e.book()
	first, names := b.Find(wanted)
	if first == "" {
		const text = "there is no page %s; with these settings and at this size the view has %d: %s"
		return settings.Usagef(text, wanted, len(b.Pages), strings.Join(names, ", "))
	}
	e.reader.Focus = first
	return nil
}

// enlarge fills the screen with a panel, by its name.
func (e *explorer) enlarge(wanted string) error {
	e.reader.Focus, e.reader.Enlarged = wanted, true
	names := e.book().Shown()
	if slices.Contains(names, wanted) {
		return nil
	}
	e.reader.Enlarged = false
	return settings.Usagef("the %s view has no panel %q; choose %s", e.front().Title(), wanted, format.OneOf(names))
}
