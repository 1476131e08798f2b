package settings

import (
	"slices"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/content/format"
)

// FittedMarket is the market that is fitted to the open file.
const FittedMarket = "fitted"

// DefaultMarket is the one that the lab opens on without a file.
const DefaultMarket = "realistic"

// The settings of a simulated market.
var (
	Market = &Setting{
		Name: "market", Label: "Simulated market", Group: GroupPosition,
		Help:  "test on a simulated market, whose true VaR is known: " + format.OneOf(MarketNames()) + " (to FILE)",
		field: optional(func(s *Settings) *string { return &s.Market }, MarketNames()...),
	}
	Length = &Setting{
		Name: "length", Label: "Simulated days", Group: GroupPosition, applies: Simulated,
		Help:  "days of a simulated market to test",
		field: number(func(s *Settings) *int { return &s.Length }, whole(1, model.MaxLength), nil).usually("250", "500", "1000", "2500", "10000"),
	}
)

// LabMarket is the market of a command that needs one and was given none: fitted to its files, if it has any.
func LabMarket(files []string) string {
	if len(files) > 0 {
		return FittedMarket
	}
	return DefaultMarket
}

// NeedsFile reports whether what was typed for --market leaves the position resting on a file. A wrong name is reported elsewhere.
func NeedsFile(market string) bool {
	var s Settings
	return market == "" || Market.Set(&s, market) == nil && ReadsFiles(s)
}

// MarketNames lists the values of --market.
func MarketNames() (all []string) {
	for _, m := range model.Markets() {
		all = append(all, m.Name)
	}
	return append(all, FittedMarket)
}

// Simulated reports whether the returns are those of a simulated market.
func Simulated(s Settings) bool { return s.Market != "" }

// Truthful reports whether the forecasts are the simulated market's own.
func Truthful(s Settings) bool { return Modelled(s) && s.Spec.Model == model.TrueModel().Name }

// ReadsFiles reports whether the position rests on the open files.
func ReadsFiles(s Settings) bool { return s.Market == "" || s.Market == FittedMarket }

// InMarket returns the settings for a simulated market, without those that have no meaning there.
// The files stay open, to be fitted to or to come back to.
func (s Settings) InMarket(name string) Settings {
	if !Simulated(s) {
		s.From, s.To, s.Days = Bound{}, Bound{}, 0
	}
	s.Market, s.Own, s.Portfolio, s.Returns, s.FitTo = name, Own{}, Holdings{}, "", Bound{}
	if _, fixed := s.FixedImplied(); !fixed || !HoldsOption(s) {
		s.Contract = defaults.Contract
	}
	s.Spec.Window = min(s.Spec.Window, model.MarketHistory)
	return s.Unshocked()
}

// Markets lists those that can be opened from here.
func (s Settings) Markets() []string {
	return slices.DeleteFunc(MarketNames(), func(name string) bool { return name == FittedMarket && len(s.Files) == 0 })
}

// CheckMarket refuses what has no meaning with a simulated market, or without one.
func (s Settings) CheckMarket() error {
	switch {
	case len(s.Files) == 0 && s.Market == FittedMarket:
		return Usagef("--market fitted needs a FILE to be fitted to, as in varscope lab sp500")
	case len(s.Files) == 0 && !Simulated(s):
		return Usagef("there is nothing to study: open a file, or choose a --market")
	case !Simulated(s) && Truthful(s):
		return Usagef("--model true needs a simulated market, since nobody knows the true VaR of real data; add --market " +
			"realistic or --market fitted")
	case !Simulated(s):
		return nil
	case s.History() > model.MarketHistory:
		return Usagef("--window %d needs %d days of history, beyond the %d that a simulated market has", s.Spec.Window, s.History(),
			model.MarketHistory)
	case !Modelled(s):
		return Usagef("--var-column cannot go with --market: your VaR is of your own data, and not of a simulated market")
	case s.Portfolio.Any():
		return Usagef("--portfolio cannot go with --market: a simulated market is one asset")
	case s.Returns != "" && s.Returns != data.Log:
		return Usagef("--returns %s cannot go with --market: a simulated market has log returns", s.Returns)
	case !s.FitTo.Open():
		return Usagef("--fit-to cannot go with --market, whose history has no dates; --refit never fits once, on the first window")
	}
	return nil
}

// Teaches says in a line what a market is good for.
func Teaches(market string) string {
	for _, m := range model.Markets() {
		if m.Name == market {
			return m.Teaches
		}
	}
	if market == FittedMarket {
		return "like the open file, but with a known VaR"
	}
	return ""
}
