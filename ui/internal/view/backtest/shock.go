package backtest

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

const (
	crashPercent  = 10
	unshockedName = "without the shock"
)

// whatIf is the view's state while the data is altered.
type whatIf struct {
	unshocked view.Loaded[*session.Result]
	before    *beforeShock // nil unless the key dropped it
}

// beforeShock is what undoing a shock comes back to.
type beforeShock struct {
	settings settings.Settings
	baseline string
	cursor   data.Date
}

// ToggleShock implements view.Shocker. It drops a crash on the cursor's day, or takes any shocks away.
func (v *View) ToggleShock(c view.Context) msg.Msg {
	if c.Settings.Shock.Any() {
		return v.undoShock(c)
	}
	return view.WhenReady(v.dropShock)
}

func (v *View) dropShock(c view.Context) msg.Msg {
	r := c.Result
	at, _ := slices.BinarySearch(r.Subject.Dates, r.Dates[c.Day()])
	advice := "Press m to see each model react; * undoes it."
	if c.Day() == len(r.Dates)-1 {
		// A cursor that has never been moved is beyond every date, and is no choice of a day.
		if calm, ok := calmestDay(r); ok && c.Cursor > r.Dates[c.Day()] {
			at, advice = calm, "A calm day was picked for it. "+advice
		} else {
			advice = "Only the next forecast can react to the last day: undo it with *, and try an earlier day."
		}
	}
	move, effect := hurtfulMove(r.Subject, at)
	s := c.Settings
	s.Shock = settings.ShocksOf(move)
	err := s.CheckShock()
	if err == nil {
		_, err = r.Subject.PlaceOf(move)
	}
	if err != nil {
		return msg.Fail{Err: err}
	}
	v.before = &beforeShock{c.Settings, c.Display.Get(baselineOption), c.Cursor}
	return msg.Batch{
		msg.FirstView{}, msg.Display{Option: baselineOption}, msg.MoveCursor{Date: move.Date},
		msg.Say(fmt.Sprintf("What if the price had moved %s on %s%s? %s", move.Size(), r.Subject.Day(move.Date), effect, advice)),
		msg.Change{Settings: around(r, s, at)},
	}
}

func (v *View) undoShock(c view.Context) msg.Msg {
	s, before := c.Settings.Unshocked(), v.before
	v.before = nil
	undone := msg.Batch{msg.Say("The shock is gone; this is the data as it was read.")}
	if before != nil && slices.Equal(before.settings.Files, s.Files) {
		s.From, s.To, s.Days = before.settings.From, before.settings.To, before.settings.Days
		undone = append(undone, msg.Display{Option: baselineOption, Value: before.baseline}, msg.MoveCursor{Date: before.cursor})
	}
	return append(undone, msg.Change{Settings: s})
}

// hurtfulMove returns the crash that goes against the position on one of its days, with a remark unless that is a plain fall.
func hurtfulMove(s *source.Subject, at int) (move settings.Move, effect string) {
	const hedged = 0.1 // the net exposure, as a share of the gross
	move = settings.Move{Date: s.Dates[at], Dated: s.Dated, Percent: -crashPercent}
	net := floats.Sum(s.Position.Weights(at))
	if held := s.Instrument; held != nil {
		if held.Instrument == "put" && net > 0 || held.Instrument == "call" && net < 0 {
			move.Percent = crashPercent
		}
		return move, ""
	}
	if net < 0 {
		move.Percent, effect = crashPercent, ", which hurts a short position"
	}
	if math.Abs(net) < hedged {
		effect = ", which hardly hurts holdings that offset each other"
	}
	return move, effect
}

// memory returns for how many returns a shock stays in the model's window, or would in the usual one.
func memory(r *session.Result) int {
	if settings.Window.Applies(r.Settings) {
		return r.Settings.Spec.Window
	}
	return settings.Defaults().Spec.Window
}

// surroundings returns how many returns to show before a shock and after it: enough to see it leave the window.
func surroundings(r *session.Result) (before, after int) { return memory(r) / 5, memory(r) * 5 / 4 }

// around returns s zoomed to the surroundings of one of the subject's returns, unless the screen shows them well already.
// In sample a zoom would change the fit too, and hide what the shock does.
func around(r *session.Result, s settings.Settings, at int) settings.Settings {
	dates := r.Subject.Dates
	before, after := surroundings(r)
	lo, _ := slices.BinarySearch(r.Dates, dates[max(min(at, len(dates)-after)-before, 0)])
	hi, _ := slices.BinarySearch(r.Dates, dates[min(at+after, len(dates)-1)])
	hi = min(hi+1, len(r.Dates))
	if lo >= hi || s.LooksAhead || r.Dates[r.Lo] <= dates[at] && r.Hi >= hi && r.Days <= 2*(hi-lo) {
		return s
	}
	return r.Zoomed(s, lo, hi)
}

