package results

import (
	"slices"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
)

// headed returns a table without rows, with a column for each label and then the other headings.
func headed(labels []label, align string, headings []string) *table.Table {
	t := &table.Table{}
	for _, l := range labels {
		t.Header = append(t.Header, table.Words(l.heading))
		t.Align += l.align
	}
	t.Header = append(t.Header, table.Headings(headings...)...)
	t.Align += align
	return t
}

// listing makes a table of the rows that each cell gives, each after the settings that tell the cell apart.
func (g Grid) listing(align string, headings []string, rows func(cell int) []table.Row) *table.Table {
	t := headed(g.varying, align, headings)
	t.Groups = []table.Group{{Columns: len(g.varying)}, {Columns: len(headings)}} // so that a split table repeats every name
	for i, cell := range g.Cells {
		var names table.Row
		for _, l := range g.varying {
			names = append(names, table.Words(l.of(cell)))
		}
		if cell.Result == nil {
			t.Rows = append(t.Rows, append(names, table.Words("not computed: "+cell.Err.Error())))
			continue
		}
		for _, row := range rows(i) {
			t.Rows = append(t.Rows, slices.Concat(names, row))
		}
	}
	return t
}

// Coverage gives each cell's count, and Kupiec's test of it.
func (g Grid) Coverage() panel.Item {
	headings := []string{"Tested", "Exceptions", "Expected", "Rate", "Kupiec LR", "p-value", "Would pass", "Verdict"}
	t := g.listing("rrrrrrrl", headings, func(cell int) []table.Row {
		return []table.Row{Measured(g.Cells[cell], OfDays, OfExceptions, OfExpected, OfRate, OfKupiecLR, OfKupiecP, OfRegion, OfKupiec)}
	})
	return panel.Item{Table: t, Caption: "Exceptions, and Kupiec's test with its χ² p-value, " + g.atLevel() + g.Caption() + g.splitNote()}
}

// splitNote explains that verdict of Kupiec's test, after a space, if any cell has it.
func (g Grid) splitNote() string {
	if !slices.ContainsFunc(g.Cells, func(c session.Cell) bool { return c.Result != nil && c.Result.Kupiec.Split() }) {
		return ""
	}
	return " A verdict is split if the χ² p-value and the exact one disagree; the exact one is to be trusted."
}

func (g Grid) atLevel() string {
	return "at the " + format.Level(g.first().Settings.TestLevel) + " level. "
}

// Verdicts says in words what all the tests make of each cell.
func (g Grid) Verdicts() panel.Item {
	size := 1 - g.first().Settings.TestLevel
	thresholds := " A fault is stated at a p-value of " + format.Fixed(size/3, 4) + " or less, and as a doubt up to " + format.Plain(size) +
		". A verdict names only the worst."
	t := g.listing("l", []string{"Verdict"}, func(cell int) []table.Row {
		return []table.Row{{table.Words(g.Cells[cell].Result.Verdict(g.Tests[cell]...).Text)}}
	})
	return panel.Item{Table: t, Caption: "What the tests say together, " + g.atLevel() + g.Caption() + thresholds}
}

// EveryTest has a row for each test of each cell.
func (g Grid) EveryTest() panel.Item {
	t := g.listing("lrrrl", []string{"Test", "Statistic", "p-value", "Finite p", "Verdict"}, func(cell int) (rows []table.Row) {
		for _, test := range g.Tests[cell] {
			row := append(table.Row{table.Words(TestName(test, g.Cells[cell].Settings))}, TestCells(test, Print.decimals)...)
			if test.Undefined != "" {
				row[len(row)-1] = table.Words(Print.undefined + test.Undefined)
			}
			rows = append(rows, row)
		}
		return rows
	})
	const about = " A finite p is exact or simulated; where it disagrees with the other, the verdict is split, and it is the one to trust."
	return panel.Item{Table: t, Caption: "Every test, " + g.atLevel() + g.Caption() + about}
}
