package results

import (
	"slices"
	"strings"

	"varscope/model/describe"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

// CorrelationTable has the correlations of a description.
func CorrelationTable(d *session.Description) table.Table {
	var names []string
	for _, subject := range d.Subjects {
		names = append(names, subject.Readings[0].Label)
	}
	return Correlations(names, d.Correlation)
}

// Correlations has a row and a column for each of some series.
func Correlations(names []string, values [][]float64) table.Table {
	t := table.Table{Align: "l" + strings.Repeat("r", len(names)), Header: table.Headings(append([]string{"Correlation"}, names...)...)}
	for i, name := range names {
		row := table.Row{table.Words(name)}
		for _, value := range values[i] {
			row = append(row, table.Fixed(value, 2))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Moments lists a summary's figures as labels and values.
func Moments(s describe.Summary, subject *source.Subject) (pairs [][]string) {
	for _, row := range MomentRows(s, subject) {
		pairs = append(pairs, []string{row[0].Text, row[1].Text})
	}
	return pairs
}

// MomentRows is Moments for a table.
func MomentRows(s describe.Summary, subject *source.Subject) []table.Row {
	row := func(label string, value table.Cell) table.Row { return table.Row{table.Text(rich.Muted, label), value} }
	return []table.Row{
		row("Mean", ReturnCell(subject, s.Mean)),
		row("Median", ReturnCell(subject, s.Median)),
		row("Least", ReturnCell(subject, s.Min)),
		row("Most", ReturnCell(subject, s.Max)),
		row("Std deviation", ReturnCell(subject, s.Std)),
		row("Skewness", table.Fixed(s.Skewness, 2)),
		row("Excess kurtosis", table.Fixed(s.ExcessKurtosis, 2)),
	}
}

// DescriptiveTest is a test of returns, with its key in JSON.
type DescriptiveTest struct {
	Key, name, question string
	describe.Test
}

// TestsOf lists those of a summary.
func TestsOf(s describe.Summary) []DescriptiveTest {
	return []DescriptiveTest{
		{"jarque_bera", "Jarque-Bera", "Normal?", s.JarqueBera},
		{"shapiro_wilk", "Shapiro-Wilk", "Normal?", s.ShapiroWilk},
		{"zero_mean", "t test", "Zero mean?", s.ZeroMean},
		{"ljung_box", "Ljung-Box", "Uncorrelated?", s.LjungBox},
		{"ljung_box_squares", "Ljung-Box r²", "Steady risk?", s.LjungBoxSquare},
	}
}

// DescriptiveTests lists each test's name, statistic, p-value and question, or its name and why it has none.
func DescriptiveTests(s describe.Summary) (rows [][]string) {
	for _, row := range DescriptiveTestRows(s) {
		var texts []string
		for _, cell := range row {
			texts = append(texts, cell.Text)
		}
		rows = append(rows, texts)
	}
	return rows
}

// DescriptiveTestRows is DescriptiveTests for a table.
func DescriptiveTestRows(s describe.Summary) (rows []table.Row) {
	for _, t := range TestsOf(s) {
		if t.Undefined != "" {
			rows = append(rows, table.Texts(rich.Plain, t.name, "n/a: "+t.Undefined))
		} else {
			rows = append(rows, slices.Concat(table.Row{table.Words(t.name)}, t.cells(), table.Row{table.Words(t.question + answer(t.PValue))}))
		}
	}
	return rows
}

// cells are the statistic and the p-value.
func (t DescriptiveTest) cells() table.Row {
	if t.Undefined != "" {
		return table.Texts(rich.Plain, format.None, format.None)
	}
	return table.Row{number(t.Statistic), table.Number(t.PValue, format.PValue(t.PValue))}
}

// UsualSize is the p-value below which a test of the returns rejects.
const UsualSize = 0.05

// answer goes by the usual level of 5%. A test that does not reject proves nothing.
func answer(pValue float64) string {
	if pValue < UsualSize {
		return " No"
	}
	return " Maybe"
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
func DescribeTables(d *session.Description, lags int) []panel.Item {
	items := Statistics(DescribedSamples(d), lags)
	if len(d.Correlation) > 1 {
		items = append(items, panel.Item{Table: new(CorrelationTable(d)), Caption: "Correlations of the returns, on their common days."})
	}
	return items
}