// calmestDay finds the return on screen whose window and aftermath have the least sum of squares, so that no real crash hides a shock.
func calmestDay(r *session.Result) (at int, ok bool) {
	returns := r.Subject.Position.Returns()
	before, after := surroundings(r)
	first, _ := r.Covers(r.Lo)
	if r.Settings.LooksAhead { // a shock outside the sample would change nothing
		returns = returns[:first+r.Settings.InSample]
	}
	if first+before+after >= len(returns) { // too few to choose among, so leave most of them to follow
		return first + (len(returns)-first)/5, len(r.Dates)-r.Lo > 1
	}
	squares := floats.MulTo(make([]float64, len(returns)), returns, returns)
	sums, least := floats.CumSum(squares, squares), math.Inf(1)
	for day := first + before; day+after < len(returns); day++ {
		if sum := sums[day+after] - sums[max(day-memory(r), 0)]; sum < least {
			at, least = day, sum
		}
	}
	return at, at > 0
}

// showsUnshocked reports whether the second VaR is that of the data as it was read. A pinned baseline takes its place.
func showsUnshocked(c view.Context) bool {
	return c.Result.Settings.Shock.Any() && !c.Display.Changed(baselineOption)
}

// unshockedKey has all that the forecasts depend on, so the unshocked VaR follows the model in force.
type unshockedKey struct {
	subject    *source.Subject
	spec       model.Spec
	confidence float64
	inSample   bool
	from       int // the first return of that sample
}

func unshockedKeyOf(c view.Context) unshockedKey {
	s := c.Result.Settings
	return unshockedKey{c.Result.Subject, s.EffectiveSpec(), s.Confidence, s.LooksAhead, s.SampleFrom}
}

func (v *View) missingUnshocked(c view.Context) *view.Job {
	if !showsUnshocked(c) {
		return nil
	}
	return v.unshocked.Need(unshockedKeyOf(c), func(ctx context.Context) (*session.Result, error) {
		return c.Session.Run(ctx, c.Result.Settings.Unshocked())
	})
}

// unshockedResult returns the same model's forecasts without the shock, if they are to be shown and have been computed.
func (v *View) unshockedResult(c view.Context) (*session.Result, bool) {
	if !showsUnshocked(c) {
		return nil, false
	}
	return v.unshocked.Get(unshockedKeyOf(c))
}

// shockReadout adds to the readout of the cursor's day that it is made up, and its VaR without the shock.
func (v *View) shockReadout(c view.Context, items []rich.Line) []rich.Line {
	r, day := c.Result, c.Day()
	if unshocked, ok := v.unshockedResult(c); ok {
		const afterVaR = 3
		items = slices.Insert(items, afterVaR, rich.Labelled("unshocked", r.Subject.Show(unshocked.VaROn(r.Dates[day : day+1])[0])))
	}
	first, end := r.Covers(day)
	covered := func(move settings.Move) bool { return slices.Contains(r.Subject.Dates[first:end], move.Date) }
	if slices.ContainsFunc(r.Settings.Shock.Moves(), covered) {
		items = slices.Insert(items, 1, rich.Row(rich.Warning, "made up"))
	}
	return items
}

// shockEffect says how far the shock moves r's VaR and for how long, in ever fewer words.
// The two VaRs are of different returns, so neither is scored against the other.
func (v *View) shockEffect(c view.Context, r *session.Result) (lines []rich.Line) {
	say := func(findings ...string) []rich.Line {
		for _, finding := range findings {
			lines = append(lines, rich.Line{rich.S(rich.Second, "╌╌ "+format.Capitalised(unshockedName)+". "), rich.S(rich.Plain, finding)})
		}
		return lines
	}
	if err := v.unshocked.Err(unshockedKeyOf(c)); err != nil {
		return say("Not available: " + err.Error())
	}
	unshocked, ok := v.unshockedResult(c)
	if !ok {
		return say("Being computed, " + format.Percent(c.Progress.Share, 0))
	}
	const apart = 0.25 // of the unshocked VaR
	with, without := r.Tested().VaR, unshocked.VaROn(r.TestedDates())
	widest, daysApart := 0, 0
	for day := range with {
		gap := math.Abs(with[day] - without[day])
		if gap > math.Abs(with[widest]-without[widest]) {
			widest = day
		}
		if gap > apart*math.Abs(without[day]) {
			daysApart++
		}
	}
	was, is := r.Subject.Show(without[widest]), r.Subject.Show(with[widest])
	if was == is {
		return say("The VaR is the same on these "+r.Noun()+"s", "The same VaR")
	}
	lasting := "never " + format.Percent(apart, 0) + " apart"
	if daysApart > 0 {
		lasting = "over " + format.Percent(apart, 0) + " apart on " + r.Count(daysApart)
	}
	return say(
		fmt.Sprintf("At most it takes the VaR from %s to %s, on %s; the two are %s", was, is, r.Day(widest), lasting),
		fmt.Sprintf("Widest gap %s to %s; %s", was, is, lasting),
		fmt.Sprintf("Widest gap %s to %s", was, is))
}
