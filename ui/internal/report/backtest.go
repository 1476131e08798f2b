// Package report writes results as text and in the formats that programs read.
package report

import (
	"fmt"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/samples"
	"varscope/ui/internal/format"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/session"
	"varscope/ui/internal/table"
)

// Backtest is a result with the tests to report.
type Backtest struct {
	*session.Result
	Tests []backtest.Test
}

// Title says what was tested.
func Title(r *session.Result) string {
	s := r.Settings
	title := fmt.Sprintf("%s, %s: %s, %s VaR", r.Subject.Name, s.Side, r.Source().Title(), format.Level(s.Confidence))
	if window := r.Source().History(); window > 0 {
		title += fmt.Sprintf(", %d-day window", window)
	}
	return title
}

// Text is the report for a terminal.
func (b Backtest) Text() string {
	verdict := b.Verdict().Text
	return format.Safe(Title(b.Result)) + "\n\n" + paper.Text(b.summary()) + "\n" +
		paper.Text(b.tests()) + b.splitNote("") + "\n" + verdict + "\n"
}

func (b Backtest) splitNote(before string) string {
	if slices.ContainsFunc(b.Tests, func(test backtest.Test) bool { return Outcome(test) == Split }) {
		return before + SplitNote + "\n"
	}
	return ""
}

// Markdown is the report for a document.
func (b Backtest) Markdown() string {
	verdict := b.Verdict().Text
	summary := b.summary()
	summary.Header = table.Headings("Measure", "Result")
	text := "# " + paper.MarkdownText(Title(b.Result)) + "\n\n" + verdict + "\n\n" +
		paper.Markdown(summary) + "\n" + paper.Markdown(b.tests()) + b.splitNote("\n")
	for _, notice := range b.Notices() {
		text += "\nNotice: " + paper.MarkdownText(notice) + ".\n"
	}
	return text + "\nTo reproduce:\n\n    " + format.Safe(b.Settings.Command("backtest")) + "\n"
}

func (b Backtest) summary() table.Table {
	t := table.Table{Align: "ll"}
	t.Add("Tested", fmt.Sprintf("%s of %s, %s", format.Count(b.Days, "day"), b.Subject.ReturnsTitle(), b.Period()))
	t.Add("Exceptions", fmt.Sprintf("%d, against %s expected", len(b.Exceptions), format.Fixed(b.Expected, 1)))
	t.Add("Violation ratio", format.Fixed(b.ViolationRatio, 2)+format.Prefixed(", ", RatioWord(b.ViolationRatio)))
	t.Add("Failure rate", fmt.Sprintf("%s (%s interval %s to %s)", format.Percent(b.FailureRate, 2),
		format.Level(b.Settings.TestLevel), format.Percent(b.RateInterval[0], 2), format.Percent(b.RateInterval[1], 2)))
	t.Add("Kupiec region", fmt.Sprintf("%s; exact %s", Region(b.Kupiec), format.P(b.Kupiec.ExactPValue)))
	t.Add("Basel", light(b.Basel))
	if trailing := b.TrailingBasel(); trailing != b.Basel {
		t.Add("Basel, trailing", light(trailing)+"; this includes forecasts before the tested days")
	}
	t.Add("Quantile loss", format.Number(b.QuantileLoss))
	if fz0, ok := b.FZ0(); ok {
		t.Add("FZ0 loss", format.Number(fz0))
	}
	if valueAtRisk, shortfall := b.Next(); valueAtRisk != nil {
		t.Add(b.NextTitle(), fmt.Sprintf("VaR %s, ES %s", b.ShowLoss(valueAtRisk), b.ShowLoss(shortfall)))
	}
	return t
}

func light(b backtest.Basel) string {
	text := fmt.Sprintf("%s, %d in the last %s", b.Zone, b.Exceptions, format.Count(b.Days, "day"))
	if b.Multiplier > 0 {
		text += ", multiplier " + format.Fixed(b.Multiplier, 2)
	}
	return text
}

func (b Backtest) tests() table.Table {
	t := table.Table{
		Align:  "lrrrll",
		Header: table.Headings("Test", "Statistic", "p-value", "Simulated", "At "+format.Level(b.Settings.TestLevel), "Question"),
	}
	for _, test := range b.Tests {
		if test.Undefined != "" {
			t.Add(test.Name, "undefined: "+test.Undefined)
			continue
		}
		t.Add(test.Name, format.Fixed(test.Statistic, 3), format.PValue(test.PValue), Simulated(test), Outcome(test), test.Question)
	}
	return t
}

// Simulated writes a test's finite-sample p-value.
func Simulated(test backtest.Test) string {
	if test.SimulatedPValue == 0 {
		return format.None
	}
	return format.PValue(test.SimulatedPValue)
}

// Split is the Outcome of a test whose two p-values disagree, and SplitNote explains it.
const (
	Split     = "split"
	SplitNote = "split: the two p-values disagree; trust the simulated one."
)

// Outcome is a test's verdict in one word.
func Outcome(test backtest.Test) string {
	switch {
	case test.Undefined != "":
		return "n/a"
	case test.SimulatedPValue > 0 && test.SimulatedReject != test.Reject:
		return Split
	case test.Reject:
		return "REJECT"
	}
	return "pass"
}

// Region writes the counts that the Kupiec test does not reject.
func Region(k backtest.Kupiec) string {
	if k.Least > k.Most {
		return "empty"
	}
	return fmt.Sprintf("%d to %d", k.Least, k.Most)
}

// RatioWord gives the usual rule of thumb for a violation ratio, or "" between its bands.
func RatioWord(ratio float64) string {
	switch {
	case ratio >= 0.8 && ratio <= 1.2:
		return "good"
	case ratio < 0.5 || ratio > 1.5:
		return "imprecise"
	}
	return ""
}

// Samples lists the embedded samples with their credits.
func Samples() string {
	t := table.Table{Align: "ll"}
	for _, sample := range samples.All() {
		t.Add(sample.Name, sample.About)
		t.Add("", "source: "+sample.Source)
	}
	return strings.TrimRight(paper.Text(t), "\n") + "\n"
}
