package dialog

import (
	"cmp"
	"slices"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/settings"
)

// form edits every setting. The selected one is checked at each key.
type form struct {
	before   settings.Settings // as they were when the selected row was entered
	draft    settings.Settings
	selected int
	input    input
	problem  error // with what is typed
}

// Form returns the dialog that edits settings.
func Form(s settings.Settings) Dialog { return FormAt(s, settings.All[0]) }

// FormAt is Form with a setting selected.
func FormAt(s settings.Settings, setting *settings.Setting) Dialog {
	f := &form{draft: s}
	f.selectRow(slices.Index(settings.All, setting))
	return f
}

func (f *form) Title() string { return "Settings for " + f.draft.Title() }

func (*form) Hints() []rich.Hint {
	return []rich.Hint{
		rich.H("↑↓", "choose", 3),
		rich.H("type", "any value", 1),
		rich.H("←→", "usual values", 2),
		rich.H("enter", "apply", 5),
		rich.H("esc", "cancel", 4),
	}
}

func (f *form) selectRow(row int) {
	f.selected = (row + len(settings.All)) % len(settings.All)
	f.before = f.draft
	f.input = newInput(settings.All[f.selected].Get(f.draft))
}

var (
	rowSteps   = map[string]int{"up": -1, "shift+tab": -1, "down": 1, "tab": 1}
	valueSteps = map[string]int{"left": -1, "right": 1}
)

func (f *form) Update(_ Context, event tea.Msg) msg.Msg {
	setting, pressed := settings.All[f.selected], keyName(event)
	switch {
	case pressed == "esc":
		return msg.Close{}
	case f.problem != nil && (rowSteps[pressed] != 0 || pressed == "enter"):
		return nil
	case pressed == "enter":
		return closing(msg.Change{Settings: f.draft})
	case rowSteps[pressed] != 0:
		f.selectRow(f.selected + rowSteps[pressed])
		return nil
	case valueSteps[pressed] != 0 && setting.Steps != nil:
		f.input = newInput(setting.Step(f.draft, valueSteps[pressed]))
	default:
		f.input.update(event)
	}
	f.draft = f.before
	f.problem = setting.Set(&f.draft, cmp.Or(f.input.value(), setting.Default()))
	return nil
}

// The form's columns.
const nameColumn, valueColumn, helpColumn = 12, 26, 46

func (f *form) Draw(_ Context, c canvas.Canvas) {
	list, about := c.Above(3), c.Below(c.H-2)
	if c.H < 6 {
		list, about = c.Above(1), c.Below(c.H-1)
	}
	first := canvas.Scrolled(f.selected, len(settings.All), list.H)
	for i := first; i < len(settings.All); i++ {
		row := list.Sub(0, i-first, list.W, 1)
		if i == first || settings.All[i].Group != settings.All[i-1].Group {
			row.Text(0, 0, rich.Muted, string(settings.All[i].Group))
		}
		f.drawRow(row, i)
	}
	if first+list.H < len(settings.All) && c.H >= 6 {
		c.Text(nameColumn, list.H, rich.Muted, "↓ more")
	}
	if f.problem != nil {
		drawProblem(about, f.problem)
	} else {
		about.Paragraph(0, rich.Third, settings.All[f.selected].Help)
	}
}

func (f *form) drawRow(c canvas.Canvas, row int) {
	setting, wide := settings.All[row], c.W >= 110
	role, value := rich.Plain, c.Sub(valueColumn, 0, c.W, 1)
	if !setting.Applies(f.draft) {
		role = rich.Muted
	}
	// Free text may run on over the help's column.
	if wide || len(setting.Steps) > 0 || row != f.selected && setting.Get(f.draft) == "" {
		value = value.Sub(0, 0, helpColumn-valueColumn-2, 1)
		if wide {
			c.Text(helpColumn, 0, rich.Muted, setting.Help)
		} else if role == rich.Muted {
			c.Text(helpColumn, 0, rich.Muted, "no effect at present")
		}
	}
	if f.problem == nil {
		c.OnClick(func(int) any {
			f.selectRow(row)
			return nil
		})
	}
	if row == f.selected {
		c.Text(nameColumn-2, 0, rich.Key, "▸ "+setting.Name)
		f.input.draw(value)
		return
	}
	c.Text(nameColumn, 0, role, setting.Name)
	value.Text(0, 0, role, setting.Get(f.draft))
}
