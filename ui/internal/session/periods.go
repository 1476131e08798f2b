package session

import (
	"fmt"
	"strconv"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// untested returns a result that has only its dates: those of the last day of each period that can be tested.
func untested(s settings.Settings, subject *source.Subject) (*Result, error) {
	r := &Result{Settings: s, Subject: subject}
	history := r.Source().History()
	if s.LooksAhead && len(subject.Dates) < model.MinWindow {
		return nil, tooFewInSample(subject, len(subject.Dates))
	}
	if window := source.For(s.OneDay()).History(); len(subject.Dates) <= window {
		return nil, tooShort(subject, window)
	}
	if len(subject.Dates) < history+r.Holding() {
		return nil, r.tooLong()
	}
	r.Dates = subject.Dates[history:]
	if r.Holding() > 1 {
		r.Dates = make([]data.Date, len(r.Dates)/r.Holding())
		for period := range r.Dates {
			_, end := r.Covers(period)
			r.Dates[period] = subject.Dates[end-1]
		}
	}
	return r, nil
}

// tooLong says that the holding period leaves none to test.
func (r *Result) tooLong() error {
	s, shorter := r.Settings, 1
	for _, step := range settings.HoldingPeriod.Steps {
		if s.Spec.Holding, _ = strconv.Atoi(step); s.History()+s.Spec.Holding <= len(r.Subject.Dates) {
			shorter = s.Spec.Holding
		}
	}
	const text = "%s: only %s are left to test after the %d that a forecast rests on, too few for a holding period of %d; try %s"
	history := min(r.Source().History(), len(r.Subject.Dates))
	return data.Say(data.Fault, text, r.Subject.Name, r.Subject.Count(len(r.Subject.Dates)-history), r.Source().History(), r.Holding(),
		data.Try("holding", shorter))
}

// Holding is how many of the subject's returns each forecast covers.
func (r *Result) Holding() int { return max(r.Settings.Spec.Holding, 1) }

// Covers returns the places [first, end) among the subject's returns of those that the forecast for one of Dates is of.
// The day may be one beyond the last. Periods are counted back from the subject's last return.
func (r *Result) Covers(day int) (first, end int) {
	history, length := r.Source().History(), r.Holding()
	first = history + (len(r.Subject.Dates)-history)%length + day*length
	return first, first + length
}

// WindowOf returns the place among the subject's returns of the first that a day's forecast rests on.
func (r *Result) WindowOf(day int) int {
	if r.Settings.LooksAhead {
		return r.Settings.SampleFrom
	}
	if settings.Modelled(r.Settings) && r.Settings.EffectiveSpec().Constant() {
		return 0
	}
	first, _ := r.Covers(day)
	return first - r.Source().History()
}

// Noun is what one forecast covers.
func (r *Result) Noun() string {
	if r.Holding() > 1 {
		return "period"
	}
	return r.Subject.Noun()
}

// Count writes a number of forecasts, as in "250 days".
func (r *Result) Count(n int) string { return format.Count(n, r.Noun()) }

// Daily reports whether each forecast is of one day, as Basel's multiplier and a desk's limits require.
func (r *Result) Daily() bool { return r.Subject.Daily && r.Holding() == 1 }

// PerYear is how many forecasts a year of a dated subject has.
func (r *Result) PerYear() float64 {
	dates, rows := r.Subject.Dates, float64(backtest.BaselDays)
	if !r.Subject.Daily {
		rows = 365.25 * float64(len(dates)-1) / float64(max(dates[len(dates)-1]-dates[0], 1))
	}
	return rows / float64(r.Holding())
}

// Spanning puts the holding period, if there is one, before a word, as in "10-day VaR".
func (r *Result) Spanning(word string) string {
	if r.Holding() == 1 {
		return word
	}
	return fmt.Sprintf("%d-%s %s", r.Holding(), r.Subject.Noun(), word)
}

// periodNotices say how little the count can show, unless there are so many periods that it shows much.
func (r *Result) periodNotices() (notices []data.Message) {
	if r.Holding() == 1 {
		return nil
	}
	if passes := 1 - r.Kupiec.RejectionRate(2*(1-r.Settings.Confidence)); passes >= 0.05 {
		const text = "only %s: a VaR failing twice as often would pass %s of tests"
		notices = append(notices, source.Doubt(text, r.Count(r.Days), format.Percent(passes, 0)))
	}
	_, end := r.Covers(r.Hi - 1)
	if _, asked, err := r.Subject.Span(r.Subject.Dates, r.Settings.Testing); err == nil && asked > end && r.Settings.Days == 0 {
		const text = "periods are counted back from the end of the data, so the last in this range ends on %s; no figure includes the %s after it"
		notices = append(notices, source.Doubt(text, r.Day(r.Days-1), r.Subject.Count(asked-end)))
	}
	if settings.Rules.Stated(r.Settings) {
		const text = "--rules %s gives no capital and no limits for a holding period, since Basel backtests one day; use %s"
		notices = append(notices, data.Say(data.NoEffect, text, r.Settings.Rules, data.Try("holding", 1)))
	}
	return notices
}
