// Package present holds the ways of showing a result that several views share.
package present

import (
	"fmt"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/table"
)

// ZoneRole returns the role of a Basel zone.
func ZoneRole(zone backtest.Zone) rich.Role { return figure.ZoneMark(zone).Role }

// Zone writes a Basel zone in capitals.
func Zone(zone backtest.Zone) rich.Span {
	return rich.S(ZoneRole(zone), strings.ToUpper(string(zone)))
}

// Outcome writes a test's verdict in one word.
func Outcome(test backtest.Test) rich.Span {
	word := report.Outcome(test)
	switch {
	case test.Undefined != "":
		return rich.S(rich.Muted, word)
	case word == report.Split:
		return rich.S(rich.Warning, word)
	case test.Reject:
		return rich.S(rich.Bad, word)
	}
	return rich.S(rich.Good, word)
}

// TimesVaR writes a loss as a multiple of a VaR.
func TimesVaR(loss, valueAtRisk float64) string {
	if valueAtRisk <= 0 {
		return format.None
	}
	return format.Fixed(loss/valueAtRisk, 2)
}

// Unit returns the unit of a result's returns.
func Unit(r *session.Result) figure.Unit { return figure.UnitFor(r.Subject.Relative()) }

// Days returns the axis of a result's tested days, with the cursor on one of all its days.
func Days(r *session.Result, cursor int) figure.Days {
	return figure.Days{Dates: r.TestedDates(), Dated: r.Subject.Dated, Cursor: max(cursor-r.Lo, figure.NoCursor)}
}

// Band returns the plot of a result's tested days, without a cursor.
func Band(r *session.Result) figure.Band {
	s := r.Tested()
	return figure.Band{
		Days: Days(r, figure.NoCursor), Returns: s.Returns, VaR: s.VaR, Exceptions: r.Exceptions,
		Confidence: s.Confidence, Shown: r.Days, Unit: Unit(r), Show: r.Subject.Show,
	}
}

// Params writes the model's parameters on one of the result's days, as pairs of name and value.
func Params(r *session.Result, day int) (pairs [][2]string) {
	for _, param := range r.Params(day) {
		value := fmt.Sprintf("%.3g", param.Value)
		switch {
		case param.Name == "σ" || param.Name == "μ":
			value = r.Subject.Show(param.Value)
		case param.Value > 0.99 && param.Value < 1:
			value = fmt.Sprintf("%.4g", param.Value)
		}
		pairs = append(pairs, [2]string{param.Name, value})
	}
	return pairs
}

// Count is a count beside what was expected of it.
type Count struct {
	Label    string
	Seen     int
	Expected float64
}

// Counts makes a table with a bar for each count as a multiple of what was expected.
func Counts(heading, expected string, counts []Count) table.Table {
	t := table.Table{
		Align:  "rrrrl",
		Header: table.Headings(heading, "seen", expected, "ratio", ""),
	}
	longest := 1.0
	for _, count := range counts {
		longest = max(longest, float64(count.Seen)/count.Expected)
	}
	for _, count := range counts {
		ratio := float64(count.Seen) / count.Expected
		row := table.Texts(rich.Plain,
			count.Label, strconv.Itoa(count.Seen), format.Fixed(count.Expected, 1), format.Fixed(ratio, 1))
		t.Rows = append(t.Rows, append(row, table.Bar(rich.BandFaint, ratio/longest)))
	}
	return t
}

// ByDay makes a line's Value of a list.
func ByDay(values []float64) func(int) float64 { return func(day int) float64 { return values[day] } }
