package settings

import (
	"cmp"
	"slices"
)

// Change is a setting and its value, as they are shown.
type Change struct{ Label, Value string }

func (c Change) String() string { return c.Label + " " + c.Value }

// headline are the settings that any title of a result gives.
var headline = []*Setting{
	Column, Market, Portfolio, VaRColumn, Model, Dist, Confidence, Window, Side, HoldingPeriod, Scaling, Instrument, Valuation, From, To,
}

// minor returns a setting as it is shown, and reports whether it has an effect and is no headline one.
func (s Settings) minor(setting *Setting) (Change, bool) {
	if setting == InSample && s.LooksAhead {
		return LookingAhead, true
	}
	return Change{cmp.Or(setting.Symbol, setting.Name), setting.Get(s)}, setting.Applies(s) && !slices.Contains(headline, setting)
}

// Unusual lists the minor settings that are not at their defaults, and have an effect under s or any others.
func (s Settings) Unusual(others ...Settings) (changes []Change) {
	for _, setting := range All {
		if setting.Get(s) == setting.Default() { // as most are, and every frame asks
			continue
		}
		change, minor := s.minor(setting)
		minor = minor || slices.ContainsFunc(others, setting.Applies) && !slices.Contains(headline, setting)
		if minor && change.Value != setting.Default() {
			changes = append(changes, change)
		}
	}
	return changes
}
