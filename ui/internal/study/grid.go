package study

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// Standard is the word that compare takes for StandardModels.
const Standard = "standard"

// StandardModels are compared unless others are asked for. The quick ones come first.
var StandardModels = []Shorthand{
	{"hs", ""}, {"ewhs", ""}, {"sma", "normal"}, {"sma", "t"}, {"ewma", "normal"}, {"ewma", "t"}, {"ewma", "empirical"},
	{"garch", "normal"}, {"garch", "t"}, {"garch", "empirical"}, {"gjr", "t"}, {"gjr", "evt"},
}

// WithModel returns s with another model and, if it names one, tail.
func (s Settings) WithModel(m Shorthand) Settings {
	s.Spec.Model, s.Spec.Dist = m.Model, cmp.Or(m.Dist, "normal")
	return s
}

// listFlags take comma lists in compare.
var listFlags = []string{"column", "model", "dist", "confidence", "window"}

// ParseGrid is Parse for every combination of the listed values. With no list and no model
// it gives the standard models.
func (s *Session) ParseGrid(files []string, typed map[string]string) ([]Settings, error) {
	single := maps.Clone(typed)
	lists := map[string][]string{}
	for _, name := range listFlags {
		lists[name] = splitList(cmp.Or(typed[name], Find(name).Default))
		delete(single, name)
	}
	base, err := Parse(files, single)
	if err != nil {
		return nil, err
	}
	if l, err := s.library(base); err == nil {
		lists["column"] = l.split(typed["column"])
	}
	if typed["model"]+typed["dist"] == "" && !slices.ContainsFunc(listFlags, func(name string) bool { return len(lists[name]) > 1 }) {
		lists["model"] = []string{Standard}
	}
	cells := []Settings{base}
	for _, name := range []string{"column", "confidence", "window", "dist", "model"} {
		if cells, err = crossed(cells, Find(name), lists[name]); err != nil {
			return nil, err
		}
	}
	return inTypedOrder(cells, lists), nil
}

// crossed sets each value on each cell. A model comes after its tail, which a shorthand may replace.
func crossed(cells []Settings, setting Setting, values []string) (all []Settings, err error) {
	for _, cell := range cells {
		for _, value := range values {
			if setting.Name == "model" && strings.EqualFold(value, Standard) {
				for _, m := range StandardModels {
					all = append(all, cell.WithModel(m))
				}
				continue
			}
			next := cell
			if err := setting.Set(&next, value); err != nil {
				return nil, err
			}
			all = append(all, next)
		}
	}
	return all, nil
}

// inTypedOrder drops repeats, such as hs under each tail, and keeps each asset's models together.
func inTypedOrder(cells []Settings, lists map[string][]string) []Settings {
	seen, models := map[string]bool{}, []string(nil)
	cells = slices.DeleteFunc(cells, func(cell Settings) bool {
		command := cell.Command("")
		repeated := seen[command]
		if seen[command] = true; !slices.Contains(models, cell.Spec.Model) {
			models = append(models, cell.Spec.Model)
		}
		return repeated
	})
	slices.SortStableFunc(cells, func(a, b Settings) int {
		return cmp.Or(
			slices.Index(lists["column"], a.Column)-slices.Index(lists["column"], b.Column),
			slices.Index(models, a.Spec.Model)-slices.Index(models, b.Spec.Model))
	})
	return cells
}
