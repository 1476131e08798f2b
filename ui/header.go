package ui

import (
	"fmt"
	"slices"
	"strconv"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/format"
	"varscope/ui/internal/theme"
)

// tabs returns the views' tabs: with every name if there is room, and else only the open one's.
func (e *explorer) tabs(c canvas.Canvas) (tabs []canvas.Line) {
	for _, named := range []bool{true, false} {
		width := -1
		tabs = nil
		for i, v := range e.views {
			tab := canvas.Line{canvas.S(theme.Key, strconv.Itoa(i+1))}
			if i == e.view {
				tab = canvas.Line{canvas.S(theme.Selected, fmt.Sprintf("[%d %s]", i+1, v.title()))}
			} else if named {
				tab = append(tab, canvas.S(theme.Plain, " "+v.title()))
			}
			tabs, width = append(tabs, tab), width+c.LineWidth(tab...)+1
		}
		if width <= c.W {
			break
		}
	}
	return tabs
}

func tabGap(c canvas.Canvas, tabs []canvas.Line) int {
	return min(max((c.W-c.LineWidth(slices.Concat(tabs...)...))/len(tabs), 1), 2)
}

func (e *explorer) drawTabs(c canvas.Canvas) {
	tabs := e.tabs(c)
	c.Items(0, 0, tabGap(c, tabs), tabs...)
	if e.overlay == nil {
		e.clickable(c, tabGap(c, tabs), tabs, func(i int) string { return strconv.Itoa(i + 1) })
	}
}

// settingItems returns the header's settings, each starting with its key.
func (e *explorer) settingItems(c canvas.Canvas) (items []canvas.Line) {
	s := e.settings
	add := func(key, value string) {
		items = append(items, canvas.Line{canvas.S(theme.Key, key), canvas.S(theme.Strong, " "+value)})
	}
	if s.VaRColumn != "" {
		add("m", s.ModelTitle())
	} else if add("m", s.Model().Title); s.Spec.Uses("dist") {
		add("d", s.Dist().Title)
	}
	add("c", format.Level(s.Confidence))
	if s.VaRColumn == "" {
		add("w", fmt.Sprintf("%d days", s.Spec.Window))
	}
	add("s", map[string]string{"long": "Long", "short": "Short"}[s.Side])

	// A long name is cut, so that it cannot push the other settings off the screen.
	room := max(c.W-c.LineWidth(slices.Concat(items...)...)-2*len(items)-2, 6)
	add("a", canvas.Clip(e.assetName(), room, c.ASCII))
	return append(items[len(items)-1:], items[:len(items)-1]...)
}

func (e *explorer) assetName() string {
	if e.result != nil && e.result.Settings.SameInput(e.settings) {
		return e.result.Subject.Name
	}
	return e.settings.Title()
}

const settingGap = 2

func (e *explorer) drawSettings(c canvas.Canvas) {
	items := e.settingItems(c)
	end := c.Items(0, 0, settingGap, items...)
	if e.overlay == nil {
		e.clickable(c, settingGap, items, func(i int) string { return items[i][0].Text })
	}
	if !e.ready() {
		return
	}
	r, room := e.played(), c.W-end-settingGap
	period := r.Period()
	if len(period) > room && r.Subject.Dated {
		const month = len("2006-01")
		period = r.Day(0)[:month] + " to " + r.Day(r.Days - 1)[:month]
	}
	if len(period) <= room {
		c.Right(0, canvas.S(theme.Plain, period))
	}
}
