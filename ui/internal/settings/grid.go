package settings

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// Listed are the settings that take comma lists in compare, in the order in which they are crossed.
// A model comes after its tail, which a shorthand may replace.
var Listed = []*Setting{Column, Confidence, Window, Days, Lambda, DF, Fit, Scaling, Valuation, Dist, Model}

// ParseGrid is Parse for every combination of the listed values. With no list and no model it gives
// the standard models. splitColumns splits a list of columns, whose names may hold commas.
func ParseGrid(files []string, typed Typed, splitColumns func(Settings, string) []string) ([]Settings, error) {
	single := maps.Clone(typed)
	lists := map[*Setting][]string{}
	for _, setting := range Listed {
		lists[setting] = SplitList(cmp.Or(typed[setting.Name], setting.Default()))
		delete(single, setting.Name)
	}
	base, err := Parse(files, single)
	if err != nil {
		return nil, err
	}
	lists[Column] = splitColumns(base, typed[Column.Name])
	anyList := slices.ContainsFunc(Listed, func(setting *Setting) bool { return len(lists[setting]) > 1 })
	if typed[Model.Name] == "" && len(lists[Lambda])+len(lists[DF]) > 2 {
		return nil, Usagef("a list of --lambda or --df needs a model that takes it, as in --model ewma --dist t")
	}
	if typed[Model.Name] == "" && len(lists[Fit]) > 1 {
		return nil, Usagef("a list of --fit needs a model that takes it, as in --model gjr --dist t")
	}
	if len(lists[Scaling]) > 1 && base.Spec.Holding == 1 {
		return nil, Usagef("a list of --scaling needs a holding period, as in --holding 10")
	}
	if len(lists[Valuation]) > 1 && !HoldsInstrument(base) {
		return nil, Usagef("a list of --valuation needs an --instrument")
	}
	if typed[Model.Name] == "" && typed[Dist.Name] == "" && !anyList {
		lists[Model] = []string{Standard}
	}
	if typed[Dist.Name] != "" && len(lists[Model]) == 1 && len(lists[Dist]) == 1 {
		if err := checkShorthand(lists[Model][0], lists[Dist][0]); err != nil {
			return nil, err
		}
	}
	cells := []Settings{base}
	for _, setting := range Listed {
		if setting == Confidence && typed[setting.Name] == "" {
			continue
		}
		cells, err = crossed(cells, setting, lists[setting])
		if err != nil {
			return nil, err
		}
	}
	return inTypedOrder(WithoutRepeats(cells), lists[Column]), nil
}

// crossed sets each value on each cell.
func crossed(cells []Settings, setting *Setting, values []string) (all []Settings, err error) {
	for _, cell := range cells {
		for _, value := range values {
			if setting == Model && strings.EqualFold(value, Standard) {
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

// WithoutRepeats drops cells that differ only in what has no effect, such as hs under each tail.
func WithoutRepeats(cells []Settings) []Settings {
	seen := map[string]bool{}
	return slices.DeleteFunc(cells, func(cell Settings) bool {
		command := cell.Command("")
		repeated := seen[command]
		seen[command] = true
		return repeated
	})
}

// inTypedOrder keeps each asset's cells together, and within them each model's.
func inTypedOrder(cells []Settings, columns []string) []Settings {
	var models []string
	for _, cell := range cells {
		models = append(models, cell.Spec.Model)
	}
	slices.SortStableFunc(cells, func(a, b Settings) int {
		return cmp.Or(
			slices.Index(columns, a.Column)-slices.Index(columns, b.Column),
			slices.Index(models, a.Spec.Model)-slices.Index(models, b.Spec.Model))
	})
	return cells
}
