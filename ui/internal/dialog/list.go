package dialog

import (
	"cmp"
	"fmt"
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/settings"
)

// List shows where a setting stands among its usual values. It is no Dialog: it takes no key for itself.
type List struct{ Setting *settings.Setting }

func (l *List) choices(c Context) (all []settings.Choice, current int) {
	s := c.Settings
	if l.Setting != settings.Column {
		return l.Setting.Choices(s)
	}
	subject := c.Result.Subject
	if p := subject.Pairing; p != nil {
		for _, other := range p.Others {
			all = append(all, settings.Choice{Title: cmp.Or(other.Column, other.VaRColumn)})
		}
		return all, p.At
	}
	for _, asset := range subject.Assets {
		all = append(all, settings.Choice{Title: asset})
	}
	if s.Portfolio.Any() {
		return append(all, settings.Choice{Title: "Portfolio"}), len(all)
	}
	return all, max(slices.Index(subject.Assets, cmp.Or(s.Column, subject.Readings[0].Label)), 0)
}

// Draw covers the top left of the body, where a plot has its gains, and leaves the findings in sight.
func (l *List) Draw(context Context, c canvas.Canvas) {
	if context.Result == nil || !l.Setting.Applies(context.Settings) && l.Setting != settings.Column {
		return
	}
	all, current := l.choices(context)
	titles, briefs := 0, 0
	for _, choice := range all {
		titles, briefs = max(titles, min(c.Width(choice.Title), 30)), max(briefs, c.Width(choice.Brief))
	}
	rows := min(len(all), max(c.H*2/5-1, 1))
	first := canvas.Scrolled(current, len(all), rows)
	place := fmt.Sprintf(" %d of %d ", current+1, len(all))
	box := c.Sub(0, 0, max(titles+briefs+5, len(place)+4), rows+1)
	box.Clear()
	for y, choice := range all[first : first+rows] {
		line := rich.Line{rich.S(rich.Plain, " "+canvas.Clip(choice.Title, titles, c.ASCII))}
		if first+y == current {
			line[0] = rich.S(rich.Selected, "▸"+line[0].Text[1:]+" ")
		}
		box.Line(0, y, line...)
		box.Text(titles+3, y, rich.Muted, choice.Brief)
		box.Set(box.W-1, y, '│', rich.Faint)
	}
	box.Rule(box.Line(0, rows, rich.S(rich.Key, "↑↓"), rich.S(rich.Muted, place)), rows)
	box.Set(box.W-1, rows, '╯', rich.Faint)
}
