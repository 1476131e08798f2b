package results

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/model/describe"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session/source"
)

// Sample is some returns, in the units of a subject.
type Sample struct {
	Name    string
	Subject *source.Subject
	Dates   []data.Date
	Returns []float64
}

// Known returns the sample without the days whose P&L is missing.
func (s Sample) Known() Sample {
	known := Sample{Name: s.Name, Subject: s.Subject}
	first, _ := slices.BinarySearch(s.Subject.Dates, s.Dates[0])
	for i, date := range s.Dates {
		if missing, _ := s.Subject.Pairing.Lacks(first + i); !missing {
			known.Dates = append(known.Dates, date)
			known.Returns = append(known.Returns, s.Returns[i])
		}
	}
	return known
}

// Period writes the first and the last day of a sample that has any.
func (s Sample) Period() string {
	return s.Subject.Day(s.Dates[0]) + " to " + s.Subject.Day(s.Dates[len(s.Dates)-1])
}

// Split cuts the sample after a day.
func (s Sample) Split(last data.Date) (upTo, after Sample) {
	at, _ := slices.BinarySearch(s.Dates, last+1)
	return Sample{s.Name, s.Subject, s.Dates[:at], s.Returns[:at]}, Sample{s.Name, s.Subject, s.Dates[at:], s.Returns[at:]}
}

var percentiles = []float64{0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99}

// Statistics returns three tables with a row for each sample: moments, percentiles and tests.
func Statistics(samples []Sample, lags int) []panel.Item {
	moments := table.Headings("Asset", "First", "Last", "Days", "Mean", "Std deviation", "Variance", "Skewness", "Excess kurtosis")
	places, tests := table.Headings("Asset", "Least"), table.Headings("Asset")
	for _, p := range percentiles {
		places = append(places, table.Words(format.Level(p)))
	}
	for _, test := range TestsOf(describe.Summary{}) {
		tests = append(tests, table.Headings(test.name, "p")...)
	}
	tables := []table.Table{{Header: moments}, {Header: append(places, table.Words("Most"))}, {Header: tests}}
	for _, sample := range samples {
		for i, row := range sample.rows(lags) {
			tables[i].Rows = append(tables[i].Rows, append(table.Row{table.Words(sample.Name)}, row...))
		}
	}
	for i := range tables {
		tables[i].Align = "l" + strings.Repeat("r", len(tables[i].Header)-1)
	}
	inFractions := ""
	if slices.ContainsFunc(samples, func(s Sample) bool { return s.Subject.Relative() }) {
		inFractions = ", and is of returns as fractions"
	}
	return []panel.Item{
		{Name: "statistics", Table: &tables[0], Caption: "Statistics of the returns. The variance divides by n − 1" + inFractions + "."},
		{Name: "percentiles", Table: &tables[1], Caption: "Percentiles of the returns, interpolated linearly."},
		{Name: "return-tests", Table: &tables[2], Caption: fmt.Sprintf("Tests of the returns, each with its p-value: "+
			"of normality (Jarque-Bera; Shapiro-Wilk, for 12 to 5000 returns), of a zero mean (t), "+
			"and of no autocorrelation over %s in the returns and in their squares r² (Ljung-Box).", format.Count(lags, "lag"))},
	}
}

func (s Sample) rows(lags int) []table.Row {
	if len(s.Returns) == 0 {
		return slices.Repeat([]table.Row{{table.Words("no returns")}}, 3)
	}
	summary := describe.Summarize(s.Returns).WithLags(s.Returns, lags)
	show := func(x float64) table.Cell { return ReturnCell(s.Subject, x) }
	variance := summary.Std * summary.Std
	moments := table.Row{
		table.Words(s.Subject.Day(s.Dates[0])), table.Words(s.Subject.Day(s.Dates[len(s.Dates)-1])), table.Whole(summary.Count),
		show(summary.Mean), show(summary.Std), table.Number(variance, strconv.FormatFloat(variance, 'g', 4, 64)),
		table.Fixed(summary.Skewness, 2), table.Fixed(summary.ExcessKurtosis, 2),
	}
	var places, tests table.Row
	for _, value := range describe.Percentiles(s.Returns, slices.Concat([]float64{0}, percentiles, []float64{1})) {
		places = append(places, show(value))
	}
	for _, test := range TestsOf(summary) {
		tests = append(tests, test.cells()...)
	}
	return []table.Row{moments, places, tests}
}

// InAndOutOfSample has a row for each sample, with its moments up to a day beside those after it.
func InAndOutOfSample(samples []Sample, last data.Date) table.Table {
	headings := table.Headings("Days", "Mean", "Std deviation", "Skewness", "Excess kurtosis")
	t := table.Table{
		Align: "l" + strings.Repeat("r", 2*len(headings)), Header: slices.Concat(table.Headings("Asset"), headings, headings),
		Groups: []table.Group{{Columns: 1}, {Title: "In sample", Columns: len(headings)}, {Title: "Out of sample", Columns: len(headings)}},
	}
	for _, sample := range samples {
		row := table.Row{table.Words(sample.Name)}
		upTo, after := sample.Split(last)
		for _, half := range []Sample{upTo, after} {
			s := describe.Summarize(half.Returns)
			row = append(row, table.Whole(s.Count), ReturnCell(half.Subject, s.Mean), ReturnCell(half.Subject, s.Std),
				table.Fixed(s.Skewness, 2), table.Fixed(s.ExcessKurtosis, 2))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Joined sets tables of the same rows side by side.
func Joined(items []panel.Item) table.Table {
	t := *items[0].Table
	t.Rows = slices.Clone(t.Rows)
	for _, item := range items[1:] {
		t.Align += item.Table.Align[1:]
		for _, heading := range item.Table.Header[1:] {
			if heading.Text == "p" {
				heading.Text = t.Header[len(t.Header)-1].Text + " p"
			}
			t.Header = append(slices.Clip(t.Header), heading)
		}
		for i, row := range item.Table.Rows {
			t.Rows[i] = slices.Concat(t.Rows[i], row[1:])
		}
	}
	return t
}
