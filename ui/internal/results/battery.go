package results

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/settings"
)

// Medium says how the battery is worded: briefly for a screen, or in full for print.
type Medium struct {
	indent, undefined string
	decimals          int
	headings          func(level string) table.Row
}

// The media.
var (
	Screen = Medium{" ", "n/a: ", 2, func(string) table.Row { return table.Headings("", "value", "p", "finite p", "", "question") }}
	Print  = Medium{"  ", "undefined: ", 3, func(level string) table.Row {
		return table.Headings("Test", "Statistic", "p-value", "Finite p", "At "+level, "Question")
	}}
)

// Battery has a row for each test, under the answer that it bears on.
func (b Backtest) Battery(m Medium) table.Table {
	t := table.Table{Align: "lrrrll", Header: m.headings(format.Level(b.Settings.TestLevel))}
	for _, answer := range b.Verdict(b.Tests...).Answers {
		t.Rows = append(t.Rows, table.Row{{Span: Concluded(answer.Conclusion, AnswerLine(answer))}})
		for _, test := range DecidingFirst(b.Tests) {
			row := table.Row{table.Text(rich.Muted, m.indent+m.indent+test.Name)}
			if test.Decides() {
				row[0] = table.Text(rich.Strong, m.indent+test.Name)
			}
			switch {
			case test.Topic != answer.Topic:
			case test.Undefined != "":
				t.Rows = append(t.Rows, append(row, table.Text(rich.Muted, m.undefined+test.Undefined)))
			default:
				t.Rows = append(t.Rows, slices.Concat(row, TestCells(test, m.decimals), table.Headings(question(test, b.Settings))))
			}
		}
	}
	return t
}

// MultilevelKey is that of the test whose levels are a setting.
const MultilevelKey = "multilevel"

// question is a test's own, but for the multilevel test names its levels.
func question(test backtest.Test, s settings.Settings) string {
	if test.Key == MultilevelKey {
		return "Right at " + levelsOf(s) + "?"
	}
	return test.Question
}

// TestName names a test where its question is not shown, and so gives the multilevel test's levels.
func TestName(test backtest.Test, s settings.Settings) string {
	if test.Key == MultilevelKey && test.Undefined == "" {
		return test.Name + " (" + levelsOf(s) + ")"
	}
	return test.Name
}

func levelsOf(s settings.Settings) string {
	var words []string
	for _, level := range s.Levels.Values() {
		words = append(words, format.Level(level))
	}
	return strings.Join(words, ", ")
}

// DecidingFirst orders tests so that those on which the verdict rests come first.
func DecidingFirst(tests []backtest.Test) []backtest.Test {
	others := slices.DeleteFunc(slices.Clone(tests), backtest.Test.Decides)
	return append(slices.DeleteFunc(slices.Clone(tests), func(t backtest.Test) bool { return !t.Decides() }), others...)
}

// ChanceNote says how many of the tests that have no say in the verdict object, and how many would by chance.
func (b Backtest) ChanceNote() string {
	others := slices.DeleteFunc(slices.Clone(b.Tests), func(t backtest.Test) bool { return t.Decides() || t.Undefined != "" })
	objecting := slices.DeleteFunc(slices.Clone(others), func(t backtest.Test) bool { return !t.Objects() })
	verb, byChance := "object", float64(len(others))*(1-b.Settings.TestLevel)
	if len(objecting) == 1 {
		verb = "objects"
	}
	const text = "The first test under each answer decides it. Of the other %d, %d %s; by chance about %s would."
	return fmt.Sprintf(text, len(others), len(objecting), verb, format.Fixed(byChance, 1))
}

// TestCells gives a test's statistic, its p-value, its exact or simulated one, and its outcome.
func TestCells(test backtest.Test, decimals int) table.Row {
	finite, ok := test.Finite()
	if !ok {
		finite = math.NaN()
	}
	if test.Undefined != "" {
		test.Statistic = math.NaN()
	}
	return table.Row{table.Fixed(test.Statistic, decimals), PValue(test), table.Number(finite, format.PValue(finite)), {Span: Outcome(test)}}
}

// SplitNote explains the outcome of a test whose two p-values disagree. It is "" if no test has that.
func (b Backtest) SplitNote() string {
	if slices.ContainsFunc(b.Tests, backtest.Test.Split) {
		return "split: the p-values disagree; trust the finite one, exact or simulated."
	}
	return ""
}
