package settings

import (
	"errors"
	"strconv"
	"time"

	"varscope/data"
)

// Bound is one end of the tested days: a day, month or year, or a row of an undated file.
// The zero Bound leaves that end open.
type Bound struct{ text string }

// BoundAt returns the bound that names one day.
func BoundAt(date data.Date, dated bool) Bound {
	if dated {
		return Bound{date.String()}
	}
	return Bound{strconv.Itoa(int(date))}
}

func (b Bound) String() string { return b.text }

// Open reports whether the bound sets no limit.
func (b Bound) Open() bool { return b.text == "" }

// periods are the ways to write a bound, each with how long it lasts.
var periods = []struct {
	layout              string
	years, months, days int
}{{"2006-1-2", 0, 0, 1}, {"2006-1", 0, 1, 0}, {"2006", 1, 0, 0}}

// Period returns the first and last day that the bound names, in a file with or without dates.
func (b Bound) Period(dated bool) (first, last data.Date, err error) {
	if !dated {
		row, err := strconv.ParseInt(b.text, 10, 32)
		if err != nil || row < 1 {
			return 0, 0, errors.New("the file has no dates, so give a row number")
		}
		return data.Date(row), data.Date(row), nil
	}
	for _, p := range periods {
		start, err := time.Parse(p.layout, b.text)
		if err == nil {
			return data.DateOf(start), data.DateOf(start.AddDate(p.years, p.months, p.days)) - 1, nil
		}
	}
	return 0, 0, errors.New("give a date such as 2008-09-15, 2008-09 or 2008")
}

func parseBound(typed string) (Bound, error) {
	b := Bound{typed}
	_, _, notARow := b.Period(false)
	if b.Open() || notARow == nil {
		return b, nil
	}
	_, _, err := b.Period(true)
	return b, err
}

// CheckBound returns why some text names no day, month, year or row.
func CheckBound(typed string) error {
	_, err := parseBound(typed)
	return err
}

// BoundOf returns the bound of a text that CheckBound accepts.
func BoundOf(typed string) Bound { return Bound{typed} }
