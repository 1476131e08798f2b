package tour

import (
	"fmt"
	"regexp"
	"strings"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/rich"
)

// Step moves on (+1) or back (-1), and reports whether there was a stop to move to.
func (t *Tour) Step(direction int) bool {
	next := t.At + direction
	if next < 0 || next >= len(t.Stops) {
		return false
	}
	t.At = next
	return true
}

// Lines wraps the current stop's caption under a rule with its title. Text between ** or ` stands out.
func (t *Tour) Lines(c canvas.Canvas) (lines []rich.Line) {
	stop := t.Stops[t.At]
	head := rich.Line{rich.S(rich.Selected, fmt.Sprintf(" %d of %d ", t.At+1, len(t.Stops))), rich.S(rich.Strong, " "+stop.Title+" ")}
	lines = append(lines, append(head, rich.S(rich.Faint, strings.Repeat("─", max(c.W-c.LineWidth(head...), 0)))))
	var line rich.Line
	role := rich.Plain
	for word := range strings.FieldsSeq(stop.Caption) {
		var spans rich.Line
		for word != "" {
			text, mark := word, marks.FindStringIndex(word)
			next := role
			word = ""
			if mark != nil {
				text, word, next = text[:mark[0]], text[mark[1]:], toggled(role, text[mark[0]])
			}
			spans, role = append(spans, rich.S(role, text)), next
		}
		if line != nil && c.LineWidth(line...)+1+c.LineWidth(spans...) > c.W {
			lines, line = append(lines, line), nil
		} else if line != nil {
			line = append(line, rich.S(rich.Plain, " "))
		}
		line = append(line, spans...)
	}
	return append(lines, line)
}

var marks = regexp.MustCompile("\\*\\*|`")

func toggled(role rich.Role, mark byte) rich.Role {
	switch {
	case role != rich.Plain:
		return rich.Plain
	case mark == '`':
		return rich.Key
	}
	return rich.Strong
}
