package settings

import (
	"slices"
	"strings"
)

// forecasting are the settings that choose the forecasts for a position.
func forecasting() []*Setting {
	all := slices.DeleteFunc(slices.Clone(All), func(setting *Setting) bool { return setting.Group != GroupModel })
	return append(all, Covariance, VaRColumn)
}

// Forecasts writes the settings that choose the forecasts, as in model=ewma,lambda=0.97.
func (s Settings) Forecasts() string {
	var pairs []string
	for _, setting := range forecasting() {
		if value := setting.Get(s); setting.Applies(s) && (value != setting.Default() || setting == Model) {
			pairs = append(pairs, setting.Name+"="+value)
		}
	}
	return strings.Join(pairs, ",")
}

// WithForecasts returns the same position with the forecasts that a text of Forecasts chooses.
// A bare word is a model.
func (s Settings) WithForecasts(text string) (Settings, error) {
	known, typed, last := forecasting(), Typed{}, Model
	for i, piece := range strings.Split(text, ",") {
		name, value, paired := strings.Cut(piece, "=")
		at := slices.IndexFunc(known, func(setting *Setting) bool { return setting.Name == strings.TrimSpace(name) })
		switch {
		case paired && at >= 0:
			last = known[at]
			typed[last.Name] = value
		case i == 0 && !paired:
			typed[Model.Name] = piece
		case last == VaRColumn: // a heading may hold a comma
			typed[last.Name] += "," + piece
		default:
			return s, Usagef("%q is no setting of a model; write as in model=ewma,window=500", piece)
		}
	}
	chosen, err := Parse(s.Files, typed)
	for _, setting := range known {
		setting.Copy(&s, chosen)
	}
	return s, err
}
