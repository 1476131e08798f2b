package settings

import (
	"slices"
	"strings"
)

// Verbs are the names of the commands. A file of such a name must be written as a path.
var Verbs = []string{"backtest", "series", "compare", "describe", "plot", "report", "tour", "lab", "power", "samples", "completion", "help"}

// Command returns the shell command that has these settings: varscope, the verb
// unless empty, the files, each flag that matters and is not at its default, and extra.
func (s Settings) Command(verb string, extra ...string) string {
	return s.CommandFor([]Settings{s}, verb, extra...)
}

// ChoosesModel reports whether the settings ask for another forecast than the default one.
func (s Settings) ChoosesModel() bool { return Model.Stated(s) || Dist.Stated(s) || Window.Stated(s) }

// CommandFor is Command with each of s's flags that matters under any of some settings.
func (s Settings) CommandFor(all []Settings, verb string, extra ...string) string {
	words := []string{"varscope"}
	if verb != "" {
		words = append(words, verb)
	}
	for _, file := range s.Files {
		if !ReadsFiles(s) {
			break
		}
		if len(file) > 1 && file[0] == '-' || slices.Contains(Verbs, file) {
			file = "./" + file
		}
		words = append(words, file)
	}
	for _, setting := range All {
		// A tail is refused beside a model that takes none.
		if setting.Stated(s) && slices.ContainsFunc(all, setting.Applies) && (setting != Dist || Dist.Applies(s)) {
			words = append(words, "--"+setting.Name)
			if !setting.Switch {
				words = append(words, setting.Get(s))
			}
		}
	}
	words = append(words, extra...)
	for i, word := range words {
		words[i] = Quoted(word)
	}
	return strings.Join(words, " ")
}
