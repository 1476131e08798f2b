package settings

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"varscope/model"
)

// Group is a heading under which settings are listed.
type Group string

// The groups.
const (
	GroupModel    Group = "Model"
	GroupPosition Group = "Position"
	GroupTesting  Group = "Testing"
	GroupInput    Group = "Input"
)

// Groups lists them in order.
var Groups = []Group{GroupModel, GroupPosition, GroupTesting, GroupInput}

// Setting declares something that the user can choose, and that bears on the numbers.
type Setting struct {
	Name   string // of the flag
	Label  string // in the form
	Symbol string // what stands for it on screen, if not its name
	Group  Group
	Help   string
	field
	applies func(Settings) bool // nil if it always does

	written sync.Once // every frame asks for every default
	usual   string
}

var defaults = Defaults()

// Default returns the value that the setting has if no flag is given.
func (d *Setting) Default() string {
	d.written.Do(func() { d.usual = d.Get(defaults) })
	return d.usual
}

// Reset puts the setting back to its default.
func (d *Setting) Reset(s *Settings) { d.Copy(s, defaults) }

// Set checks a typed value and stores it. On an error, s is unchanged.
func (d *Setting) Set(s *Settings, typed string) error {
	if err := d.set(s, strings.TrimSpace(typed)); err != nil {
		return Usagef("%s %q: %w", d.Name, typed, err)
	}
	return nil
}

// Applies reports whether the setting has any effect under s.
func (d *Setting) Applies(s Settings) bool { return d.applies == nil || d.applies(s) }

// Stated reports whether a command must give the setting's flag to have its value.
func (d *Setting) Stated(s Settings) bool {
	return d.Get(s) != d.Default() || d == Confidence && s.ConfidenceGiven && !Modelled(s)
}

// Step returns the usual value after (+1) or before (-1) the current one.
func (d *Setting) Step(s Settings, direction int) string {
	current, steps := d.Get(s), d.steps(s)
	at := slices.Index(steps, current)
	number, err := strconv.ParseFloat(current, 64)
	if at < 0 && err == nil {
		// A typed number steps to its neighbour among the usual ones.
		at = d.lastStepBelow(number)
		if direction < 0 {
			at++
		}
	}
	return steps[(max(at+direction, -1)+len(steps))%len(steps)]
}

// steps returns the usual values under s.
func (d *Setting) steps(s Settings) []string {
	switch {
	case d == Model && Simulated(s) && !s.LooksAhead:
		return append(slices.Clone(d.Steps), model.TrueModel().Name)
	case d == Market && Simulated(s):
		return s.Markets()
	case d == Scaling:
		return s.Scalings()
	case d == Covariance && s.Spec.Can().Covariance != "":
		return []string{d.Default(), s.Spec.Can().Covariance}
	}
	return d.Steps
}

func (d *Setting) lastStepBelow(number float64) int {
	for i, step := range slices.Backward(d.Steps) {
		usual, err := strconv.ParseFloat(step, 64)
		if err == nil && usual < number {
			return i
		}
	}
	return -1
}

// Completions lists the values that a shell should offer.
func (d *Setting) Completions() []string { return slices.Concat(d.Steps, d.aliases) }
