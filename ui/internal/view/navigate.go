package view

import (
	"varscope/model"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view/msg"
)

// fewestDays is the closest zoom.
const fewestDays = 10

// NavigationKeys lists those that move the day cursor and the range of days on screen. They work in every view.
func NavigationKeys() []Action {
	return []Action{
		On(stepDays(-1), "left").Helped("← →", "day; with shift, further"),
		On(stepDays(1), "right"),
		On(stride(-1), "shift+left"),
		On(stride(1), "shift+right"),
		On(move(func(f frame) msg.Msg { return f.moveCursor(f.lo) }), "home").Helped("home end", "first or last day shown"),
		On(move(func(f frame) msg.Msg { return f.moveCursor(f.hi - 1) }), "end"),
		On(toException(1), "n").Helped("n N", "next, previous exception"),
		On(toException(-1), "N"),
		On(move(frame.zoomIn), "+", "=").Helped("+ -", "zoom; tests follow it").Hinted("+-", "zoom", 5),
		On(move(frame.zoomOut), "-", "_"),
		On(showAll, "0").Helped("0", "show every day"),
		On(pan(-1), "<", ",").Helped("< >", "pan"),
		On(pan(1), ">", "."),
	}
}

// DayKeys puts the keys for the day into a view's footer.
func DayKeys() Action { return On(stepDays(-1), "left").Hinted("←→", "day", 5) }

// ExceptionKeys puts the key for the next exception into a view's footer.
func ExceptionKeys() Action { return On(toException(1), "n").Hinted("n", "exception", 5) }

// ShowDays puts so many of the result's days on screen, starting as near to lo as the data allows.
func ShowDays(c Context, lo, days int) msg.Msg {
	calendar, first := c.Result.Calendar()
	all := len(calendar.Dates)
	days = min(days, all)
	lo = min(max(first+lo, 0), all-days)
	return msg.Change{Settings: calendar.Zoomed(c.Settings, lo, lo+days)}
}

// frame is where the screen is among the result's days.
type frame struct {
	Context
	lo, hi, cursor int
}

func (f frame) days() int { return f.hi - f.lo }

// move works on every day that could be chosen, since a result in sample has only its own.
func move(do func(frame) msg.Msg) Handler {
	return func(c Context) msg.Msg { return among(do)(c.OnCalendar()) }
}

// among is move for the days that have a forecast.
func among(do func(frame) msg.Msg) Handler {
	return func(c Context) msg.Msg {
		lo, hi, ok := c.Span()
		if !ok {
			return nil
		}
		return do(frame{c, lo, hi, c.DayWithin(lo, hi)})
	}
}

func (f frame) cursorTo(day int) msg.Msg { return msg.MoveCursor{Date: f.Result.Dates[day]} }

// goTo moves the cursor. If that leaves the screen, the screen moves to start at lo, and says so, since the tests follow it.
func (f frame) goTo(day, lo int) msg.Msg {
	if day >= f.lo && day < f.hi {
		return f.cursorTo(day)
	}
	lo = min(max(lo, 0), len(f.Result.Dates)-f.days())
	first, last := f.Result.Subject.Day(f.Result.Dates[lo]), f.Result.Subject.Day(f.Result.Dates[lo+f.days()-1])
	return msg.Batch{f.cursorTo(day), ShowDays(f.Context, lo, f.days()), msg.Say("The tested dates are now " + first + " to " + last + ".")}
}

// moveCursor goes to a day, and pans just enough to keep it on screen.
func (f frame) moveCursor(day int) msg.Msg {
	day = min(max(day, 0), len(f.Result.Dates)-1)
	return f.goTo(day, min(day, max(f.lo, day-f.days()+1)))
}

func stepDays(days int) Handler {
	return move(func(f frame) msg.Msg { return f.moveCursor(f.cursor + days) })
}

func stride(direction int) Handler {
	return move(func(f frame) msg.Msg { return f.moveCursor(f.cursor + direction*max(f.days()/40, 5)) })
}

// toException wraps around, so that it also works from the last day, where the cursor starts.
// It leaves the days on screen only if they have no other exception, since moving them changes the tests.
func toException(direction int) Handler {
	return WhenReady(among(func(f frame) msg.Msg {
		all := len(f.Result.Dates)
		sample := f.Result.Sample(0, all)
		for _, span := range [][2]int{{f.lo, f.hi}, {0, all}} {
			lo, days := span[0], span[1]-span[0]
			for i := 1; i < days; i++ {
				if day := lo + (f.cursor-lo+i*direction+days)%days; sample.IsException(day) {
					return f.goTo(day, day-f.days()/2)
				}
			}
		}
		if sample.IsException(f.cursor) {
			return msg.Say("This is the only exception.")
		}
		return msg.Say("There is no exception to go to.")
	}))
}

// zoomIn centres on the cursor as far as it can without leaving the days on screen.
func (f frame) zoomIn() msg.Msg {
	fewest := fewestDays
	if f.Settings.LooksAhead {
		fewest = model.MinWindow
	}
	days := max(f.days()/2, min(fewest, f.days()))
	return f.zoomTo(min(max(f.cursor-days/2, f.lo), f.hi-days), days)
}

// zoomOut keeps the days on screen in the middle.
func (f frame) zoomOut() msg.Msg { return f.zoomTo(f.lo-f.days()/2, 2*f.days()) }

func (f frame) zoomTo(lo, days int) msg.Msg {
	return msg.Batch{f.cursorTo(f.cursor), ShowDays(f.Context, lo, days)}
}

func showAll(c Context) msg.Msg {
	s, c := c.Settings, c.OnCalendar()
	if _, _, ok := c.Span(); ok {
		return ShowDays(c, 0, len(c.Result.Dates))
	}
	settings.From.Reset(&s)
	settings.To.Reset(&s)
	return msg.Change{Settings: s}
}

func pan(direction int) Handler {
	return move(func(f frame) msg.Msg {
		all := len(f.Result.Dates)
		if f.days() == all {
			return msg.Say("Every day is on screen; press + to zoom in first.")
		}
		shift := direction * max(f.days()/4, 1)
		shift = min(max(shift, -f.lo), all-f.hi)
		return msg.Batch{f.cursorTo(f.cursor + shift), ShowDays(f.Context, f.lo+shift, f.days())}
	})
}
