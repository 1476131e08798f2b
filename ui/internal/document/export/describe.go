package export

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/data"
	"varscope/model/describe"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

// DescribeText says what was read and gives its statistics, for a terminal.
func DescribeText(d *session.Description) string {
	var blocks []string
	if stamp := d.Subjects[0].Shocks.Stamp(); stamp != "" {
		blocks = append(blocks, format.Sentences(format.Capitalised(stamp))+"\n")
	}
	for i, subject := range d.Subjects {
		reading, s := subject.Readings[0], d.Summaries[i]
		facts := table.Table{Align: "ll"}
		extent := [][]string{{"Statistics", fmt.Sprintf("of %d %s", s.Count, subject.ReturnsTitle())}}
		for _, fact := range slices.Concat(results.Facts(reading), extent, results.Moments(s, subject)) {
			facts.Add(fact...)
		}
		tests := table.Table{Align: "lrrl", Header: table.Headings("Test", "Statistic", "p-value", "Question")}
		for _, test := range results.DescriptiveTests(s) {
			tests.Add(test...)
		}
		blocks = append(blocks, format.Safe(reading.Label)+"\n"+indented(paper.Text(facts)), indented(paper.Text(tests)))
	}
	if len(d.Correlation) > 1 {
		blocks = append(blocks, paper.Text(results.CorrelationTable(d)))
	}
	return strings.Join(blocks, "\n")
}

func indented(text string) string {
	return "  " + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n  ") + "\n"
}

// DescribeJSON says what was read, for programs.
func DescribeJSON(d *session.Description) (string, error) {
	var series []object
	for i, subject := range d.Subjects {
		series = append(series, slices.Concat(readingObject(subject), summaryObject(d.Summaries[i]),
			object{{"guesses", guessObjects(subject.Readings[0].Decisions)}}))
	}
	var correlation [][]any
	for _, row := range d.Correlation {
		var cells []any
		for _, r := range row {
			cells = append(cells, finite(r))
		}
		correlation = append(correlation, cells)
	}
	o := object{{"series", series}, {"correlation", correlation}, {"notices", list(data.Texts(d.Notices))}}
	if shocks := d.Subjects[0].Shocks; shocks.Any() {
		o = append(o, member{"shock", shocks.String()})
	}
	return encode(o)
}

func finite(x float64) any { return when(!math.IsNaN(x) && !math.IsInf(x, 0), x) }

func summaryObject(s describe.Summary) object {
	var tests object
	for _, t := range results.TestsOf(s) {
		defined := t.Undefined == ""
		tests = append(tests, member{t.Key, object{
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
