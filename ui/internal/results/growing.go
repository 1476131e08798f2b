package results

import (
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
)

// Growing has a column for each of a result's growing samples, and rows for the coverage at each level and at all of them together.
func Growing(r *session.Result, samples []session.GrowingRow) panel.Item {
	t := table.Table{Align: "ll" + strings.Repeat("r", len(samples)), Header: table.Headings("VaR", "Measure")}
	t.Groups = []table.Group{{Columns: len(t.Header)}, {Title: format.Capitalised(r.Noun()) + "s", Columns: len(samples)}}
	for _, sample := range samples {
		t.Header = append(t.Header, table.Headings(strconv.Itoa(sample.Days))...)
	}
	add := func(level table.Cell, measure string, of func(session.GrowingRow) table.Cell) {
		row := table.Row{level, table.Words(measure)}
		for _, sample := range samples {
			row = append(row, of(sample))
		}
		t.Rows = append(t.Rows, row)
	}
	addTest := func(level table.Cell, name string, of func(session.GrowingRow) backtest.Test) {
		add(level, name, func(sample session.GrowingRow) table.Cell {
			return onlyIf(of(sample).Undefined == "", table.Fixed(of(sample).Statistic, 2))
		})
		add(level, "p", func(sample session.GrowingRow) table.Cell { return starredP(of(sample)) })
	}
	for i, coverage := range samples[0].Levels {
		level := LevelCell(coverage.Confidence)
		add(level, "Rate", func(sample session.GrowingRow) table.Cell {
			return table.Percent(float64(sample.Levels[i].Exceptions)/float64(sample.Days), 2)
		})
		addTest(level, "Kupiec LR", func(sample session.GrowingRow) backtest.Test { return sample.Levels[i].Kupiec })
	}
	legend := "Each column tests the first so many " + r.Noun() + "s: the rate of exceptions, and Kupiec's likelihood ratio (LR)"
	if len(samples[0].Levels) > 1 {
		addTest(table.Words("all"), "Pérignon-Smith", func(sample session.GrowingRow) backtest.Test { return sample.Multilevel })
		legend += ". Pérignon and Smith's LR tests these levels together"
	}
	caption := CaptionOfLevels(r, "Coverage as the sample grows", legend, "The p-values are from the χ² law, and a star rejects "+AtSize(r))
	return panel.Item{Caption: caption, Table: &t}
}

func starredP(test backtest.Test) table.Cell {
	cell := PValue(test)
	if test.Undefined == "" && test.Reject {
		cell.Text += "*"
	}
	return cell
}
