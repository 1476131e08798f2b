package ui

import (
	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// prompt asks for one value, and checks it as it is typed.
type prompt struct {
	name, about string
	input       input
	check       func(typed string) error
	accept      func(typed string)
	problem     error
}

func (p *prompt) title() string { return p.name }

func (*prompt) hints() []hint { return []hint{{"enter", "accept", 2}, {"esc", "cancel", 1}} }

func (p *prompt) update(e *explorer, msg tea.Msg) {
	pressed := keyName(msg)
	if pressed == "esc" {
		e.overlay = nil
		return
	}
	if pressed != "enter" {
		p.input.update(msg)
	}
	if p.problem = p.check(p.input.value()); p.problem == nil && pressed == "enter" {
		e.overlay = nil
		p.accept(p.input.value())
	}
}

func (p *prompt) draw(_ *explorer, c canvas.Canvas) {
	p.input.draw(c.Sub(c.Text(0, 0, theme.Key, "▸ "), 0, c.W, 1))
	if p.problem != nil {
		c.Paragraph(2, theme.Bad, "✗ "+p.problem.Error())
	} else {
		c.Paragraph(2, theme.Muted, p.about)
	}
}
