package ui

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"varscope/data"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/view/msg"
)

// drawStatus shows the first notice, or else what was read.
func drawStatus(c canvas.Canvas, r *session.Result, notices []data.Message, keyless bool) {
	text := rich.S(rich.Muted, results.ReadingSummary(r))
	if len(notices) == 1 {
		text = rich.S(rich.Warning, "Notice: "+notices[0].Error())
	} else if len(notices) > 1 {
		text = rich.S(rich.Warning, fmt.Sprintf("%d notices: %v", len(notices), notices[0]))
	}
	if keyless {
		c.Line(0, 0, text)
		return
	}
	if len(notices) > 0 {
		dismiss := rich.Line{rich.S(rich.Key, " esc"), rich.S(rich.Muted, " hide")}
		if offered := r.Settings.Suggested(notices[0]); offered != nil {
			dismiss = append(rich.Line{rich.S(rich.Key, " !"),
				rich.S(rich.Muted, " "+canvas.Clip(offered[0].String(), 20, c.ASCII)+" ")}, dismiss...)
		}
		c.Right(0, dismiss...)
		c = c.Sub(0, 0, c.W-c.LineWidth(dismiss...), c.H)
	}
	c.Line(0, 0, rich.S(rich.Key, "r "), text)
}

// drawFooter drops the hints of least priority until the rest fit.
func drawFooter(c canvas.Canvas, hints []rich.Hint) {
	const gap = 2
	for len(hints) > 0 {
		var items []rich.Line
		least := 0
		for i, hint := range hints {
			items = append(items, rich.Line{rich.S(rich.Key, hint.Key), rich.S(rich.Muted, " "+hint.Label)})
			if hint.Priority <= hints[least].Priority {
				least = i
			}
		}
		if c.LineWidth(slices.Concat(items...)...)+gap*(len(items)-1) <= c.W {
			c.Items(0, 0, gap, items...)
			clickable(c, gap, items, func(i int) string { return hints[i].Key })
			return
		}
		hints = slices.Delete(hints, least, least+1)
	}
}

// keyCodes are the keys with a name that a click can press.
var keyCodes = map[string]rune{
	"enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab, "up": tea.KeyUp, "down": tea.KeyDown,
}

// clickable has a click on each of a row of items press a key. An item that names no one key is left alone.
func clickable(c canvas.Canvas, gap int, items []rich.Line, keyOf func(item int) string) {
	x := 0
	for i, item := range items {
		key, width := keyOf(i), c.LineWidth(item...)
		if len(key) == 1 || keyCodes[key] != 0 {
			c.Sub(x, 0, width, 1).OnClick(func(int) any { return msg.Press{Key: key} })
		}
		x += width + gap
	}
}

// drawMessage covers the last rows with a message, which is never cut short.
func drawMessage(c canvas.Canvas, message rich.Span) {
	if message.Text != "" {
		c = c.Below(c.H - len(c.Wrap(message.Text)))
		c.Clear()
		c.Paragraph(0, message.Role, message.Text)
	}
}
