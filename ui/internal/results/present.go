// Package results turns results into tables and sentences, once, for the screen, the commands and the report.
package results

import (
	"fmt"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

// ZoneRole returns the role of a Basel zone.
func ZoneRole(zone backtest.Zone) rich.Role { return figure.ZoneMark(zone).Role }

// Zone writes a Basel zone in capitals.
func Zone(b backtest.Basel) rich.Span {
	return rich.S(ZoneRole(b.Zone), strings.ToUpper(b.Rules.Name(b.Zone)))
}

var conclusionRoles = map[backtest.Conclusion]rich.Role{
	backtest.Passed: rich.Good, backtest.Inconclusive: rich.Warning, backtest.Rejected: rich.Bad, backtest.Untested: rich.Muted,
}

// Concluded writes a text in the role of a conclusion.
func Concluded(conclusion backtest.Conclusion, text string) rich.Span {
	return rich.S(conclusionRoles[conclusion], text)
}

// Verdict writes a result's verdict. Until its tests are there, only a wrong count is certain.
func Verdict(r *session.Result, tests []backtest.Test) rich.Span {
	verdict := r.Verdict(tests...)
	if tests == nil && verdict.Conclusion != backtest.Rejected {
		return rich.S(rich.Muted, "Testing the timing and the depth…")
	}
	return Concluded(verdict.Conclusion, verdict.Text)
}

// DeskOutcome writes a desk's standing under FRTB in one word.
func DeskOutcome(d *session.Desk) rich.Span {
	switch passes, known := d.Passes(); {
	case !known:
		return rich.S(rich.Muted, "undecided")
	case passes:
		return rich.S(rich.Good, "passes")
	}
	return rich.S(rich.Bad, "FAILS")
}

// Outcome writes a test's verdict in one word.
func Outcome(test backtest.Test) rich.Span {
	switch {
	case test.Undefined != "":
		return rich.S(rich.Muted, "n/a")
	case test.Split():
		return rich.S(rich.Warning, "split")
	case test.Reject:
		return rich.S(rich.Bad, "REJECT")
	}
	return rich.S(rich.Good, "pass")
}

// TimesVaR gives a loss as a multiple of a VaR.
func TimesVaR(loss, valueAtRisk float64) table.Cell {
	return onlyIf(valueAtRisk > 0, table.Fixed(loss/valueAtRisk, 2))
}

// ReturnCell gives a return, VaR or ES in the units of a subject.
func ReturnCell(subject *source.Subject, x float64) table.Cell {
	return table.Number(x, subject.Show(x))
}

// LevelCell gives a confidence or another round share, without the noise that 1 − 0.99 has.
func LevelCell(share float64) table.Cell {
	cell := table.Words(format.Level(share))
	cell.Exact = format.Plain(share)
	return cell
}

// Unit returns the unit of a result's returns.
func Unit(r *session.Result) figure.Unit { return figure.UnitFor(r.Subject.Relative()) }

// Days returns the axis of a result's tested days, with the cursor on one of all its days.
func Days(r *session.Result, cursor int) figure.Days {
	return r.Subject.Axis(r.TestedDates(), max(cursor-r.Lo, figure.NoCursor))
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
		case strings.HasPrefix(param.Name, "σ") || param.Name == "μ":
			value = r.Subject.Show(param.Value)
		case param.Value > 0.99 && param.Value < 1:
			value = fmt.Sprintf("%.4g", param.Value)
		}
		if slices.ContainsFunc(pairs, func(pair [2]string) bool { return pair[0] == param.Name }) {
			param.Name = "tail " + param.Name // the volatility has one of that name
		}
		pairs = append(pairs, [2]string{param.Name, value})
	}
	return pairs
}

// Count is a count beside what was expected of it.
type Count struct {
	Label    table.Cell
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
		row := table.Row{count.Label, table.Whole(count.Seen), table.Fixed(count.Expected, 1), table.Fixed(ratio, 1)}
		t.Rows = append(t.Rows, append(row, table.Bar(rich.BandFaint, ratio/longest)))
	}
	return t
}

// ByDay makes a line's Value of a list.
func ByDay(values []float64) func(int) float64 { return func(day int) float64 { return values[day] } }

// ExactRegion returns a result's Kupiec test with a region that agrees with its exact p-value. That is the textbook's region,
// unless the count is one of the few on which the two disagree.
func ExactRegion(r *session.Result) backtest.Kupiec {
	k := r.Kupiec
	if !k.Split() {
		return k
	}
	passes := func(count int) bool {
		return count >= 0 && count <= r.Days && !backtest.KupiecTest(r.Days, count, r.Settings.Confidence, r.Settings.TestLevel).Objects()
	}
	for passes(k.Least - 1) {
		k.Least--
	}
	for passes(k.Most + 1) {
		k.Most++
	}
	for k.Least < k.Most && !passes(k.Least) {
		k.Least++
	}
	for k.Least < k.Most && !passes(k.Most) {
		k.Most--
	}
	return k
}
