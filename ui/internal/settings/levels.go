package settings

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/content/format"
)

// level is a field for a confidence.
func level(place func(*Settings) *float64) field {
	f := bind(place, parseLevel, func(x float64) string { return format.Plain(100 * x) })
	f.Numeric = true
	return f
}

// confidenceField also keeps whether the confidence was given.
func confidenceField() field {
	f := level(func(s *Settings) *float64 { return &s.Confidence })
	set := f.set
	f.set = func(s *Settings, typed string) error {
		err := set(s, typed)
		s.ConfidenceGiven = s.ConfidenceGiven || err == nil
		return err
	}
	f.Copy = func(to *Settings, from Settings) {
		to.Confidence, to.ConfidenceGiven = from.Confidence, from.ConfidenceGiven
	}
	return f.usually("90", "95", "97.5", "98", "99", "99.5", "99.9")
}

// parseLevel reads 99, 99% or 0.99.
func parseLevel(typed string) (float64, error) {
	digits, percent := strings.CutSuffix(typed, "%")
	x, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if percent || x > 1 {
		x /= 100
	}
	x = math.Round(x*1e14) / 1e14
	if err != nil || !(x >= 0.5 && x <= 0.9999) {
		return 0, errors.New("give a level from 50 to 99.99, as 99, 99% or 0.99")
	}
	return x, nil
}

// LevelList is some distinct confidences. It keeps the text that was typed.
type LevelList struct{ text string }

func (l LevelList) String() string { return l.text }

// Values returns the confidences, as fractions.
func (l LevelList) Values() []float64 {
	levels, _ := splitLevels(l.text) // checked when it was set
	return levels
}

func parseLevelList(typed string) (LevelList, error) {
	_, err := splitLevels(typed)
	return LevelList{typed}, err
}

func splitLevels(list string) (levels []float64, err error) {
	for _, item := range SplitList(list) {
		level, err := parseLevel(item)
		if err != nil {
			return nil, err
		}
		if slices.Contains(levels, level) {
			return nil, errors.New("give each level once")
		}
		levels = append(levels, level)
	}
	return levels, nil
}

// WithListedLevels gives the multilevel test of every cell the confidences that were listed, if there are several and no --levels.
func WithListedLevels(cells []Settings, typed Typed) []Settings {
	var levels []float64
	for _, item := range SplitList(typed[Confidence.Name]) {
		if level, err := parseLevel(item); err == nil && !slices.Contains(levels, level) {
			levels = append(levels, level)
		}
	}
	if _, given := typed[Levels.Name]; given || len(levels) < 2 {
		return cells
	}
	var words []string
	for _, level := range slices.Sorted(slices.Values(levels)) {
		words = append(words, strconv.FormatFloat(100*level, 'g', 14, 64))
	}
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i].Levels = LevelList{strings.Join(words, ",")}
	}
	return cells
}
