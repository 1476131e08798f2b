// Package navigate moves the day cursor and the range of days on screen.
package navigate

import (
	"varscope/ui/internal/msg"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// fewestDays is the closest zoom.
const fewestDays = 10

// Actions lists the keys, which work in every view.
func Actions() []view.Action {
	return []view.Action{
		view.On(stepDays(-1), "left").Helped("← →", "day; with shift, further"),
		view.On(stepDays(1), "right"),
		view.On(stride(-1), "shift+left"),
		view.On(stride(1), "shift+right"),
		view.On(move(func(f frame) msg.Msg { return f.moveCursor(f.lo) }), "home").Helped("home end", "first or last day shown"),
		view.On(move(func(f frame) msg.Msg { return f.moveCursor(f.hi - 1) }), "end"),
		view.On(toException(1), "n").Helped("n N", "next, previous exception"),
		view.On(toException(-1), "N"),
		view.On(move(frame.zoomIn), "+", "=").Helped("+ -", "zoom; tests follow it").Hinted("+-", "zoom", 5),
		view.On(move(frame.zoomOut), "-", "_"),
		view.On(showAll, "0").Helped("0", "show every day"),
		view.On(pan(-1), "<", ",").Helped("< >", "pan"),
		view.On(pan(1), ">", "."),
	}
}

// DayKeys puts the keys for the day into a view's footer.
func DayKeys() view.Action { return view.On(stepDays(-1), "left").Hinted("←→", "day", 5) }

// ExceptionKeys puts the key for the next exception into a view's footer.
func ExceptionKeys() view.Action { return view.On(toException(1), "n").Hinted("n", "exception", 5) }

// ShowDays puts so many of the result's days on screen, starting as near to lo as the data allows.
func ShowDays(c view.Context, lo, days int) msg.Msg {
	all := len(c.Result.Dates)
	days = min(days, all)
	lo = min(max(lo, 0), all-days)
	return msg.Change{Settings: c.Result.Zoomed(c.Settings, lo, lo+days)}
}

// frame is where the screen is among the result's days.
type frame struct {
	view.Context
	lo, hi, cursor int
}

func (f frame) days() int { return f.hi - f.lo }

func move(do func(frame) msg.Msg) view.Handler {
	return func(c view.Context) msg.Msg {
		lo, hi, ok := c.Span()
		if !ok {
			return nil
		}
		return do(frame{c, lo, hi, c.DayWithin(lo, hi)})
	}
}

func (f frame) cursorTo(day int) msg.Msg { return msg.MoveCursor{Date: f.Result.Dates[day]} }

// goTo moves the cursor. If that leaves the screen, the screen moves to start at lo.
func (f frame) goTo(day, lo int) msg.Msg {
	if day >= f.lo && day < f.hi {
		return f.cursorTo(day)
	}
	return msg.Batch{f.cursorTo(day), ShowDays(f.Context, lo, f.days())}
}

// moveCursor goes to a day, and pans just enough to keep it on screen.
func (f frame) moveCursor(day int) msg.Msg {
	day = min(max(day, 0), len(f.Result.Dates)-1)
	return f.goTo(day, min(day, max(f.lo, day-f.days()+1)))
}

func stepDays(days int) view.Handler {
	return move(func(f frame) msg.Msg { return f.moveCursor(f.cursor + days) })
}

func stride(direction int) view.Handler {
	return move(func(f frame) msg.Msg { return f.moveCursor(f.cursor + direction*max(f.days()/40, 5)) })
}

// toException wraps around, so that it also works from the last day, where the cursor starts.
func toException(direction int) view.Handler {
	return view.WhenReady(move(func(f frame) msg.Msg {
		all := len(f.Result.Dates)
		sample := f.Result.Sample(0, all)
		for i := 1; i <= all; i++ {
			day := (f.cursor + i*direction + all) % all
			if sample.IsException(day) {
				return f.goTo(day, day-f.days()/2)
			}
		}
		return msg.Say("There is no exception to go to.")
	}))
}

// zoomIn centres on the cursor as far as it can without leaving the days on screen.
func (f frame) zoomIn() msg.Msg {
	days := max(f.days()/2, min(fewestDays, f.days()))
	return f.zoomTo(min(max(f.cursor-days/2, f.lo), f.hi-days), days)
}

// zoomOut keeps the days on screen in the middle.
func (f frame) zoomOut() msg.Msg { return f.zoomTo(f.lo-f.days()/2, 2*f.days()) }

func (f frame) zoomTo(lo, days int) msg.Msg {
	return msg.Batch{f.cursorTo(f.cursor), ShowDays(f.Context, lo, days)}
}

func showAll(c view.Context) msg.Msg {
	s := c.Settings
	if _, _, ok := c.Span(); ok {
		return ShowDays(c, 0, len(c.Result.Dates))
	}
	settings.From.Reset(&s)
	settings.To.Reset(&s)
	return msg.Change{Settings: s}
}

func pan(direction int) view.Handler {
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
