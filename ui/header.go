package ui

import (
	"fmt"
	"slices"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/format"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/source"
)

// tabs returns the views' tabs: each with its name, or else only the open one.
func (e *explorer) tabs(named bool) (tabs []rich.Line) {
	for i, v := range e.views {
		tab := rich.Row(rich.Key, viewKey(i))
		if i == e.view {
			tab = rich.Row(rich.Selected, "["+viewKey(i)+" "+v.Title()+"]")
		} else if named {
			tab = append(tab, rich.S(rich.Plain, " "+v.Title()))
		}
		tabs = append(tabs, tab)
	}
	return tabs
}

func (e *explorer) drawTabs(c canvas.Canvas) {
	tabs := e.tabs(true)
	if c.LineWidth(slices.Concat(tabs...)...)+len(tabs)-1 > c.W {
		tabs = e.tabs(false)
	}
	gap := min(max((c.W-c.LineWidth(slices.Concat(tabs...)...))/len(tabs), 1), 2)
	c.Items(0, 0, gap, tabs...)
	if e.dialog == nil {
		clickable(c, gap, tabs, viewKey)
	}
}

const settingGap = 2

// settingItems returns the header's settings, each starting with its key.
func (e *explorer) settingItems(c canvas.Canvas) []rich.Line {
	s := e.settings
	item := func(key, value string) rich.Line {
		return rich.Line{rich.S(rich.Key, key), rich.S(rich.Strong, " "+value)}
	}
	items := []rich.Line{item("m", source.For(s).Title())}
	if settings.Dist.Applies(s) {
		items = []rich.Line{item("m", s.Model().Title), item("d", s.Dist().Title)}
	}
	items = append(items, item("c", format.Level(s.Confidence)))
	if settings.Window.Applies(s) {
		items = append(items, item("w", fmt.Sprintf("%d days", s.Spec.Window)))
	}
	items = append(items, item("s", format.Capitalised(string(s.Side))))

	// A long name is cut, so that it cannot push the other settings off the screen.
	room := max(c.W-c.LineWidth(slices.Concat(items...)...)-settingGap*len(items)-2, 6)
	return slices.Insert(items, 0, item("a", canvas.Clip(e.assetName(), room, c.ASCII)))
}

func (e *explorer) assetName() string {
	if e.result != nil && e.result.Settings.SameInput(e.settings) {
		return e.result.Subject.Name
	}
	return e.settings.Title()
}

func (e *explorer) drawSettings(c canvas.Canvas) {
	items := e.settingItems(c)
	end := c.Items(0, 0, settingGap, items...)
	if e.dialog == nil {
		clickable(c, settingGap, items, func(i int) string { return items[i][0].Text })
	}
	if !e.ready() {
		return
	}
	r, room := e.shown(), c.W-end-settingGap
	period := r.Period()
	if len(period) > room && r.Subject.Dated {
		const month = len("2006-01")
		period = r.Day(0)[:month] + " to " + r.Day(r.Days - 1)[:month]
	}
	if len(period) <= room {
		c.Right(0, rich.S(rich.Plain, period))
	}
}
