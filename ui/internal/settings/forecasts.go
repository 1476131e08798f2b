package settings

import (
	"slices"
	"strings"
)

// forecasting are the settings that choose the forecasts for a position.
func forecasting() []*Setting {
	all := slices.DeleteFunc(slices.Clone(All), func(setting *Setting) bool { return setting.Group != GroupModel })
	return append(all, Covariance, VaRColumn, ESColumn, VaRLag, Missing)
}

// Forecasts writes the settings that choose the forecasts, as in model=ewma,lambda=0.97.
func (s Settings) Forecasts() string {
	var pairs []string
	for _, setting := range forecasting() {
		if setting.Applies(s) && (setting.Stated(s) || setting == Model) && (setting != Seed || !Simulated(s)) {
			pairs = append(pairs, setting.Name+"="+setting.Get(s))
		}
	}
	return strings.Join(pairs, ",")
}

// WithForecasts returns the same position with the forecasts that a text of Forecasts chooses.
// A bare word is a switch or a model.
func (s Settings) WithForecasts(text string) (Settings, error) {
	known, typed, last := forecasting(), Typed{}, Model
	for i, piece := range strings.Split(text, ",") {
		name, value, paired := strings.Cut(piece, "=")
		at := slices.IndexFunc(known, func(setting *Setting) bool { return setting.Name == strings.TrimSpace(name) })
		switch {
		case paired && at >= 0:
			last = known[at]
			typed[last.Name] = value
		case at >= 0 && known[at].Switch:
			typed[known[at].Name] = On
		case i == 0 && !paired:
			typed[Model.Name] = piece
		case last == VaRColumn || last == ESColumn: // a heading may hold a comma
			typed[last.Name] += "," + piece
		default:
			return s, Usagef("%q is no setting of a model; write as in model=ewma,window=500", piece)
		}
	}
	chosen, err := Parse(s.Files, typed)
	for _, setting := range known {
		if setting != Seed || !Simulated(s) { // another seed would be another market
			setting.Copy(&s, chosen)
		}
	}
	return s, err
}

// ForecastsBeside lists the minor settings in which s's forecasts differ from another's, or else from the defaults.
func (s Settings) ForecastsBeside(other Settings) (changes []Change) {
	for _, setting := range forecasting() {
		usual := setting.Default()
		if setting.Applies(other) {
			usual = setting.Get(other)
		}
		change, minor := s.minor(setting)
		if minor && change.Value != usual && (setting != Seed || s.Spec.Uses(Seed.Name)) {
			changes = append(changes, change)
		}
	}
	return changes
}
