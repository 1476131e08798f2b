package session

import (
	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// narrowToSample makes the chosen days of a result that is being prepared its sample, and all its Dates: no other day has a forecast.
func (r *Result) narrowToSample() error {
	first, _ := r.Covers(r.Lo)
	_, end := r.Covers(r.Hi - 1)
	if end-first < model.MinWindow {
		return tooFewInSample(r.Subject, end-first)
	}
	r.Settings.SampleFrom, r.Settings.InSample = first, end-first
	r.calendar, r.skipped = r.Dates, r.Lo
	r.Dates, r.Lo, r.Hi = r.Dates[r.Lo:r.Hi], 0, r.Hi-r.Lo
	return nil
}

func tooFewInSample(subject *source.Subject, found int) error {
	const text = "%s: a fit in sample takes at least %d tested returns, and there are %d"
	return data.Say(data.Fault, text, subject.Name, model.MinWindow, found)
}

// Calendar returns a result whose Dates are all that --from and --to could choose, and the place of r's first among them.
// That is r itself, unless r is in sample. It then has no forecasts, and serves only to choose days.
func (r *Result) Calendar() (all *Result, first int) {
	if r.calendar == nil {
		return r, 0
	}
	all = &Result{Settings: r.Settings, Subject: r.Subject, Dates: r.calendar, Lo: r.skipped + r.Lo, Hi: r.skipped + r.Hi}
	all.Settings.SampleFrom = 0
	return all, r.skipped
}

// WindowLength is how many of the subject's returns a forecast rests on, from WindowOf.
func (r *Result) WindowLength() int {
	if r.Settings.LooksAhead {
		return r.Settings.InSample
	}
	return r.Source().History()
}

// LookAhead is the notice that a result in sample is no test of a forecast.
func LookAhead() data.Message {
	return source.Doubt("in sample, the VaR looks ahead: it is estimated on the days that test it, so a pass proves little")
}

func (r *Result) lookAheadNotices() (notices []data.Message) {
	if !r.Settings.LooksAhead {
		return nil
	}
	notices = append(notices, LookAhead())
	if r.only != nil {
		const text = "the estimate also uses the %s in that range that another asset lacks, and that are not tested"
		notices = append(notices, source.Doubt(text, r.Count(r.Hi-r.Lo-r.Days)))
	}
	return notices
}

// sampledOn returns settings whose sample runs from the first of some dates to the last, if they fit in sample.
func (s *Session) sampledOn(chosen settings.Settings, dates []data.Date) settings.Settings {
	if !chosen.LooksAhead || len(dates) == 0 {
		return chosen
	}
	if subject, err := s.Subject(chosen); err == nil { // otherwise the run reports it
		chosen.From, chosen.To = settings.BoundAt(dates[0], subject.Dated), settings.BoundAt(dates[len(dates)-1], subject.Dated)
	}
	return chosen
}
