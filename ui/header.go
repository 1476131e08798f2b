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
			tab = append(tab, rich.S(rich.Muted, " "+v.Title()))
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
		return rich.Line{rich.S(rich.Key, key), rich.S(rich.Plain, " "+value)}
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

// headerRows flows the settings over as many rows as they need. The period ends the last, against the right edge.
func (e *explorer) headerRows() [][]rich.Line {
	c := canvas.Canvas{W: e.width - 2*e.margin(), Style: e.style()}
	items := e.settingItems(c)
	for _, change := range e.settings.Unusual(e.varied()...) {
		items = append(items, rich.Line{rich.S(rich.Muted, change.Label+" "), rich.S(rich.Plain, change.Value)})
	}
	rows := c.Flowed(settingGap, items)
	last := &rows[len(rows)-1]
	room := c.W - c.LineWidth(slices.Concat(*last...)...) - settingGap*len(*last)
	whole, months := e.period()
	switch {
	case len(whole) <= room:
		*last = append(*last, rich.Row(rich.Plain, whole))
	case len(months) <= room:
		*last = append(*last, rich.Row(rich.Plain, months))
	case e.settings.From.Open() && e.settings.To.Open():
		*last = append(*last, nil)
	default:
		rows = append(rows, []rich.Line{rich.Row(rich.Plain, whole)})
	}
	return rows
}

// period writes the first and last day on screen, in full and by month.
func (e *explorer) period() (whole, months string) {
	lo, hi, ok := e.context().Span()
	if !ok {
		return "", ""
	}
	if played := e.played(); played != nil {
		hi = played.Hi
	}
	subject := e.result.Subject
	first, last := subject.Day(e.result.Dates[lo]), subject.Day(e.result.Dates[hi-1])
	whole = first + " to " + last
	if !subject.Dated {
		return whole, whole
	}
	const month = len("2006-01")
	return whole, first[:month] + ".." + last[:month]
}

func (e *explorer) drawSettings(c canvas.Canvas) {
	rows := e.headerRows()
	for y, items := range rows {
		if y == len(rows)-1 {
			c.Right(y, items[len(items)-1]...)
			items = items[:len(items)-1]
		}
		c.Items(0, y, settingGap, items...)
		if e.dialog == nil {
			clickable(c.Below(y), settingGap, items, func(i int) string {
				if items[i][0].Role != rich.Key {
					return ":"
				}
				return items[i][0].Text
			})
		}
	}
}
