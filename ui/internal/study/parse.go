package study

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Parse makes settings from files and from flag values by name.
func Parse(files []string, typed map[string]string) (Settings, error) {
	s := Defaults(files...)
	for _, setting := range All {
		if value, ok := typed[setting.Name]; ok {
			if err := setting.Set(&s, value); err != nil {
				return s, err
			}
		}
	}
	// A tail that cannot be used would put the wrong name on the results.
	implied := shorthands[strings.ToLower(typed["model"])].Dist
	switch {
	case implied != "" && s.Spec.Dist != implied:
		return s, Usagef("--model %s means --dist %s; for --dist %s use --model %s", typed["model"], implied, s.Spec.Dist, s.Spec.Model)
	case s.Spec.Dist != "normal" && !s.Spec.Uses("dist") && modelled(s):
		return s, Usagef("--model %s takes no --dist; use --dist %s with a volatility model, such as --model ewma", s.Spec.Model, s.Spec.Dist)
	}
	return s, nil
}

// Ignored returns a notice for each typed flag that has no effect under any of the settings.
func Ignored(typed map[string]string, all ...Settings) (notices []string) {
	for _, setting := range All {
		if _, ok := typed[setting.Name]; ok && !slices.ContainsFunc(all, setting.Applies) {
			notices = append(notices, fmt.Sprintf("--%s has no effect with these settings", setting.Name))
		}
	}
	return notices
}

// Completions lists the values that a shell should offer.
func (d Setting) Completions() []string {
	if d.Name == "model" {
		return slices.Concat(d.Steps, slices.Sorted(maps.Keys(shorthands)))
	}
	return d.Steps
}
