package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/model/describe"
	"varscope/ui/internal/format"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/session"
	"varscope/ui/internal/source"
	"varscope/ui/internal/table"
)

// DescribeText says what was read and gives its statistics, for a terminal.
func DescribeText(d *session.Description) string {
	var blocks []string
	for i, subject := range d.Subjects {
		reading, s := subject.Readings[0], d.Summaries[i]
		facts := table.Table{Align: "ll"}
		extent := [][]string{{"Statistics", fmt.Sprintf("of %d %s", s.Count, subject.ReturnsTitle())}}
		for _, fact := range slices.Concat(Facts(reading), extent, Moments(s, subject)) {
			facts.Add(fact...)
		}
		tests := table.Table{Align: "lrrl", Header: table.Headings("Test", "Statistic", "p-value", "Question")}
		for _, test := range DescriptiveTests(s) {
			tests.Add(test...)
		}
		blocks = append(blocks, format.Safe(reading.Label)+"\n"+indented(paper.Text(facts)), indented(paper.Text(tests)))
	}
	if len(d.Correlation) > 1 {
		blocks = append(blocks, paper.Text(correlationTable(d)))
	}
	return strings.Join(blocks, "\n")
}

func correlationTable(d *session.Description) table.Table {
	t := table.Table{Align: "l" + strings.Repeat("r", len(d.Subjects)), Header: table.Headings("Correlation")}
	for i, subject := range d.Subjects {
		row := []string{subject.Readings[0].Label}
		t.Header = append(t.Header, table.Headings(row...)...)
		for _, r := range d.Correlation[i] {
			row = append(row, orNone(r, twoDecimals))
		}
		t.Add(row...)
	}
	return t
}

func twoDecimals(x float64) string { return format.Fixed(x, 2) }

func orNone(x float64, show func(float64) string) string {
	if math.IsNaN(x) {
		return format.None
	}
	return show(x)
}

// Moments lists a summary's figures as labels and values.
func Moments(s describe.Summary, subject *source.Subject) [][]string {
	return [][]string{
		{"Mean", orNone(s.Mean, subject.Show)},
		{"Median", orNone(s.Median, subject.Show)},
		{"Least", orNone(s.Min, subject.Show)},
		{"Most", orNone(s.Max, subject.Show)},
		{"Std deviation", orNone(s.Std, subject.Show)},
		{"Skewness", orNone(s.Skewness, twoDecimals)},
		{"Excess kurtosis", orNone(s.ExcessKurtosis, twoDecimals)},
	}
}

type descriptiveTest struct {
	key, name, question string
	describe.Test
}

func descriptiveTests(s describe.Summary) []descriptiveTest {
	return []descriptiveTest{
		{"jarque_bera", "Jarque-Bera", "Normal?", s.JarqueBera},
		{"shapiro_wilk", "Shapiro-Wilk", "Normal?", s.ShapiroWilk},
		{"zero_mean", "t test", "Zero mean?", s.ZeroMean},
		{"ljung_box", "Ljung-Box", "Uncorrelated?", s.LjungBox},
		{"ljung_box_squares", "Ljung-Box r²", "Steady risk?", s.LjungBoxSquare},
	}
}

// DescriptiveTests lists each test's name, statistic, p-value and question, or its name and why it has none.
func DescriptiveTests(s describe.Summary) (rows [][]string) {
	for _, t := range descriptiveTests(s) {
		if t.Undefined != "" {
			rows = append(rows, []string{t.name, "n/a: " + t.Undefined})
		} else {
			rows = append(rows, []string{t.name, format.Number(t.Statistic), format.PValue(t.PValue), t.question + answer(t.PValue)})
		}
	}
	return rows
}

// answer goes by the usual level of 5%. A test that does not reject proves nothing.
func answer(pValue float64) string {
	if pValue < 0.05 {
		return " No"
	}
	return " Maybe"
}

func indented(text string) string {
	return "  " + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n  ") + "\n"
}

// DescribeJSON says what was read, for programs.
func DescribeJSON(d *session.Description) (string, error) {
	var series []object
	for i, subject := range d.Subjects {
		series = append(series, append(readingObject(subject), summaryObject(d.Summaries[i])...))
	}
	var correlation [][]any
	for _, row := range d.Correlation {
		var cells []any
		for _, r := range row {
			cells = append(cells, finite(r))
		}
		correlation = append(correlation, cells)
	}
	return encode(object{{"series", series}, {"correlation", correlation}, {"notices", list(d.Notices)}})
}

func finite(x float64) any { return when(!math.IsNaN(x) && !math.IsInf(x, 0), x) }

func summaryObject(s describe.Summary) object {
	var tests object
	for _, t := range descriptiveTests(s) {
		defined := t.Undefined == ""
		tests = append(tests, member{t.key, object{
			{"statistic", when(defined, finite(t.Statistic))}, {"p_value", when(defined, finite(t.PValue))},
			{"reason", when(!defined, t.Undefined)},
		}})
	}
	return object{
		{"count", s.Count}, {"mean", finite(s.Mean)}, {"median", finite(s.Median)}, {"min", finite(s.Min)}, {"max", finite(s.Max)},
		{"std", finite(s.Std)}, {"skewness", finite(s.Skewness)}, {"excess_kurtosis", finite(s.ExcessKurtosis)}, {"tests", tests},
	}
}

func readingObject(subject *source.Subject) object {
	r := subject.Readings[0]
	last, skipped := len(r.Values)-1, []object{}
	for _, s := range r.Skipped {
		skipped = append(skipped, object{{"reason", s.Reason}, {"rows", s.Rows}})
	}
	return object{
		{"name", r.Label},
		{"file", r.Path},
		{"column", r.Column},
		{"kind", r.Kind},
		{"observations", len(r.Values)},
		{"first", dateOrNull(r.Dated, r.Dates[0])},
		{"last", dateOrNull(r.Dated, r.Dates[last])},
		{"first_value", r.Values[0]},
		{"last_value", r.Values[last]},
		{"skipped", skipped},
		{"returns", subject.Returns},
	}
}

// DescribedSamples returns the days of each series that are described.
func DescribedSamples(d *session.Description) (samples []Sample) {
	for i, subject := range d.Subjects {
		lo, hi := d.Spans[i][0], d.Spans[i][1]
		samples = append(samples, Sample{subject.Readings[0].Label, subject, subject.Dates[lo:hi], subject.Position.Returns()[lo:hi]})
	}
	return samples
}

// DescribeTables returns the statistics, and any correlations, for a document.
func DescribeTables(d *session.Description, lags int) []paper.Item {
	items := Statistics(DescribedSamples(d), lags)
	if len(d.Correlation) > 1 {
		items = append(items, paper.Item{Table: new(correlationTable(d)), Caption: "Correlations of the returns, on their common days."})
	}
	return items
}
