// Package heading works out what a column holds from its name.
package heading

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/currency"

	"varscope/data/internal/cell"
)

// Role is what a column holds. Up to Forecast, a lower role makes a better default series.
type Role int

// The roles.
const (
	Adjusted Role = iota // the adjusted close
	Close
	Price // the last price, or simply the price or value
	Other // an unknown name, so probably an asset's
	Quote // bid, ask or average
	Range // open, high or low
	Change
	Forecast // VaR or ES
	Ignored  // volume, ids and the like
	Ticker
	Date
)

// Heading is a column name, understood.
type Heading struct {
	Role  Role
	Asset string // what is left of the name without the words that give the role

	Returns, Money, Percent bool // what the name says about the values
	Loose                   bool // its word for a price may also mean turnover or a fund's size
	Incidental              bool // it names a factor, a risk-free rate or a position's size
}

// IsField reports whether the name says which of an asset's numbers this is.
func (h Heading) IsField() bool { return h.Role != Other && h.Role <= Ignored }

type word struct {
	start, end int
	meaning    meaning
}

// words splits a name at punctuation, and between a small letter and a capital.
func words(name string) (all []word) {
	start, previous := -1, rune(0)
	for i, r := range name + " " {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '&'
		boundary := unicode.IsLower(previous) && unicode.IsUpper(r) || unicode.IsLetter(previous) && unicode.IsDigit(r)
		if start >= 0 && (!inWord || boundary) {
			all, start = append(all, word{start, i, meaningOf(cell.Fold(name[start:i]))}), -1
		}
		previous = r
		if inWord && start < 0 {
			start = i
		}
	}
	return all
}

// CountKnown counts the different words in text that a heading might have, but for the very short.
func CountKnown(text string) int {
	known := map[string]bool{}
	for _, w := range words(text) {
		if w.meaning != 0 && w.end-w.start > 2 {
			known[text[w.start:w.end]] = true
		}
	}
	return len(known)
}

// Parse understands a column name.
func Parse(name string) Heading {
	all := words(name)
	said := meaningOf(Key(name)) // "VaR" and "PnL" are one word, for all their capitals
	if said&^incidental != 0 {
		all = nil
	}
	for i, w := range all {
		said |= w.meaning
		if i > 0 {
			said |= phrases[cell.Fold(name[all[i-1].start:all[i-1].end]+name[w.start:w.end])]
		}
	}
	percent := strings.ContainsAny(name, "%％") || said&inPercent != 0
	h := Heading{
		Role: roleOf(said, percent), Returns: said&(returns|change) != 0, Money: said&profit != 0, Percent: percent, Loose: said&loose != 0,
		Incidental: said&incidental != 0 && said&(returns|profit|closing) == 0 || slices.Contains(riskFree, Key(name)),
	}

	// The asset is what lies between the known words at either end. Bare digits number columns.
	known := func(w word) bool {
		return w.meaning&^incidental != 0 || w.end-w.start < 3 && unicode.IsDigit(rune(name[w.start]))
	}
	for len(all) > 0 && known(all[0]) {
		all = all[1:]
	}
	for len(all) > 0 && all[len(all)-1].meaning&^incidental != 0 {
		all = all[:len(all)-1]
	}
	if len(all) > 0 {
		h.Asset = name[all[0].start:all[len(all)-1].end]
	}
	if _, err := currency.ParseISO(h.Asset); err == nil && h.Role != Other {
		h.Asset = "" // as in "Close (USD)"
	}
	return h
}

func roleOf(said meaning, percent bool) Role {
	if said&forecast != 0 && percent && said&^(forecast|inPercent) == 0 {
		return Change // "Var%" is the day's variation
	}
	for _, rule := range []struct {
		meaning meaning
		role    Role
	}{
		{ignored, Ignored}, {forecast, Forecast}, {change, Change}, {returns | profit, Other}, {extreme, Range},
		{adjusted, Adjusted}, {closing, Close}, {quote, Quote}, {price, Price}, {date, Date}, {ticker, Ticker},
	} {
		if said&rule.meaning != 0 {
			return rule.role
		}
	}
	return Other
}

// Key reduces a name to what matters in matching it: letters and digits, without case or accents.
func Key(name string) string {
	return string(slices.DeleteFunc([]rune(cell.Fold(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}))
}
