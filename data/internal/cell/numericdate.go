package cell

import (
	"math"
	"time"
)

// Count is a way to write a date as a single number.
type Count int

// The ways, in the order in which to try them.
const (
	Compact      Count = iota // 20240131
	CompactMonth              // 202401
	Serial                    // Excel's days since 1899-12-30
	Epoch                     // seconds since 1970, or thousandths and finer
	Packed                    // 310124, 240131 or 01312024, whose order is open
	Counts                    // how many ways there are
)

// Date reads a cell as a date counted this way, if it gives a plausible year.
func (c Count) Date(s string) (Date, bool) {
	if c == Packed {
		return packed(s)
	}
	x, ok := Number(s, Point)
	if !ok {
		x, ok = Number(s, Comma)
	}
	if !ok {
		return Date{}, false
	}
	switch whole := x == math.Trunc(x); {
	case c == CompactMonth && whole:
		return compact(x*100 + 1)
	case c == Compact && whole:
		return compact(x)
	case c == Serial && x >= 3654 && x < 110_000 && s[0] != '0': // from 1910; smaller numbers count rows
		return fromSeconds((x - 25569) * secondsPerDay), true
	case c == Epoch && math.Abs(x) < 1e20 && (x == 0 || math.Abs(x) >= secondsPerDay):
		for math.Abs(x) >= 1e10 {
			x /= 1000
		}
		return fromSeconds(x), true
	}
	return Date{}, false
}

func compact(x float64) (Date, bool) {
	if x < 1700_00_00 || x >= 2300_00_00 {
		return Date{}, false
	}
	n := int(x)
	d := Date{parts: [3]int{n / 10000, n / 100 % 100, n % 100}, Second: NoTime}
	_, ok := d.In(YearFirst)
	return d, ok
}

func packed(s string) (Date, bool) {
	if len(s) == 7 { // a spreadsheet has dropped the leading zero
		s = "0" + s
	}
	if len(s) != 6 && len(s) != 8 || !IsDigits(s) || len(s) == 8 && s[4:6] != "19" && s[4:6] != "20" {
		return Date{}, false
	}
	return Date{parts: [3]int{atoi(s[:2]), atoi(s[2:4]), atoi(s[4:])}, Open: true, Second: NoTime}, true
}

func fromSeconds(seconds float64) Date {
	t := time.Unix(int64(math.Floor(seconds+0.0005)), 0).UTC()
	year, month, day := t.Date()
	return Date{parts: [3]int{year, int(month), day}, Second: int32(t.Hour()*3600 + t.Minute()*60 + t.Second())}
}
