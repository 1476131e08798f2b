package paper

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"gonum.org/v1/plot/font"
)

// measure returns the width of some text in ems.
type measure func(text string) float64

// timesLetters are the widths of ASCII in Times, which Liberation Serif shares.
var timesLetters = sync.OnceValue(func() (widths [utf8.RuneSelf]float64) {
	const size = 1000
	face := font.DefaultCache.Lookup(font.Font{Typeface: "Liberation", Variant: "Serif"}, size)
	for r := range widths {
		widths[r] = float64(face.Width(string(rune(r)))) / size
	}
	return widths
})

// timesWidth measures text as a report sets it. A character counts as LaTeX spells it, which a browser seldom exceeds.
func timesWidth(text string) (width float64) {
	for _, r := range text {
		if r < utf8.RuneSelf && !strings.ContainsRune(`<>~"`, r) {
			width += timesLetters()[r]
			continue
		}
		switch spelt := latexRune(r); {
		case strings.Contains(spelt, "U+"):
			width += 4.8
		case strings.ContainsAny(spelt, `\$~`):
			width += 0.8
		default:
			width += timesWidth(spelt)
		}
	}
	return width
}

// modernWidth measures text in LaTeX's own Computer Modern, whose small letters are far wider than those of Times.
func modernWidth(text string) (width float64) {
	for _, r := range text {
		if r >= '0' && r <= '9' {
			width += 0.532
		} else {
			width += 1.2 * timesWidth(string(r))
		}
	}
	return width
}

// wrapped breaks text into lines of some ems: between words, and inside one that is longer than a line.
func (m measure) wrapped(text string, ems float64) (lines []string) {
	const rounding = 1e-6
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && m(line+" "+word) <= ems+rounding {
			line += " " + word
			continue
		}
		if line != "" {
			lines, line = append(lines, line), ""
		}
		for _, r := range word {
			if line != "" && m(line+string(r)) > ems+rounding {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

func (m measure) longestWord(text string) (ems float64) {
	for word := range strings.FieldsSeq(text) {
		ems = max(ems, m(word))
	}
	return ems
}

var hyphenAsSign = regexp.MustCompile(`(^|[ (\[]|\b\d+\.?\d*e)-(\d)`)

// withMinus gives negative numbers a minus sign in place of the hyphen.
func withMinus(text string) string {
	if !strings.Contains(text, "-") {
		return text
	}
	return hyphenAsSign.ReplaceAllString(text, "${1}−${2}")
}
