package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/format"
)

// Setting declares one setting. Its flag, its help and completion, its field in the
// explorer and its place in the JSON and the "same as" command all follow from this.
type Setting struct {
	Name    string // of the flag
	Group   string
	Help    string
	Default string
	field
	applies func(Settings) bool // nil if it always does
}

// field connects a setting's text to its place in Settings.
type field struct {
	Steps []string // the usual values
	Get   func(Settings) string
	set   func(*Settings, string) error
}

// Find returns the setting with this flag name, which must exist.
func Find(name string) Setting {
	return All[slices.IndexFunc(All, func(s Setting) bool { return s.Name == name })]
}

// Set checks a typed value and stores it. On an error, s is unchanged.
func (d Setting) Set(s *Settings, text string) error {
	if err := d.set(s, strings.TrimSpace(text)); err != nil {
		return Usagef("%s %q: %w", d.Name, text, err)
	}
	return nil
}

// Applies reports whether the setting has any effect under s.
func (d Setting) Applies(s Settings) bool { return d.applies == nil || d.applies(s) }

// Step returns the usual value after (+1) or before (-1) the current one.
func (d Setting) Step(s Settings, direction int) string {
	current := d.Get(s)
	at := slices.Index(d.Steps, current)
	if number, err := strconv.ParseFloat(current, 64); at < 0 && err == nil {
		// A typed number steps to its neighbour among the usual ones.
		for i, step := range d.Steps {
			if usual, err := strconv.ParseFloat(step, 64); err == nil && usual < number {
				at = i
			}
		}
		if direction < 0 {
			at++
		}
	}
	return d.Steps[(max(at+direction, -1)+len(d.Steps))%len(d.Steps)]
}

// bind makes a field from a place, and the two conversions between it and text.
func bind[T any](place func(*Settings) *T, parse func(string) (T, error), show func(T) string, steps ...string) field {
	return field{
		Steps: steps,
		Get:   func(s Settings) string { return show(*place(&s)) },
		set: func(s *Settings, text string) error {
			value, err := parse(text)
			if err == nil {
				*place(s) = value
			}
			return err
		},
	}
}

// text is a field that is stored as typed, once check (if any) accepts it.
func text(place func(*Settings) *string, check func(string) error) field {
	return bind(place, func(typed string) (string, error) {
		if typed == "" || check == nil {
			return typed, nil
		}
		return typed, check(typed)
	}, func(s string) string { return s })
}

// choice is a field with a fixed set of values. The value "auto" is stored as "".
func choice[T ~string](place func(*Settings) *T, values ...string) field {
	return bind(place, func(typed string) (T, error) {
		switch typed = strings.ToLower(typed); {
		case !slices.Contains(values, typed):
			return "", fmt.Errorf("choose %s", oneOf(values))
		case typed == "auto":
			return "", nil
		}
		return T(typed), nil
	}, func(value T) string {
		if value == "" {
			return "auto"
		}
		return string(value)
	}, values...)
}

func oneOf(values []string) string {
	last := len(values) - 1
	if last == 0 {
		return values[0]
	}
	return strings.Join(values[:last], ", ") + " or " + values[last]
}

// whole is a field for a whole number within limits, or one of some words.
func whole(place func(*Settings) *int, least, most int, words map[string]int, steps ...string) field {
	return number(place, words, fmt.Sprintf("a whole number from %d to %d", least, most), func(x float64) bool {
		return x == math.Trunc(x) && x >= float64(least) && x <= float64(most)
	}, steps...)
}

// number is a field for a number that fits, or for a word that stands for one.
func number[T int | uint64 | float64](place func(*Settings) *T, words map[string]T, wanted string, fits func(float64) bool, steps ...string) field {
	allowed := []string{wanted}
	for word := range words {
		allowed = append(allowed, word)
	}
	slices.Sort(allowed[1:])
	return bind(place, func(typed string) (T, error) {
		if value, ok := words[strings.ToLower(typed)]; ok {
			return value, nil
		}
		x, err := strconv.ParseFloat(typed, 64)
		if err != nil || !fits(x) {
			return 0, fmt.Errorf("give %s", oneOf(allowed))
		}
		return T(x), nil
	}, func(value T) string {
		for word, meaning := range words {
			if meaning == value {
				return word
			}
		}
		return strconv.FormatFloat(float64(value), 'f', -1, 64)
	}, steps...)
}

// level is a field for a confidence.
func level(place func(*Settings) *float64, steps ...string) field {
	return bind(place, parseLevel, func(x float64) string { return format.Plain(100 * x) }, steps...)
}

// parseLevel reads 99, 99% or 0.99.
func parseLevel(typed string) (float64, error) {
	digits, percent := strings.CutSuffix(typed, "%")
	x, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if percent || x > 1 {
		x /= 100
	}
	if x = math.Round(x*1e14) / 1e14; err != nil || !(x >= 0.5 && x <= 0.9999) {
		return 0, fmt.Errorf("give a level from 50 to 99.99, as 99, 99%% or 0.99")
	}
	return x, nil
}
