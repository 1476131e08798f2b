package ui

import (
	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// form edits every setting. The selected one is checked at each key.
type form struct {
	before   study.Settings // as they were when the selected row was entered
	draft    study.Settings
	selected int
	input    input
	problem  error // with what is typed
}

func newForm(e *explorer) *form {
	f := &form{draft: e.settings}
	// A file that failed to open can be given the setting that it asked for.
	if e.refused != nil && !e.refused.SameInput(e.settings) {
		f.draft = *e.refused
	}
	f.selectRow(0)
	return f
}

func (f *form) title() string { return "Settings for " + f.draft.Title() }

func (*form) hints() []hint {
	return []hint{{"↑↓", "choose", 3}, {"type", "any value", 1}, {"←→", "usual values", 2}, {"enter", "apply", 5}, {"esc", "cancel", 4}}
}

func (f *form) selectRow(row int) {
	f.selected, f.before = (row+len(study.All))%len(study.All), f.draft
	f.input = newInput(study.All[f.selected].Get(f.draft))
}

func (f *form) update(e *explorer, msg tea.Msg) {
	setting := study.All[f.selected]
	pressed := keyName(msg)
	move := map[string]int{"up": -1, "shift+tab": -1, "down": 1, "tab": 1}[pressed]
	step := map[string]int{"left": -1, "right": 1}[pressed]
	switch {
	case pressed == "esc":
		e.overlay = nil
		return
	case f.problem != nil && (move != 0 || pressed == "enter"):
		return
	case pressed == "enter":
		e.overlay = nil
		e.change(f.draft)
		return
	case move != 0:
		f.selectRow(f.selected + move)
		return
	case step != 0 && setting.Steps != nil:
		f.input = newInput(setting.Step(f.draft, step))
	default:
		f.input.update(msg)
	}
	typed := f.input.value()
	if typed == "" {
		typed = setting.Default
	}
	f.draft = f.before
	f.problem = setting.Set(&f.draft, typed)
}

func (f *form) draw(_ *explorer, c canvas.Canvas) {
	const nameColumn, valueColumn, helpColumn = 12, 24, 46
	list, about := c.Above(3), c.Below(c.H-2)
	if c.H < 6 {
		list, about = c.Above(1), c.Below(c.H-1)
	}
	first := scrolled(f.selected, len(study.All), list.H)
	for i := first; i < len(study.All); i++ {
		setting, y := study.All[i], i-first
		if y == 0 || setting.Group != study.All[i-1].Group {
			list.Text(0, y, theme.Muted, setting.Group)
		}
		style, value := theme.Plain, list.Sub(valueColumn, y, list.W, 1)
		if !setting.Applies(f.draft) {
			style = theme.Muted
		}
		if len(setting.Steps) > 0 || i != f.selected && setting.Get(f.draft) == "" || list.W >= 110 {
			value = value.Sub(0, 0, helpColumn-valueColumn-2, 1)
			if list.W >= 110 {
				list.Text(helpColumn, y, theme.Muted, setting.Help)
			} else if style == theme.Muted {
				list.Text(helpColumn, y, theme.Muted, "no effect at present")
			}
		}
		if f.problem == nil {
			list.Sub(0, y, list.W, 1).OnClick(func(int) { f.selectRow(i) })
		}
		if i == f.selected {
			list.Text(nameColumn-2, y, theme.Key, "▸ "+setting.Name)
			f.input.draw(value)
		} else {
			list.Text(nameColumn, y, style, setting.Name)
			value.Text(0, 0, style, setting.Get(f.draft))
		}
	}
	if first+list.H < len(study.All) && c.H >= 6 {
		c.Text(nameColumn, list.H, theme.Muted, "↓ more")
	}
	if f.problem != nil {
		about.Paragraph(0, theme.Bad, "✗ "+f.problem.Error())
	} else {
		about.Paragraph(0, theme.Third, study.All[f.selected].Help)
	}
}
