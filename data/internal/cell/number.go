package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/currency"
	"golang.org/x/text/unicode/norm"
)

// Mark is a decimal mark.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// Other returns the mark that then separates thousands.
func (m Mark) Other() Mark { return Point + Comma - m }

// Name is the mark's value for --decimal.
func (m Mark) Name() string {
	if m == Comma {
		return "comma"
	}
	return "point"
}

// largest bounds the numbers that are read, so that their powers stay finite.
const largest = 1e30

// IsNumber reports whether a cell is a number with either decimal mark.
func IsNumber(s string) bool {
	_, ok := Number(s, Point)
	if !ok {
		_, ok = Number(s, Comma)
	}
	return ok
}

// Number reads a number as people write it. A percent sign is dropped, not applied.
func Number(s string, decimal Mark) (float64, bool) {
	if s == "" || len(s) > 400 {
		return 0, false
	}
	if x, ok := ShortDecimal(s, decimal); ok {
		return x, true
	}
	if isPlain(s, decimal) {
		return parseFloat(s)
	}
	if !HasDigit(s) {
		return 0, false
	}
	digits, factor, ok := undress(s)
	if !ok {
		return 0, false
	}
	digits, ok = ungroup(digits, decimal)
	if !ok {
		return 0, false
	}
	x, ok := parseFloat(digits)
	return x*factor + 0, ok
}

func parseFloat(s string) (float64, bool) {
	x, err := strconv.ParseFloat(s, 64)
	return x + 0, err == nil && math.Abs(x) <= largest // adding 0 turns -0 into 0
}

// ShortDecimal reads the commonest case in one pass. With at most 15 digits both they and the power of ten are exact,
// so the one division rounds as strconv would.
func ShortDecimal(s string, decimal Mark) (x float64, ok bool) {
	negative := s != "" && s[0] == '-'
	if negative {
		s = s[1:]
	}
	if s == "" || len(s) > 15 {
		return 0, false
	}
	digits, decimals := int64(0), -1
	for i := range len(s) {
		switch {
		case isDigit(s[i]):
			digits = 10*digits + int64(s[i]-'0')
		case s[i] == '.' && decimal == Point && decimals < 0 && i > 0:
			decimals = len(s) - 1 - i
		default:
			return 0, false
		}
	}
	if negative {
		digits = -digits
	}
	return float64(digits) / powersOfTen[max(decimals, 0)], true
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13}

// isPlain spots the common case, which strconv can read as it stands.
func isPlain(s string, decimal Mark) bool {
	points := 0
	for i := range len(s) {
		if s[i] == '.' && decimal == Point {
			points++
		} else if !isDigit(s[i]) && (i > 0 || s[i] != '-') {
			return false
		}
	}
	return points <= 1
}

var (
	dashes        = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "’", "'", "\u200e", "", "\u200f", "")
	multiples     = map[string]float64{"k": 1e3, "K": 1e3, "M": 1e6, "B": 1e9, "万": 1e4, "亿": 1e8}
	currencyWords = setOf("kr kr. zł kč ft fr. lei rs rs. r us a c hk nz s 元 円 руб руб. p gbx")
)

// undress strips signs, brackets, currencies and suffixes, and returns the factor they stand for.
func undress(s string) (digits string, factor float64, ok bool) {
	if utf8.RuneCountInString(s) < len(s) { // ASCII has nothing to replace
		s = dashes.Replace(norm.NFKC.String(s))
	}
	first, last := strings.IndexAny(s, "0123456789"), strings.LastIndexAny(s, "0123456789")
	if first < 0 {
		return "", 0, false
	}
	if first > 0 && (s[first-1] == '.' || s[first-1] == ',') && (first == 1 || !unicode.IsLetter(rune(s[first-2]))) {
		first--
	}
	before, after := s[:first], s[last+1:]
	minuses := strings.Count(before+after, "-")
	if strings.Contains(before, "(") != strings.Contains(after, ")") {
		return "", 0, false
	} else if strings.Contains(before, "(") {
		minuses++
	}
	factor = 1
	if minuses == 1 {
		factor = -1
	}
	for i, side := range []string{before, after} {
		unit := strings.TrimFunc(side, func(r rune) bool {
			return strings.ContainsRune(`+-()%'=" `, r) || unicode.Is(unicode.Sc, r)
		})
		if multiple, ok := multiples[unit]; ok && i == 1 {
			factor *= multiple
		} else if unit != "" && !isCurrency(unit, side) {
			return "", 0, false
		}
	}
	return s[first : last+1], factor, minuses <= 1
}

func isCurrency(unit, side string) bool {
	if len(unit) <= 2 && unit == strings.ToUpper(unit) && !strings.Contains(side, "$") {
		return false // "R$" is money, but "A1" and "C3" are labels
	}
	_, err := currency.ParseISO(unit)
	return err == nil && unit == strings.ToUpper(unit) || currencyWords[strings.ToLower(unit)]
}

// ungroup rewrites digits for strconv, if any thousands marks are where they belong.
func ungroup(s string, decimal Mark) (string, bool) {
	exponent := ""
	if at := strings.IndexAny(s, "eE"); at >= 0 {
		s, exponent = s[:at], s[at:]
	}
	whole, fraction, hasFraction := strings.Cut(s, string(decimal))
	if hasFraction && !IsDigits(fraction) {
		return "", false
	}
	if at := strings.IndexAny(whole, string(decimal.Other())+" '"); at >= 0 {
		groups := strings.Split(whole, whole[at:at+1])
		for i, group := range groups {
			fits := len(group) == 3
			if i == 0 {
				fits = len(group) >= 1 && len(group) <= 3 && group[0] != '0'
			} else if i < len(groups)-1 && whole[at] == ',' {
				fits = fits || len(group) == 2 // lakhs and crores
			}
			if !fits || exponent != "" {
				return "", false
			}
		}
		whole = strings.Join(groups, "")
	}
	return whole + "." + fraction + exponent, whole == "" || IsDigits(whole)
}
