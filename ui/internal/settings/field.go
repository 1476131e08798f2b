package settings

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"varscope/model"
	"varscope/ui/internal/content/format"
)

// field connects a setting's text to its typed place in Settings.
type field struct {
	Steps   []string // the usual values
	Numeric bool     // its value is a number, if not a word that stands for one
	Switch  bool     // its flag takes no value
	Get     func(Settings) string
	Copy    func(to *Settings, from Settings)

	set     func(*Settings, string) error
	aliases []string // accepted, but not stepped through
}

// bind makes a field from a place, and the two conversions between it and text.
func bind[T any](place func(*Settings) *T, parse func(string) (T, error), show func(T) string) field {
	return field{
		Get:  func(s Settings) string { return show(*place(&s)) },
		Copy: func(to *Settings, from Settings) { *place(to) = *place(&from) },
		set: func(s *Settings, typed string) error {
			value, err := parse(typed)
			if err == nil {
				*place(s) = value
			}
			return err
		},
	}
}

// usually returns the field with the values that keys step through.
func (f field) usually(steps ...string) field {
	f.Steps = steps
	return f
}

// parsed is a field whose type has a parser of its own.
func parsed[T fmt.Stringer](place func(*Settings) *T, parse func(string) (T, error)) field {
	return bind(place, parse, T.String)
}

// text is a field that is stored as typed, once check (if any) accepts it.
func text(place func(*Settings) *string, check func(string) error) field {
	parse := func(typed string) (string, error) {
		if typed == "" || check == nil {
			return typed, nil
		}
		return typed, check(typed)
	}
	return bind(place, parse, func(s string) string { return s })
}

// auto is the word for a choice that is left to varscope. It is stored as "".
const auto = "auto"

// choice is a field with a fixed set of values.
func choice[T ~string](place func(*Settings) *T, values ...T) field {
	show := func(value T) string {
		if value == "" {
			return auto
		}
		return string(value)
	}
	var words []string
	for _, value := range values {
		words = append(words, show(value))
	}
	parse := func(typed string) (T, error) {
		at := slices.Index(words, strings.ToLower(typed))
		if at < 0 {
			return "", fmt.Errorf("choose %s", format.OneOf(words))
		}
		return values[at], nil
	}
	return bind(place, parse, show).usually(words...)
}

// The values of a switch.
const (
	On  = "on"
	Off = "off"
)

// switched is a field that is on or off. It also reads true and false, as a flag without a value gives them.
func switched(place func(*Settings) *bool) field {
	parse := func(typed string) (bool, error) {
		on, known := map[string]bool{On: true, Off: false, "true": true, "false": false}[strings.ToLower(typed)]
		if !known {
			return false, fmt.Errorf("choose %s or %s", On, Off)
		}
		return on, nil
	}
	f := bind(place, parse, func(on bool) string {
		if on {
			return On
		}
		return Off
	})
	f.Switch = true
	return f.usually(Off, On)
}

// detected is a choice that varscope makes itself unless told.
func detected[T ~string](place func(*Settings) *T, values ...T) field {
	return choice(place, append([]T{""}, values...)...)
}

// optional is a choice that may be "none", which is stored as "".
func optional(place func(*Settings) *string, values ...string) field {
	const none = "none"
	f := choice(place, append([]string{none}, values...)...)
	set := f.set
	f.Get = func(s Settings) string { return cmp.Or(*place(&s), none) }
	f.set = func(s *Settings, typed string) error {
		err := set(s, typed)
		if *place(s) == none {
			*place(s) = ""
		}
		return err
	}
	return f
}

// limits say which numbers a field takes.
type limits struct {
	wanted string // for the error
	fits   func(float64) bool
}

func whole(least, most int) limits {
	return limits{
		wanted: fmt.Sprintf("a whole number from %d to %d", least, most),
		fits:   func(x float64) bool { return x == math.Trunc(x) && x >= float64(least) && x <= float64(most) },
	}
}

// number is a field for a number within limits, or for a word that stands for one.
func number[T int | uint64 | float64](place func(*Settings) *T, within limits, words map[string]T) field {
	allowed := append([]string{within.wanted}, slices.Sorted(maps.Keys(words))...)
	parse := func(typed string) (T, error) {
		if value, ok := words[strings.ToLower(typed)]; ok {
			return value, nil
		}
		x, err := strconv.ParseFloat(typed, 64)
		if err != nil || !within.fits(x) {
			return 0, fmt.Errorf("give %s", format.OneOf(allowed))
		}
		return T(x), nil
	}
	show := func(value T) string {
		for word, meaning := range words {
			if meaning == value {
				return word
			}
		}
		return strconv.FormatFloat(float64(value), 'f', -1, 64)
	}
	f := bind(place, parse, show)
	f.Numeric = true
	return f
}

// seedField stores a typed 0 as model.SeedZero, since 0 would mean the default.
func seedField() field {
	isSeed := func(x float64) bool { return x >= 0 && x < 1e15 && x == math.Trunc(x) }
	f := number(func(s *Settings) *uint64 { return &s.Spec.Seed }, limits{"a whole number of at most 15 digits", isSeed}, nil)
	set := f.set
	f.Get = func(s Settings) string { return strconv.FormatUint(s.Spec.RandomSeed(), 10) }
	f.set = func(s *Settings, typed string) error {
		err := set(s, typed)
		s.Spec.Seed = cmp.Or(s.Spec.Seed, model.SeedZero)
		return err
	}
	return f
}

// SplitList splits a comma list and trims its items.
func SplitList(list string) (items []string) {
	for item := range strings.SplitSeq(list, ",") {
		items = append(items, strings.TrimSpace(item))
	}
	return items
}
