package view

import (
	"slices"

	"varscope/data"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
)

// Context is all that a view may know. It is a copy, so changing it changes nothing.
type Context struct {
	Session  *session.Session
	Settings settings.Settings // those in the header
	Result   *session.Result   // the last good one, or nil; of older settings unless Ready
	Ready    bool
	Draft    *session.Draft // what is known of the result while it is not Ready; may be nil
	Display  display.Values
	Cursor   data.Date
	Focus    string         // the name of the panel in hand; "" for the first
	OnScreen []string       // the names of the open page's panels; only Missing is told
	Keyless  bool           // the screen is printed, so it offers no key
	InFront  bool           // no other view or dialog has the screen
	Progress panel.Progress // of the result, or once Ready of the view's own job
}

// Day returns the cursor's place among the result's days, kept within those that are tested.
func (c Context) Day() int { return c.DayWithin(c.Result.Lo, c.Result.Hi) }

// DayWithin is Day for the days [lo, hi).
func (c Context) DayWithin(lo, hi int) int {
	day, _ := slices.BinarySearch(c.Result.Dates, c.Cursor)
	return min(max(day, lo), hi-1)
}

// Span returns the result's days [lo, hi) that the header's settings choose. It reports false
// if there is no result, or it is of another asset.
func (c Context) Span() (lo, hi int, ok bool) {
	if c.Result == nil || !c.Result.Settings.SameInput(c.Settings) {
		return 0, 0, false
	}
	lo, hi, err := c.Result.Span(c.Settings)
	return lo, hi, err == nil
}

// OnCalendar returns the context for choosing days. Its result has every day that could be chosen, and may have no forecasts.
func (c Context) OnCalendar() Context {
	if c.Result != nil {
		c.Result, _ = c.Result.Calendar()
	}
	return c
}

// KnowsAssets reports whether the result, even if out of date, lists the assets of the open files.
func (c Context) KnowsAssets() bool {
	return c.Result != nil && slices.Equal(c.Result.Settings.Files, c.Settings.Files)
}
