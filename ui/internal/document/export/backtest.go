package export

import (
	"slices"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/settings"
)

// Backtest writes one as text, json, csv, markdown or latex.
func Backtest(b results.Backtest, form string) (string, error) {
	switch form {
	case "json":
		return encode(backtestObject(b))
	case "csv":
		return backtestCSV(b), nil
	}
	title, verdict, note := results.Title(b.Result), b.Verdict(b.Tests...).Text, b.ChanceNote()+format.Prefixed("\n", b.SplitNote())
	summary, tests := b.Summary(), b.Battery(results.Print)
	if form != "text" {
		summary.Header = table.Headings("Measure", "Result")
	}
	if form == "latex" {
		return paper.LaTeX(summary, format.Sentences(title, verdict)) + paper.LaTeX(tests, format.Sentences("The tests", title, note)), nil
	}
	note += "\n"
	if form == "text" {
		return format.Safe(title) + "\n\n" + paper.Text(summary) + "\n" + paper.Text(tests) + note + "\n" + verdict + "\n", nil
	}
	text := "# " + paper.MarkdownText(title) + "\n\n" + verdict + "\n\n" +
		paper.Markdown(summary) + "\n" + paper.Markdown(tests) + "\n" + note
	for _, notice := range b.Notices() {
		text += "\nNotice: " + paper.MarkdownText(notice.Error()) + ".\n"
	}
	var flags []string
	if b.Baseline != nil {
		flags = []string{"--baseline", b.Baseline.Settings.Forecasts()}
	}
	return text + "\nTo reproduce:\n\n    " + format.Safe(b.Settings.Command("backtest", flags...)) + "\n", nil
}

// backtestCSV has a row for each test, after the counts that they share, at full precision.
func backtestCSV(b results.Backtest) string {
	t := table.Table{Header: table.Headings("asset", "forecasts", "confidence", "days", "exceptions", "expected", "basel_zone",
		"test", "statistic", "p_value", "finite_p_value", "verdict", "reason", "basel_days", "levels", "holding", "scaling")}
	t.Align = strings.Repeat("l", len(t.Header))
	scaling := ""
	if settings.Periodic(b.Settings) {
		scaling = b.Settings.Spec.Scaling
	}
	for _, test := range b.Tests {
		cells := results.TestCells(test, 3)
		for i := range cells {
			cells[i].Text = strings.Trim(strings.ToLower(cells[i].Text), format.None) // a number is written from its exact value
		}
		var levels string
		if test.Key == results.MultilevelKey && test.Undefined == "" {
			levels = b.Settings.Levels.String()
		}
		t.Rows = append(t.Rows, slices.Concat(
			table.Headings(b.Subject.Name, b.Source().Title(), format.Plain(100*b.Settings.Confidence)),
			table.Row{table.Whole(b.Days), table.Whole(len(b.Exceptions)), table.Fixed(b.Expected, 1)},
			table.Headings(string(b.Basel.Zone), test.Key), cells, table.Headings(test.Undefined),
			table.Row{table.Whole(b.Basel.Days), table.Words(levels), table.Whole(b.Holding()), table.Words(scaling)}))
	}
	return paper.LookingAheadCSV(paper.CSV(t), b.Settings.LooksAhead)
}
