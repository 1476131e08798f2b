package cell

import (
	"strconv"
	"strings"
	"unicode"
)

// Order is the order of a date's numbers.
type Order string

// The orders.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
	YearFirst  Order = "ymd"
)

// NoTime is the Second of a date written without a time.
const NoTime = -1

// Date is a date as written, whose order may still be open.
type Date struct {
	parts  [3]int
	Open   bool  // the parts are in the file's order; otherwise year, month, day
	Second int32 // of the day, ignoring any zone; or NoTime
}

// In returns the day, counted from 1970-01-01, if the date is valid in this order.
func (d Date) In(order Order) (day int32, ok bool) {
	year, month, dayOfMonth := d.parts[0], d.parts[1], d.parts[2]
	if d.Open {
		switch order {
		case DayFirst:
			year, dayOfMonth = dayOfMonth, year
		case MonthFirst:
			year, month, dayOfMonth = dayOfMonth, year, month
		}
		year = FullYear(year)
	}
	return dayOf(year, month, dayOfMonth)
}

// Year returns the year, taken to come last if the order is open.
func (d Date) Year() int {
	if d.Open {
		return FullYear(d.parts[2])
	}
	return d.parts[0]
}

const secondsPerDay = 24 * 60 * 60

// FullYear puts two-digit years in 1950 to 2049.
func FullYear(year int) int {
	switch {
	case year < 50:
		return year + 2000
	case year < 100:
		return year + 1900
	}
	return year
}

// ParseDate reads a date written as text, with or without a time. It does not check
// that the day exists; In does.
func ParseDate(s string) (Date, bool) {
	if year, month, day, ok := splitISO(s); ok {
		return Date{parts: [3]int{year, month, day}, Second: NoTime}, true
	}
	if len(s) < 5 || len(s) > 80 || isPlain(s, Point) {
		return Date{}, false
	}
	second := int32(NoTime)
	if formula, ok := strings.CutPrefix(s, `="`); ok { // keeps a spreadsheet from converting it
		s = strings.TrimSuffix(formula, `"`)
	}
	if at := clockAt(s); at >= 0 {
		clock := s[at:]
		if !strings.Contains(clock, ":") {
			clock = strings.Replace(clock, ".", ":", 2)
		}
		s = strings.TrimRight(s[:at], "T ,_:")
		for _, half := range halvesOfDay {
			if day, ok := strings.CutSuffix(s, half[0]); ok {
				s, clock = day, clock+half[1]
			}
		}
		var ok bool
		second, ok = ParseTime(clock)
		if !ok {
			return Date{}, false
		}
	} else if len(s) == 15 && IsDigits(s[:8]) && IsDigits(s[9:]) && (s[8] == ' ' || s[8] == 'T') {
		s, second = s[:8], int32(atoi(s[9:11])*3600+atoi(s[11:13])*60+atoi(s[13:]))
	}
	d, ok := parseDay(s)
	d.Second = second
	return d, ok
}

// halvesOfDay stand before the clock in East Asian dates.
var halvesOfDay = [][2]string{{"上午", "AM"}, {"下午", "PM"}, {"午前", "AM"}, {"午後", "PM"}, {"오전", "AM"}, {"오후", "PM"}}

// clockAt returns where the time of day starts, or -1. It may be written 16:00, 16.00.00 or 2023:16:00:00.
func clockAt(s string) int {
	colon := strings.IndexByte(s, ':')
	if colon < 0 {
		space := strings.LastIndexByte(s, ' ')
		clock := s[space+1:]
		if space >= 8 && len(clock) <= 8 && strings.Count(clock, ".") == 2 &&
			IsDigits(strings.ReplaceAll(clock, ".", "")) && HasDigit(s[:space]) {
			return space + 1
		}
		return -1
	}
	if strings.Count(s, ":") == 3 && colon >= 4 && IsDigits(s[colon-4:colon]) && IsDigits(strings.ReplaceAll(s[colon:], ":", "")) {
		return colon + 1
	}
	return max(len(strings.TrimRight(s[:colon], "0123456789")), colon-2)
}

