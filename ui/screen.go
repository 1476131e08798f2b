package ui

import (
	"slices"

	"varscope/data"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/store/tour"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/term/layout"
	"varscope/ui/internal/view"
)

// chrome is the rows around the body. A short terminal sheds them, the least needed first.
type chrome struct{ tabs, settings, gap, status, footer int }

func (e *explorer) chrome() chrome {
	rowFrom := func(height int) int { return min(max(e.height-height+1, 0), 1) }
	c := chrome{tabs: rowFrom(12), settings: rowFrom(3), gap: rowFrom(30), status: rowFrom(14), footer: rowFrom(9)}
	if e.printing {
		c.footer = 0
	}
	extra := min(len(e.header().Rows(e.ruler()))-1, e.height/8)
	c.settings += extra
	if extra > 0 && c.gap == 0 && len(e.notices()) == 0 {
		c.status = 0 // what was read gives way, so that the plot keeps its rows
	}
	if caption := e.caption(); caption != nil {
		c.status = min(len(caption), e.height/3)
	}
	return c
}

// caption returns that of a tour's stop or of a scene, which takes the place of the status line.
func (e *explorer) caption() []rich.Line {
	switch {
	case e.printing || e.dialog != nil:
	case e.options.Tour != nil:
		return captionLines(e.options.Tour, e.arrival.failure, e.ruler())
	case e.showsScene():
		return captionLines(&tour.Tour{Stops: []tour.Stop{*e.scene}}, "", e.ruler())[1:] // it needs no title
	}
	return nil
}

func (e *explorer) margin() int { return min(e.width/60, 1) }

// ruler measures text as the screen would show it.
func (e *explorer) ruler() canvas.Canvas {
	return canvas.Canvas{W: e.width - 2*e.margin(), Style: e.style()}
}

func (e *explorer) header() header {
	h := header{Context: e.context(), Open: e.view, Tabs: e.offered(), Varied: e.varied(), Played: e.played(), Clickable: e.dialog == nil}
	for _, v := range e.views {
		h.Views = append(h.Views, v.Title())
	}
	return h
}

// bodySize returns that of the screen between the header and the status line.
func (e *explorer) bodySize() panel.Size {
	c := e.chrome()
	return panel.Size{Width: e.width - 2*e.margin(), Height: e.height - c.tabs - c.settings - c.gap - c.status - c.footer}
}

// divide shares the body out between any dialog and the view.
func (e *explorer) divide(screen canvas.Canvas) (forDialog, forView canvas.Canvas) {
	rows, size := e.chrome(), e.bodySize()
	body := screen.Sub(e.margin(), rows.tabs+rows.settings+rows.gap, size.Width, size.Height)
	if e.dialog == nil {
		return body.Above(body.H), body
	}
	taken := e.dialogContext().Room
	forDialog = body.Sub(0, 0, taken.Width, taken.Height+1)
	if taken.Width < body.W {
		return forDialog, body.Sub(taken.Width+2, 0, body.W, body.H)
	}
	return forDialog, body.Below(forDialog.H + 1)
}

// room returns the size that the view has.
func (e *explorer) room() panel.Size {
	_, c := e.divide(canvas.Canvas{W: e.width, H: e.height})
	return panel.Size{Width: c.W, Height: c.H}
}

func (e *explorer) draw() canvas.Canvas {
	screen := canvas.New(e.width, e.height, e.style())
	rows, inner := e.chrome(), screen.Sub(e.margin(), 0, e.bodySize().Width, screen.H)
	forDialog, body := e.divide(screen)

	header := e.header()
	header.DrawTabs(inner.Sub(0, 0, inner.W, rows.tabs))
	header.DrawSettings(inner.Sub(0, rows.tabs, inner.W, rows.settings))
	switch {
	case body.H == 0 || body.W == 0:
	case e.ready():
		e.book().Draw(body)
	case e.fitting != nil:
		layout.DrawBody(body, e.waiting(), 0)
	}
	status := inner.Above(rows.footer).Below(inner.H - rows.footer - rows.status)
	if caption := e.caption(); caption != nil {
		for y, line := range caption {
			status.Line(0, y, line...)
		}
	} else if brief := e.listBrief(); brief != nil {
		status.Line(0, 0, brief...)
	} else if e.ready() && body.H > 0 && body.W > 0 && e.hasStatus() {
		drawStatus(status, e.result, e.notices(), e.printing)
	}
	if e.dialog != nil {
		screen.OnClick(func(int) any { return nil }) // only the dialog and the footer take clicks
		e.dialog.Draw(e.dialogContext(), layout.Titled(forDialog, e.dialog.Title()))
	}
	drawMessage(inner.Above(rows.footer), e.message)
	footer := inner.Sub(0, inner.H-rows.footer, inner.W, rows.footer)
	if e.list == nil || e.dialog != nil || !e.list.Draw(e.dialogContext(), footer) {
		drawFooter(footer, e.hints())
	}
	return screen
}

// hasStatus reports whether there is a notice, or news of what was read. A simulated market and a desk's pairing are always named.
func (e *explorer) hasStatus() bool {
	s := e.result.Settings
	isNews := e.greeted == nil || !slices.Equal(e.greeted.Settings.Files, s.Files) || e.greeted.Settings.Read != s.Read
	return isNews || e.printing || len(e.notices()) > 0 || settings.Simulated(s) || !settings.Modelled(s)
}

// listBrief describes the value that was just stepped to, unless a notice needs the status line.
func (e *explorer) listBrief() rich.Line {
	if e.list == nil || e.printing || len(e.notices()) > 0 {
		return nil
	}
	return e.list.Brief(e.dialogContext())
}

// waiting returns what to show where the results will be.
func (e *explorer) waiting() panel.Body {
	if waiter, ok := e.front().(view.Waiter); ok {
		return waiter.Waiting(e.context())
	}
	return panel.Body{Content: e.fitting.progress()}
}

// notices lists those of the days on screen that have not been dismissed. That of a shock is in the header instead.
func (e *explorer) notices() []data.Message {
	if e.result == nil {
		return nil
	}
	return slices.DeleteFunc(e.result.ScreenNotices(), func(notice data.Message) bool {
		return e.dismissed[notice.Error()] || notice.Kind == source.Altered
	})
}

func (e *explorer) hints() (hints []rich.Hint) {
	if e.dialog != nil {
		return e.dialog.Hints()
	}
	for _, action := range e.actions() {
		if action.Hint.Priority > 0 {
			hints = append(hints, action.Hint)
		}
	}
	return hints
}
