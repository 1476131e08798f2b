package cell

// ISODay is ParseDate and In for the commonest case alone, a valid date such as 2024-01-31.
func ISODay(s string) (day int32, ok bool) {
	year, month, dayOfMonth, ok := splitISO(s)
	if !ok {
		return 0, false
	}
	return dayOf(year, month, dayOfMonth)
}

func splitISO(s string) (year, month, day int, ok bool) {
	if len(s) != 10 || s[4] != '-' || s[7] != '-' {
		return 0, 0, 0, false
	}
	century, years, month, day := twoDigits(s[0], s[1]), twoDigits(s[2], s[3]), twoDigits(s[5], s[6]), twoDigits(s[8], s[9])
	return 100*century + years, month, day, century|years|month|day >= 0
}

// twoDigits gives -1 unless both are digits.
func twoDigits(tens, units byte) int {
	if !isDigit(tens) || !isDigit(units) {
		return -1
	}
	return 10*int(tens-'0') + int(units-'0')
}

// dayOf counts from 1970-01-01, and reports whether the calendar has such a day.
func dayOf(year, month, dayOfMonth int) (day int32, ok bool) {
	if year < 1 || month < 1 || month > 12 || dayOfMonth < 1 {
		return 0, false
	}
	first := firstOfMonth(year, month)
	return int32(first + dayOfMonth - 1), dayOfMonth <= 28 || dayOfMonth <= firstOfMonth(year, month+1)-first
}

// firstOfMonth counts from 1970-01-01, at a fraction of the cost of time.Date. The year is positive, and the month from 1 to 13.
func firstOfMonth(year, month int) int {
	const epoch = 719_468 // days from 1 March of the year 0
	// Years that start in March have the leap day last, and 153 days in every five months.
	y, m := uint(year), uint(month+9)
	if m >= 12 {
		m -= 12
	} else {
		y--
	}
	return int(365*y+y/4-y/100+y/400+(153*m+2)/5) - epoch
}