func parseDay(s string) (Date, bool) {
	numbers, month, ok := dateTokens(s)
	fixed := func(year, month, day int) (Date, bool) { return Date{parts: [3]int{year, month, day}}, true }
	var shape string // the digits in each number, with 1 counted as 2
	var n [3]int
	for i, number := range numbers {
		shape, n[i] = shape+strconv.Itoa(max(len(number), 2)), atoi(number)
	}
	dashed, marks := strings.ContainsAny(s, "-/年"), 0
	for _, r := range s {
		if strings.ContainsRune("-/._年月년월", r) {
			marks++
		}
	}
	switch {
	case !ok:
	case month > 0 && shape == "42":
		return fixed(n[0], month, n[1])
	case month > 0 && (shape == "24" || shape == "22"):
		return fixed(FullYear(n[1]), month, n[0])
	case month > 0 && (shape == "4" || shape == "2" && dashed):
		return fixed(FullYear(n[0]), month, 1)
	case month > 0:
	case shape == "422" && marks != 1:
		return fixed(n[0], n[1], n[2])
	case (shape == "224" || shape == "222") && marks >= 2:
		return Date{parts: n, Open: true}, true
	case shape == "8" && IsDigits(s):
		return fixed(n[0]/10000, n[0]/100%100, n[0]%100)
	case shape == "42" && dashed && isDigit(s[0]) && !strings.ContainsAny(s, ".,"):
		return fixed(n[0], n[1], 1)
	case shape == "24" && strings.Contains(s, "/"):
		return fixed(n[1], n[0], 1)
	}
	return Date{}, false
}

// dateTokens returns up to three runs of digits and any month name. Other words must be
// weekdays or fillers.
func dateTokens(s string) (numbers []string, month int, ok bool) {
	for {
		s = strings.TrimLeftFunc(s, func(r rune) bool { return strings.ContainsRune("-/.,_'()", r) || unicode.IsSpace(r) })
		if s == "" {
			return numbers, month, true
		}
		if rest := strings.TrimLeft(s, "0123456789"); len(rest) < len(s) {
			if len(numbers) == 3 {
				return nil, 0, false
			}
			numbers, s = append(numbers, s[:len(s)-len(rest)]), rest
			continue
		}
		rest := strings.TrimLeftFunc(s, unicode.IsLetter)
		word := Fold(s[:len(s)-len(rest)])
		if named := months()[word]; named > 0 && month == 0 {
			month = named
		} else if !fillers[word] {
			return nil, 0, false
		}
		s = rest
	}
}

// ParseTime reads the second of the day from text such as 16:00, 4:00:05 PM or 09:30:00.5+01:00.
func ParseTime(s string) (second int32, ok bool) {
	clock := s[:len(s)-len(strings.TrimLeft(s, "0123456789:"))]
	hours, rest, _ := strings.Cut(clock, ":")
	minutes, seconds, _ := strings.Cut(rest, ":")
	if !IsDigits(hours) || len(hours) > 2 || !IsDigits(minutes) || len(minutes) != 2 || len(seconds) > 2 {
		return 0, false
	}
	// A fraction and a zone may follow, but not further cells.
	suffix := strings.ToUpper(strings.TrimLeft(strings.TrimPrefix(s[len(clock):], "."), "0123456789"))
	if zone := strings.TrimSpace(suffix); strings.ContainsAny(zone, ",;|\t.") || zone != "" && isDigit(zone[0]) {
		return 0, false
	}
	hour := atoi(hours)
	if strings.HasPrefix(strings.TrimSpace(suffix), "PM") {
		hour = hour%12 + 12
	} else if strings.HasPrefix(strings.TrimSpace(suffix), "AM") {
		hour %= 12
	}
	return int32(hour*3600 + atoi(minutes)*60 + atoi(seconds)), hour <= 24
}

// atoi reads a short run of digits.
func atoi(digits string) (n int) {
	for i := range min(len(digits), 9) {
		n = n*10 + int(digits[i]-'0')
	}
	return n
}
