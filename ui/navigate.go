package ui

import (
	"math"
	"slices"

	"varscope/data"
)

const (
	// lastDay puts the cursor on the last day on screen.
	lastDay data.Date = math.MaxInt32
	// fewestDays is the closest zoom.
	fewestDays = 10
)

// span returns the result's days [lo, hi) that the settings choose. It reports false
// if there is no result, or it is of another asset.
func (e *explorer) span() (lo, hi int, ok bool) {
	if e.result == nil || !e.result.Settings.SameInput(e.settings) {
		return 0, 0, false
	}
	lo, hi, err := e.result.Span(e.settings)
	return lo, hi, err == nil
}

// cursorDay returns the cursor's place among the result's days, within [lo, hi).
func (e *explorer) cursorDay(lo, hi int) int {
	day, _ := slices.BinarySearch(e.result.Dates, e.cursor)
	return min(max(day, lo), hi-1)
}

// frame is where the screen is among the result's days.
type frame struct{ lo, hi, cursor int }

func (f frame) days() int { return f.hi - f.lo }

// navigation makes an action of a move.
func navigation(move func(e *explorer, f frame, pressed string)) func(*explorer, string) {
	return func(e *explorer, pressed string) {
		if lo, hi, ok := e.span(); ok {
			move(e, frame{lo, hi, e.cursorDay(lo, hi)}, pressed)
		}
	}
}

// showDays puts so many days on screen, starting as near to lo as the data allows.
func (e *explorer) showDays(lo, days int) {
	all := len(e.result.Dates)
	days = min(days, all)
	lo = min(max(lo, 0), all-days)
	e.change(e.result.Zoomed(e.settings, lo, lo+days))
}

// moveCursor goes to a day, and pans just enough to keep it on screen.
func (e *explorer) moveCursor(f frame, day int) {
	day = min(max(day, 0), len(e.result.Dates)-1)
	e.cursor = e.result.Dates[day]
	if day < f.lo || day >= f.hi {
		e.showDays(min(day, max(f.lo, day-f.days()+1)), f.days())
	}
}

func (e *explorer) stepDay(f frame, pressed string) {
	stride := max(f.days()/40, 5)
	e.moveCursor(f, f.cursor+map[string]int{
		"left": -1, "right": 1, "shift+left": -stride, "shift+right": stride,
		"home": f.lo - f.cursor, "end": f.hi - 1 - f.cursor,
	}[pressed])
}

// nextException wraps around, so that it also works from the last day, where the cursor starts.
func (e *explorer) nextException(f frame, pressed string) {
	if !e.ready() {
		e.deferred = func(e *explorer) { navigation((*explorer).nextException)(e, pressed) }
		return
	}
	all := len(e.result.Dates)
	sample := e.result.Sample(0, all)
	for i := 1; i <= all; i++ {
		day := (f.cursor + i*direction(pressed) + all) % all
		if !sample.IsException(day) {
			continue
		}
		if e.cursor = e.result.Dates[day]; day < f.lo || day >= f.hi {
			e.showDays(day-f.days()/2, f.days())
		}
		return
	}
	e.say("There is no exception to go to.")
}

func (e *explorer) zoom(f frame, pressed string) {
	days := 2 * f.days()
	if pressed == "+" || pressed == "=" {
		days = max(f.days()/2, min(fewestDays, f.days()))
	}
	e.cursor = e.result.Dates[f.cursor]
	e.showDays(f.cursor-days/2, days)
}

func (e *explorer) zoomOut(string) {
	settings := e.settings
	settings.From, settings.To = "", ""
	e.change(settings)
}

func (e *explorer) pan(f frame, pressed string) {
	if f.days() == len(e.result.Dates) {
		e.say("Every day is on screen; press + to zoom in first.")
		return
	}
	shift := max(f.days()/4, 1)
	if pressed == "<" || pressed == "," {
		shift = -shift
	}
	shift = min(max(shift, -f.lo), len(e.result.Dates)-f.hi)
	e.cursor = e.result.Dates[f.cursor+shift]
	e.showDays(f.lo+shift, f.days())
}
