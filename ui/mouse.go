package ui

import (
	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
)

// click draws the screen again to learn what lies under the pointer, so that View changes nothing.
func (e *explorer) click(mouse tea.Mouse) {
	if mouse.Button == tea.MouseLeft {
		screen := e.draw()
		e.message = canvas.Span{}
		screen.Click(mouse.X, mouse.Y)
	}
}

// wheel zooms the Backtest view about the pointer, and elsewhere acts as the up and down keys.
func (e *explorer) wheel(mouse tea.Mouse) {
	up := mouse.Button == tea.MouseWheelUp
	switch v, isBacktest := e.views[e.view].(*backtestView); {
	case !up && mouse.Button != tea.MouseWheelDown:
	case isBacktest && e.overlay == nil:
		if v.replay == nil && layOutBacktest(e.body(canvas.New(e.width, e.height, false)), 0, false).plot.Covers(mouse.X, mouse.Y) {
			e.draw().Click(mouse.X, mouse.Y)
		}
		e.press(tea.KeyPressMsg{Text: map[bool]string{true: "+", false: "-"}[up]})
	default:
		e.press(tea.KeyPressMsg{Code: map[bool]rune{true: tea.KeyUp, false: tea.KeyDown}[up]})
	}
}

// clickable has a click on each of a row of items press a key. An item with no key is left alone.
func (e *explorer) clickable(c canvas.Canvas, gap int, items []canvas.Line, keyOf func(item int) string) {
	x := 0
	for i, item := range items {
		width := c.LineWidth(item...)
		if key, ok := keyFor(keyOf(i)); ok {
			c.Sub(x, 0, width, 1).OnClick(func(int) { e.press(key) })
		}
		x += width + gap
	}
}

// keyFor returns the key press that a hint names, if it names just one.
func keyFor(name string) (tea.KeyPressMsg, bool) {
	if code, ok := map[string]rune{"enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab}[name]; ok {
		return tea.KeyPressMsg{Code: code}, true
	}
	if len(name) != 1 {
		return tea.KeyPressMsg{}, false
	}
	return tea.KeyPressMsg{Code: rune(name[0]), Text: name}, true
}
