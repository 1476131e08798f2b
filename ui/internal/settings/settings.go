// Package settings declares everything that decides a result, once. A setting's flag, help,
// completion, form field, JSON key and place in a command all follow from its declaration.
package settings

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
)

// Settings are everything that decides a result.
type Settings struct {
	Files []string
	Input
	Spec       model.Spec
	FitTo      Bound // the last day of the one sample that the model is estimated on
	LooksAhead bool  // the model is estimated once, on the tested days themselves
	InSample   int   // how many returns the sample of either has; the session fills it in
	SampleFrom int   // and the place of its first among the position's
	Confidence float64
	// ConfidenceGiven is set if the user chose it. If not, the heading of their own VaR may.
	ConfidenceGiven bool
	Rules           backtest.Rules
	Testing
}

// Input decides what is read from the files and which position is held.
type Input struct {
	Read   data.Options
	Kind   data.Kind // "" to detect it
	Column string
	Losses Sign // "" to go by the heading
	Own
	Returns   data.ReturnMethod // "" for log, unless a price is not positive
	Side      Direction
	Portfolio Holdings
	Rebalance Schedule
	Market    string // a simulated one, or "" for the files' own data
	Length    int    // of its days that are tested
	Shock     Shocks
	Contract
}

// Own says how the user's own forecasts are read.
type Own struct {
	VaRColumn, ESColumn string
	Lag                 int       // rows from a forecast to the day that it is for
	Missing             Treatment // "" to go by the rules
}

// Sign is that of a loss in a file.
type Sign string

// The signs.
const (
	Negative Sign = "negative"
	Positive Sign = "positive"
)

// Treatment says what becomes of a day without a P&L or a VaR.
type Treatment string

// The treatments.
const (
	Skip      Treatment = "skip"
	Exception Treatment = "exception"
)

// Testing decides how forecasts are tested and shown, without changing them.
type Testing struct {
	From, To  Bound
	Days      int // how many of those are tested: 0 for all, or DaysOfWindow
	TestLevel float64
	Levels    LevelList
	Loss      backtest.Loss
	Horizon   int
	Value     float64 // 0 for none
}

// DaysOfWindow is the Days that tests as many days as the window has.
const DaysOfWindow = -1

// History returns how many returns each of the model's forecasts rests on, before the first that is tested.
func (s Settings) History() int {
	if s.LooksAhead {
		return 0
	}
	if s.Scaled(ByOverlap) && rolls(s) {
		return s.Spec.Window + s.Spec.Holding - 1
	}
	return s.window()
}

// window returns how many values the model is estimated on.
func (s Settings) window() int {
	switch {
	case Truthful(s):
		return 0
	case s.FitTo.Open() && !s.LooksAhead:
		return s.Spec.Window
	}
	return s.InSample
}

// TestDays returns how many days are tested, or 0 for all.
func (s Settings) TestDays() int {
	if s.Days == DaysOfWindow && Truthful(s) {
		return s.Spec.Window
	}
	if s.Days == DaysOfWindow {
		return s.window()
	}
	return s.Days
}

// Direction is the side of a position.
type Direction string

// The sides.
const (
	Long  Direction = "long"
	Short Direction = "short"
)

// Schedule says when a portfolio is rebalanced.
type Schedule string

// The schedules.
const (
	Never Schedule = "never"
	Daily Schedule = "daily"
)

// Defaults returns the settings for these files when no flag is given.
func Defaults(files ...string) Settings {
	spec := model.Spec{}.WithDefaults()
	spec.Lambda = 0 // its default follows the model
	return Settings{
		Files:      files,
		Input:      Input{Side: Long, Rebalance: Never, Length: 1000, Contract: Contract{Strike: 100}},
		Spec:       spec,
		Confidence: 0.99,
		Rules:      backtest.Rules1996,
		Testing:    Testing{TestLevel: backtest.DefaultTestLevel, Levels: LevelList{"95,97.5,99"}, Loss: backtest.ByQuantile, Horizon: 1},
	}
}

// ForFile returns the settings for another file, without those that belonged to the open ones.
func (s Settings) ForFile(path string) Settings {
	defaults := Defaults(path)
	defaults.Side = s.Side
	if Truthful(s) {
		Model.Reset(&s)
	}
	s.Files, s.Input = defaults.Files, defaults.Input
	s.From, s.To, s.Days, s.FitTo = defaults.From, defaults.To, defaults.Days, defaults.FitTo
	return s
}

// SameForecasts reports whether the two differ at most in their Testing, and in none of it that chooses a sample to fit.
func (s Settings) SameForecasts(other Settings) bool {
	return s.SameInput(other) && s.Spec == other.Spec && s.FitTo == other.FitTo && s.sameSample(other) &&
		s.Confidence == other.Confidence && s.Rules == other.Rules
}

// SameInput reports whether the two describe the same position.
func (s Settings) SameInput(other Settings) bool {
	return slices.Equal(s.Files, other.Files) && s.Input == other.Input && (!Simulated(s) || s.Spec.Seed == other.Spec.Seed)
}

// EffectiveInput settles what the rules decide, and clears what has no effect.
func (s Settings) EffectiveInput() Input {
	switch {
	case Modelled(s):
		s.Own = Own{}
	case s.Missing == "" && s.Rules == backtest.FRTB:
		s.Missing = Exception
	}
	return s.Input
}

// EffectiveSpec resets the options that the model ignores, so that changing one causes no refit.
func (s Settings) EffectiveSpec() model.Spec {
	effective := s
	for _, setting := range All {
		if !setting.Applies(s) || setting == Seed && !s.Spec.Uses(Seed.Name) {
			setting.Reset(&effective)
		}
	}
	effective.Spec.Window, effective.Spec.Once = s.window(), !s.FitTo.Open() || FitsInSample(s)
	return effective.Spec
}

// Title names the position before it has been read.
func (s Settings) Title() string {
	if Simulated(s) {
		return "simulated " + s.Market
	}
	if s.Portfolio.Any() {
		return "Portfolio"
	}
	if len(s.Files) == 0 {
		return ""
	}
	return cmp.Or(s.Column, Stem(s.Files[0]))
}

// Stem is a file's name without its folder and endings.
func Stem(path string) string {
	if path == "-" {
		return "stdin"
	}
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
}

// Model describes the chosen model.
func (s Settings) Model() model.Method {
	return described(append(model.Models(), model.TrueModel()), s.Spec.Model)
}

// Dist describes the chosen tail.
func (s Settings) Dist() model.Method { return described(model.Dists(), s.Spec.Dist) }

func described(methods []model.Method, name string) model.Method {
	return methods[slices.IndexFunc(methods, func(m model.Method) bool { return m.Name == name })]
}

// UsageError is a fault in the settings, as opposed to one in the data.
type UsageError struct{ error }

// Usagef makes a UsageError.
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// Unwrap gives the cause, which may name a cure.
func (e UsageError) Unwrap() error { return e.error }

// refusal is a UsageError that may name a cure.
func refusal(template string, facts ...any) error {
	return UsageError{data.Say(data.Fault, template, facts...)}
}
