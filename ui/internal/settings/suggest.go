package settings

import (
	"regexp"
	"slices"
	"strings"
)

// Suggestion is a change that a message offers as a way out.
type Suggestion struct {
	Flags    string // as written
	Settings Settings
}

var flagsInText = regexp.MustCompile(`--[a-z-]+ [\w.]*\w( --[a-z-]+ [\w.]*\w)*`)

// Suggested finds the flags with values that some messages name, such as "--date-order dmy", and applies each to s.
func (s Settings) Suggested(messages ...string) (all []Suggestion) {
	for _, flags := range flagsInText.FindAllString(strings.Join(messages, "\n"), -1) {
		changed, ok := s.withFlags(strings.Fields(flags))
		repeated := slices.ContainsFunc(all, func(other Suggestion) bool { return other.Flags == flags })
		if ok && !repeated && !changed.SameForecasts(s) {
			all = append(all, Suggestion{flags, changed})
		}
	}
	return all
}

// withFlags takes only values that are checked, since any word could pass for a column's name.
func (s Settings) withFlags(words []string) (Settings, bool) {
	for pair := range slices.Chunk(words, 2) {
		at := slices.IndexFunc(All, func(setting *Setting) bool { return "--"+setting.Name == pair[0] })
		if at < 0 || All[at].Steps == nil || All[at].Set(&s, pair[1]) != nil {
			return s, false
		}
	}
	return s, true
}
