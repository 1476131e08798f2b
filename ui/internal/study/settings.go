// Package study is the one path from settings to results. The explorer and the
// commands both take it, so their numbers cannot differ.
package study

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"varscope/data"
	"varscope/model"
)

// Settings are everything that decides a result.
type Settings struct {
	Files []string
	Input
	Spec       model.Spec
	Confidence float64
	Judging
}

// Input decides what is read from the files and which position is held.
type Input struct {
	Read      data.Options
	Kind      data.Kind // "" to detect it
	Column    string
	VaRColumn string
	Returns   string // "" for log, unless a price is not positive
	Side      string
	Portfolio string
	Rebalance string
}

// Judging decides how forecasts are tested and shown, without changing them.
type Judging struct {
	From, To  string
	TestLevel float64
	Levels    string
	Horizon   int
	Value     float64 // 0 for none
}

// Defaults returns the settings for these files when no flag is given.
func Defaults(files ...string) Settings {
	s := Settings{Files: files}
	for _, setting := range All {
		if err := setting.Set(&s, setting.Default); err != nil {
			panic(err) // a wrong declaration, which any test would show
		}
	}
	return s
}

// SameForecasts reports whether the two differ at most in their Judging.
func (s Settings) SameForecasts(other Settings) bool {
	return s.SameInput(other) && s.Spec == other.Spec && s.Confidence == other.Confidence
}

// SameInput reports whether the two describe the same position.
func (s Settings) SameInput(other Settings) bool {
	return slices.Equal(s.Files, other.Files) && s.Input == other.Input
}

// Command returns the shell command that has these settings: varscope, the verb
// unless empty, the files, each flag that matters and is not at its default, and extra.
func (s Settings) Command(verb string, extra ...string) string {
	words := []string{"varscope"}
	if verb != "" {
		words = append(words, verb)
	}
	for _, file := range s.Files {
		if len(file) > 1 && file[0] == '-' {
			file = "./" + file
		}
		words = append(words, file)
	}
	for _, setting := range All {
		if value := setting.Get(s); value != setting.Default && setting.Applies(s) {
			words = append(words, "--"+setting.Name, value)
		}
	}
	words = append(words, extra...)
	for i, word := range words {
		if !shellWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

var shellWord = regexp.MustCompile(`^[\w./,:%+-][\w./,:%+=-]*$`)

// Title names the position before it has been read.
func (s Settings) Title() string {
	if s.Portfolio != "" {
		return "Portfolio"
	}
	return cmp.Or(s.Column, stem(s.Files[0]))
}

// ModelTitle names the model and its tail, as in "GARCH · Student t".
func (s Settings) ModelTitle() string {
	if s.VaRColumn != "" {
		return "Own VaR (" + s.VaRColumn + ")"
	}
	if !s.Spec.Uses("dist") {
		return s.Model().Title
	}
	return s.Model().Title + " · " + s.Dist().Title
}

// Model describes the chosen model.
func (s Settings) Model() model.Method { return described(model.Models(), s.Spec.Model) }

// Dist describes the chosen tail.
func (s Settings) Dist() model.Method { return described(model.Dists(), s.Spec.Dist) }

func described(methods []model.Method, name string) model.Method {
	return methods[slices.IndexFunc(methods, func(m model.Method) bool { return m.Name == name })]
}

// UsageError is a fault in the settings, as opposed to one in the data.
type UsageError struct{ error }

// Usagef makes a UsageError.
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }
