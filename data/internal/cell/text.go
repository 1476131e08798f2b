// Package cell reads single cells as numbers, dates and names.
package cell

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold lowers the case and drops accents, for matching words.
func Fold(s string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(s)))
}

// Name makes a cell safe to show: no control characters, single spaces, a sane length.
func Name(s string) string {
	const longest = 120
	if len(s) > 4*longest {
		s = s[:4*longest]
	}
	name := []rune(strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, norm.NFC.String(s))), " "))
	return string(name[:min(len(name), longest)])
}

// Quote writes a cell for an error message.
func Quote(s string) string {
	if len(s) > 40 {
		s = strings.ToValidUTF8(s[:40], "") + "..."
	}
	return strconv.Quote(s)
}

// Uncalculated stands for a workbook's formula that has no stored value.
const Uncalculated = "=formula"

var missing = setOf(`null nil none na n/a n.a. n.a nan -nan nat nd n/d n.d. nc n.v. k.a. missing <na> \n ? holiday closed`)

func setOf(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// IsMissing reports whether a cell is blank, or a placeholder such as null, ., - or #N/A.
func IsMissing(s string) bool {
	if strings.Trim(s, ".-–—…:$€ ") == "" {
		return true
	}
	isSpreadsheetError := s[0] == '#' && (strings.HasPrefix(s, "#N") || strings.ContainsAny(s[len(s)-1:], "!?"))
	return isSpreadsheetError || len(s) <= len("missing") && missing[strings.ToLower(s)]
}

// HasDigit reports whether a cell holds any digit.
func HasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }

// IsDigits reports whether a cell is one or more ASCII digits and nothing else.
func IsDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

func isDigit(b byte) bool { return b-'0' < 10 }
