package view

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"varscope/ui/internal/settings"
	"varscope/ui/internal/view/msg"
)

// Finder goes to days that the user names.
type Finder struct{ Context }

// Find returns the finder for a context that is ready.
func Find(c Context) Finder { return Finder{c} }

// Around shows the result's days first to last with a month on either side, and puts the cursor on the first.
func (f Finder) Around(first, last int) msg.Msg {
	const margin = 20
	return msg.Batch{msg.MoveCursor{Date: f.Result.Dates[first]}, ShowDays(f.Context, first-margin, last-first+1+2*margin)}
}

var between = regexp.MustCompile(`\s*(?:\.\.+|–)\s*|\s+`)

// Typed reads a range, either end of which may be left out, or a period. One day only moves the cursor.
func (f Finder) Typed(text string) (msg.Msg, error) {
	f.Context = f.OnCalendar()
	text = strings.TrimSpace(strings.NewReplacer("/", "-", " to ", "..", " - ", "..").Replace(text))
	if years := twoYears.FindStringSubmatch(text); years != nil {
		text = years[1] + ".." + years[2]
	}
	ends, s := between.Split(text, 2), f.Settings
	if err := cmp.Or(settings.From.Set(&s, ends[0]), settings.To.Set(&s, ends[len(ends)-1])); err != nil {
		return nil, errors.New("write a date as 2008-09-15, 2008-09 or 2008, and a range as 2008-09..2008-12")
	}
	_, _, err := f.Result.Span(s)
	first, last, _ := s.From.Period(f.Result.Subject.Dated)
	if len(ends) > 1 || text == "" || first != last {
		return msg.Change{Settings: s}, err
	}
	// A day without trading stands for the next.
	s.To = settings.Bound{}
	lo, _, err := f.Result.Span(s)
	if err != nil || first < f.Result.Dates[0] {
		return nil, fmt.Errorf("%s is not among the days that have a forecast", text)
	}
	here, end, _ := f.Span()
	return frame{f.Context, here, end, lo}.goTo(lo, lo-(end-here)/2), nil
}

var twoYears = regexp.MustCompile(`^(\d{4})-(\d{4})$`)
