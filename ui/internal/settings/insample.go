package settings

import "varscope/data"

// InSample is the switch that estimates a model on the days that test it.
var InSample = &Setting{
	Name: "in-sample", Label: "Fit in sample", Group: GroupModel,
	applies: func(s Settings) bool { return Modelled(s) || s.LooksAhead }, // which is refused, and so not without effect
	Help:    "estimate once, on the tested days themselves, with no window; this looks ahead",
	field:   switched(func(s *Settings) *bool { return &s.LooksAhead }),
}

// LookingAhead is how titles and captions say that a model is fitted in sample.
var LookingAhead = Change{"in sample", "(looks ahead)"}

// FitsInSample reports whether the forecasts are of a model that was estimated on the tested days.
func FitsInSample(s Settings) bool { return s.LooksAhead && Modelled(s) && !Truthful(s) }

// sameSample reports whether the two estimate on the same days, as far as the choice of tested days decides that.
func (s Settings) sameSample(other Settings) bool {
	return s.LooksAhead == other.LooksAhead && (!s.LooksAhead || s.From == other.From && s.To == other.To && s.Days == other.Days)
}

// CheckInSample refuses what has no meaning in sample.
func (s Settings) CheckInSample() error {
	switch {
	case !s.LooksAhead:
		return nil
	case !Modelled(s):
		return refusal("--in-sample cannot go with --var-column: your own VaR is tested as the file has it, and nothing is estimated")
	case Truthful(s):
		return refusal("--in-sample cannot go with --model true: a market's own model is known, and nothing is estimated")
	case !s.FitTo.Open():
		const text = "--in-sample cannot go with --fit-to, which tests the days after its sample; to test the sample itself, use --to %s"
		return refusal(text, s.FitTo)
	case s.Days == DaysOfWindow:
		return refusal("--in-sample has no window for --days window to follow; give a number of days, or use %s", data.Try("days", "all"))
	}
	return nil
}
