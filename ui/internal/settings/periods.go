package settings

import (
	"slices"

	"varscope/data"
	"varscope/model"
)

// The values of --scaling.
const (
	BySquareRoot = "sqrt"
	ByPaths      = "paths"
	ByOverlap    = "overlap"
)

// The settings of a holding period.
var (
	HoldingPeriod = &Setting{
		Name: "holding", Label: "Days held", Group: GroupPosition,
		applies: func(s Settings) bool { return Modelled(s) || s.Spec.Holding > 1 }, // which is refused, and so not without effect
		Help:    "forecast and test the loss over so many days, in periods that do not overlap",
		field: number(func(s *Settings) *int { return &s.Spec.Holding }, whole(1, model.MaxHolding), nil).
			usually("1", "5", "10", "20"),
	}
	Scaling = &Setting{
		Name: "scaling", Label: "From one day by", Group: GroupModel, applies: Periodic,
		Help:  "from one day to --holding: sqrt (the square-root rule), paths (simulation) or overlap (past periods; hs and ewhs)",
		field: choice(func(s *Settings) *string { return &s.Spec.Scaling }, model.Choices("scaling")...),
	}
)

// scalings describes each value of --scaling.
var scalings = map[string]struct{ title, brief, by string }{
	BySquareRoot: {"Square root", "one day's VaR times √days", "by the square-root rule"},
	ByPaths:      {"Paths", "the model run forwards many times", "by simulated paths"},
	ByOverlap:    {"Overlap", "past periods, one ending on each day", "from overlapping returns"},
}

// Periodic reports whether each forecast is of a holding period of several days.
func Periodic(s Settings) bool { return Modelled(s) && s.Spec.Holding > 1 }

// Scaled reports whether there is a holding period, and the model gets there by one value of --scaling.
func (s Settings) Scaled(by string) bool { return Periodic(s) && s.Spec.Scaling == by }

// ScaledBy says how the model gets to its holding period, as in "by simulated paths".
func (s Settings) ScaledBy() string { return scalings[s.Spec.Scaling].by }

// Exact reports whether the forecasts are the true ones. The square-root rule spoils even a market's own, as does an approximate valuation.
func Exact(s Settings) bool {
	return Truthful(s) && !s.Scaled(BySquareRoot) && (!HoldsInstrument(s) || s.Spec.Valuation == FullValuation)
}

// OneDay returns the settings without a holding period.
func (s Settings) OneDay() Settings {
	HoldingPeriod.Reset(&s)
	return s
}

// Scalings lists those that the model can do.
func (s Settings) Scalings() []string {
	can := s.Spec.Can()
	return slices.DeleteFunc(model.Choices("scaling"), func(by string) bool {
		return by == ByPaths && !can.Distribution || by == ByOverlap && !can.Overlap
	})
}

// CheckHolding refuses a holding period that has no meaning.
func (s Settings) CheckHolding() error {
	switch {
	case s.Spec.Holding == 1:
		return nil
	case !Modelled(s):
		return refusal("your own VaR is tested as the file has it, a row at a time, so it takes no holding period; use %s",
			data.Try("holding", 1))
	case s.Horizon > 1:
		const text = "--holding already makes the next forecast one of %d days, so --horizon %d has nothing to add; use %s"
		return refusal(text, s.Spec.Holding, s.Horizon, data.Try("horizon", 1))
	case slices.Contains(s.Scalings(), s.Spec.Scaling):
		return nil
	case s.Scaled(ByPaths):
		return refusal("--model %s has no distribution to draw paths from; use %s", s.Spec.Model, data.Try("scaling", BySquareRoot))
	}
	const text = "--model %s takes each return to be fresh news, which overlapping ones are not; use %s, or --model hs or ewhs"
	return refusal(text, s.Spec.Model, data.Try("scaling", s.Scalings()[len(s.Scalings())-1]))
}
