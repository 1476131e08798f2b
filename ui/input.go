package ui

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// input is a line being typed. A preset value starts out selected, so that typing replaces it.
type input struct {
	editor   textinput.Model
	selected bool
}

func newInput(preset string) input {
	in := input{editor: textinput.New(), selected: preset != ""}
	in.editor.KeyMap.Paste.SetEnabled(false) // the terminal's own paste works; this one would run a helper program
	in.editor.SetVirtualCursor(false)
	in.editor.Focus()
	in.editor.SetValue(preset)
	return in
}

func (in *input) value() string { return in.editor.Value() }

func (in *input) update(msg tea.Msg) {
	pressed, isKey := msg.(tea.KeyPressMsg)
	if in.selected && (!isKey || pressed.Text != "") {
		in.editor.SetValue("")
	}
	in.selected = false
	in.editor, _ = in.editor.Update(msg)
}

// draw scrolls the text sideways so that the caret is in sight.
func (in *input) draw(c canvas.Canvas) {
	text, caret := append([]rune(in.value()), ' '), in.editor.Position()
	first := max(caret-c.W, 0)
	for first < caret && c.Width(string(text[first:caret+1])) > c.W {
		first++
	}
	style := theme.Strong
	if in.selected {
		style = theme.Selected
	}
	c.Line(0, 0, canvas.S(style, string(text[first:caret])), canvas.S(theme.Selected, string(text[caret])), canvas.S(style, string(text[caret+1:])))
}

// keyName returns the key that a message stands for, or "" for a paste.
func keyName(msg tea.Msg) string {
	if pressed, ok := msg.(tea.KeyPressMsg); ok {
		return pressed.String()
	}
	return ""
}
