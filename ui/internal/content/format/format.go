// Package format writes numbers and outside text the same way on every screen and report.
package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// None stands for a value that is undefined.
const None = "-"

// Percent writes a fraction as a percentage with so many decimals.
func Percent(fraction float64, decimals int) string { return Fixed(100*fraction, decimals) + "%" }

// Level writes a confidence such as 0.975 as 97.5%.
func Level(fraction float64) string { return Plain(100*fraction) + "%" }

// Plain writes a number with as many decimals as it needs, ignoring rounding noise.
func Plain(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 13, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// Fixed writes x with so many decimals, and never as minus zero.
func Fixed(x float64, decimals int) string {
	if math.Abs(x) >= 1e12 {
		return strconv.FormatFloat(x, 'e', 2, 64)
	}
	s := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

// Number writes x to about four significant digits.
func Number(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size < 1e-4:
		return strconv.FormatFloat(x, 'e', 2, 64)
	case size >= 1e4:
		return Money(x)
	default:
		return Fixed(x, 3-int(math.Floor(math.Log10(size))))
	}
}

// Money writes an amount with thousands marks, and with cents if it is small.
func Money(x float64) string { return MoneyBeside(x, x) }

// Whole writes a number rounded, with thousands marks.
func Whole(x float64) string { return MoneyBeside(x, math.Inf(1)) }

// MoneyBeside is Money for a column, which has cents only if its total is small.
func MoneyBeside(x, total float64) string {
	if math.Abs(total) < 999.995 && math.Abs(x) < 999.995 || math.Abs(x) >= 1e12 {
		return Fixed(x, 2)
	}
	s := Fixed(x, 0)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// PValue writes a p-value to three decimals.
func PValue(p float64) string {
	if p < 0.001 {
		return "<0.001"
	}
	return Fixed(p, 3)
}

// P writes "p = 0.123" or "p < 0.001".
func P(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	return "p = " + Fixed(p, 3)
}

// Count writes "1 day" or "2 days".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Safe replaces the characters that a terminal would obey instead of show.
func Safe(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return '?'
		}
		return r
	}, s)
}

// Shortened cuts a name to so many columns of a terminal.
func Shortened(name string, width int) string { return ansi.Truncate(Safe(name), width, "…") }

// OneOf writes "a, b or c".
func OneOf(values []string) string { return listed(values, "or") }

func listed(values []string, conjunction string) string {
	last := len(values) - 1
	if last == 0 {
		return values[0]
	}
	return strings.Join(values[:last], ", ") + " " + conjunction + " " + values[last]
}

// AllOf writes "a, b and c".
func AllOf(values []string) string { return listed(values, "and") }

// Prefixed returns s after the prefix, or nothing if s is empty.
func Prefixed(prefix, s string) string {
	if s == "" {
		return ""
	}
	return prefix + s
}

// Capitalised returns s with its first letter in upper case.
func Capitalised(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}

// Sentences joins texts, each with a full stop.
func Sentences(texts ...string) (joined string) {
	for _, text := range texts {
		text = strings.TrimSpace(text)
		if text != "" && !strings.ContainsAny(text[len(text)-1:], ".?") {
			text += "."
		}
		joined += Prefixed(" ", text)
	}
	return strings.TrimSpace(joined)
}
