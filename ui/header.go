package ui

import (
	"slices"
	"strconv"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/view"
)

// header is what the top rows show.
type header struct {
	view.Context
	Views     []string // their titles
	Tabs      []int    // those of them that have one
	Open      int
	Varied    []settings.Settings // others whose results are on screen
	Played    *session.Result     // the days of a replay so far, or nil
	Clickable bool
}

// viewKey returns the key that opens a view.
func viewKey(index int) string { return strconv.Itoa(index + 1) }

// tabs returns the views' tabs, with the name of one view cut short. Unless they are named, only the open one is.
func (h header) tabs(named bool, cut int) (tabs []rich.Line) {
	for _, i := range h.Tabs {
		title := h.Views[i]
		if i == cut {
			title = title[:min(len(title), len("Posit"))] + "."
		}
		tab := rich.Row(rich.Key, viewKey(i))
		if i == h.Open {
			tab = rich.Row(rich.Selected, "["+viewKey(i)+" "+title+"]")
		} else if named {
			tab = append(tab, rich.S(rich.Muted, " "+title))
		}
		tabs = append(tabs, tab)
	}
	return tabs
}

// DrawTabs draws the views' tabs.
func (h header) DrawTabs(c canvas.Canvas) {
	const none = -1
	longest := none // the last such, of those that are not open
	for _, i := range h.Tabs {
		if i != h.Open && (longest == none || len(h.Views[i]) >= len(h.Views[longest])) {
			longest = i
		}
	}
	var tabs []rich.Line
	for _, tabs = range [][]rich.Line{h.tabs(true, none), h.tabs(true, longest), h.tabs(false, none)} {
		if c.LineWidth(slices.Concat(tabs...)...)+len(tabs)-1 <= c.W {
			break
		}
	}
	gap := min(max((c.W-c.LineWidth(slices.Concat(tabs...)...))/len(tabs), 1), 2)
	c.Items(0, 0, gap, tabs...)
	if h.Clickable {
		clickable(c, gap, tabs, func(tab int) string { return viewKey(h.Tabs[tab]) })
	}
}

const settingGap = 2

// settingItems returns the header's settings, each starting with its key.
func (h header) settingItems(c canvas.Canvas) []rich.Line {
	s := h.Settings
	item := func(key, value string) rich.Line {
		return rich.Line{rich.S(rich.Key, key), rich.S(rich.Plain, " "+value)}
	}
	items := []rich.Line{item("m", source.For(s).Title())}
	if settings.Dist.Applies(s) {
		items = []rich.Line{item("m", s.Model().Title), item("d", s.Dist().Title)}
	}
	items = append(items, item("c", format.Level(s.Confidence)))
	if settings.Window.Applies(s) {
		items = append(items, item("w", format.Count(s.Spec.Window, h.noun())))
	}
	items = append(items, item("s", format.Capitalised(string(s.Side))))

	// A long name is cut, so that it cannot push the other settings off the screen.
	room := max(c.W-c.LineWidth(slices.Concat(items...)...)-settingGap*len(items)-2, 6)
	asset := item("a", canvas.Clip(h.assetName(), room, c.ASCII))
	if settings.Simulated(s) {
		asset[1].Role = rich.Second
	}
	if settings.HoldsInstrument(s) {
		items = append(items, item("V", settings.Valuation.Title(s)))
	}
	if settings.Periodic(s) {
		items = append(items, item("h", "held "+format.Count(s.Spec.Holding, h.noun())), item("k", settings.Scaling.Title(s)))
	}
	return slices.Insert(items, 0, asset)
}

// noun is what a row of the data covers. It is a day until the file has been read.
func (h header) noun() string {
	if h.Result != nil && h.Result.Settings.SameInput(h.Settings) {
		return h.Result.Subject.Noun()
	}
	return "day"
}

func (h header) assetName() string {
	if h.Result != nil && h.Result.Settings.SameInput(h.Settings) {
		return h.Result.Subject.Name
	}
	return h.Settings.Title()
}

// Rows flows the settings over as many rows as they need. The period ends the last, against the right edge.
func (h header) Rows(c canvas.Canvas) [][]rich.Line {
	items := h.settingItems(c)
	if h.Settings.Shock.Any() {
		items = append(items, h.shockItem(c))
	}
	for _, change := range h.Settings.Unshocked().Unusual(h.Varied...) {
		item := rich.Line{rich.S(rich.Muted, change.Label+" "), rich.S(rich.Plain, change.Value)}
		if change == settings.LookingAhead {
			item = rich.Row(rich.Warning, change.String())
		}
		if change.Label == settings.Horizon.Name {
			item = append(item, rich.S(rich.Muted, " by the square-root rule; tests are of one "+h.noun()))
		}
		items = append(items, item)
	}
	rows := c.Flowed(settingGap, items)
	last := &rows[len(rows)-1]
	room := c.W - c.LineWidth(slices.Concat(*last...)...) - settingGap*len(*last)
	whole, months := h.period()
	switch {
	case len(whole) <= room:
		*last = append(*last, rich.Row(rich.Plain, whole))
	case len(months) <= room:
		*last = append(*last, rich.Row(rich.Plain, months))
	case h.Settings.From.Open() && h.Settings.To.Open():
		*last = append(*last, nil)
	default:
		rows = append(rows, []rich.Line{rich.Row(rich.Plain, whole)})
	}
	return rows
}

// shockItem says that the data is altered. It is in the header, which every view has and no key dismisses.
func (h header) shockItem(c canvas.Canvas) rich.Line {
	shocks := canvas.Clip(h.Settings.Shock.String(), max(c.W/2, 1), c.ASCII)
	return rich.Line{rich.S(rich.Key, "*"), rich.S(rich.Warning, " ALTERED DATA: "+shocks)}
}

// period writes the first and last day on screen, in full and by month.
func (h header) period() (whole, months string) {
	h.Context = h.OnCalendar()
	lo, hi, ok := h.Span()
	if !ok {
		return "", ""
	}
	if h.Played != nil {
		played, _ := h.Played.Calendar()
		hi = played.Hi
	}
	subject := h.Result.Subject
	first, last := subject.Day(h.Result.Dates[lo]), subject.Day(h.Result.Dates[hi-1])
	whole = first + " to " + last
	if subject.Simulation != nil {
		return whole, first + ".." + strconv.Itoa(int(h.Result.Dates[hi-1]))
	}
	if !subject.Dated {
		return whole, whole
	}
	const month = len("2006-01")
	return whole, first[:month] + ".." + last[:month]
}

// DrawSettings draws the Rows.
func (h header) DrawSettings(c canvas.Canvas) {
	rows := h.Rows(c)
	if len(rows) > c.H && h.Settings.Shock.Any() { // the row that says so may be among those without room
		defer c.Right(0, rich.S(rich.Warning, " ALTERED"))
	} else if len(rows) > c.H && h.Settings.LooksAhead {
		defer c.Right(0, rich.S(rich.Warning, " LOOKS AHEAD"))
	}
	for y, items := range rows {
		if y == len(rows)-1 {
			c.Right(y, items[len(items)-1]...)
			items = items[:len(items)-1]
		}
		c.Items(0, y, settingGap, items...)
		if h.Clickable {
			clickable(c.Below(y), settingGap, items, func(i int) string {
				if items[i][0].Role != rich.Key {
					return ":"
				}
				return items[i][0].Text
			})
		}
	}
}
