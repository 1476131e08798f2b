package report

import (
	"fmt"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
)

// findingsTable has a row for each model. What it can say of each depends on how many assets and levels it must cover.
func (s *study) findingsTable() panel.Item {
	switch all := s.computed(); {
	case len(s.positions()) > 1:
		return s.assetsRejected(all)
	case len(all.byLevel()) > 1:
		return s.countsByLevel(all)
	default:
		return s.threeTests(all)
	}
}

// threeTests gives the verdict's p-values and the standing of some cells of one level.
func (s *study) threeTests(some cells) panel.Item {
	names, ranked := []string{"Model"}, slices.ContainsFunc(some, leads)
	if len(s.positions()) > 1 {
		names = []string{"Asset", "Model"}
	}
	t := table.Table{
		Align:  strings.Repeat("l", len(names)) + "rrrrr",
		Header: table.Headings(append(names, "Seen", "Expected", "Count", "Clustering", "Depth")...),
		Groups: []table.Group{{Columns: len(names)}, {Title: "Exceptions", Columns: 2}, {Title: "p-value of", Columns: 3}},
	}
	about := fmt.Sprintf("The %s VaR's exceptions, and the exact or simulated p-values of their count (Kupiec), their clustering (burst) and "+
		"their depth (ES residual). A star marks a rejection at the %s level", levelOf(some[0]), s.testLevel())
	if ranked {
		t.Align, t.Header = t.Align+"rl", append(t.Header, table.Headings("Rank", "Standing")...)
		t.Groups = append(t.Groups, table.Group{Title: format.Capitalised(results.LossName(s.Cells[0])), Columns: 2})
		about += ". A rank is among the models of the same asset and days, and one that may tie cannot be told from the leader"
	}
	for _, cell := range some {
		row := table.Row{table.Words(cell.Result.Subject.Name), table.Words(s.grid.Variant(cell))}[2-len(names):]
		row = append(row, results.Measured(cell, results.OfExceptions, results.OfExpected)...)
		row = append(row, s.decidingP(cell, backtest.HowMany), s.decidingP(cell, backtest.When), s.decidingP(cell, backtest.HowDeep))
		if ranked {
			row = append(row, results.OfRank(cell), table.Words(standing(cell)))
		}
		t.Rows = append(t.Rows, row)
	}
	return panel.Item{Table: &t, Caption: format.Sentences(about)}
}

// modelsByLevel has a group of columns for each level, which fill makes of a model's cells at that level.
func (s *study) modelsByLevel(all cells, headings []string, fill func(cells) table.Row) table.Table {
	t := table.Table{Align: "l", Header: table.Headings("Model"), Groups: []table.Group{{Columns: 1}}}
	for _, level := range all.levels() {
		t.Align, t.Header = t.Align+strings.Repeat("r", len(headings)), append(t.Header, table.Headings(headings...)...)
		t.Groups = append(t.Groups, table.Group{Title: level, Columns: len(headings)})
	}
	for _, model := range all.by(s.grid.Variant) {
		row := table.Row{table.Words(s.grid.Variant(model[0]))}
		for _, level := range all.levels() {
			if some := model.at(level); len(some) > 0 {
				row = append(row, fill(some)...)
			} else {
				row = append(row, slices.Repeat(table.Row{table.Words(format.None)}, len(headings))...)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (s *study) countsByLevel(all cells) panel.Item {
	t := s.modelsByLevel(all, []string{"Seen", "Due"}, func(one cells) table.Row {
		return table.Row{starred(table.Whole(len(one.first().Exceptions)), wrongCount(one[0])), results.OfExpected(one[0])}
	})
	const text = "The exceptions that were seen at each confidence, and those due. " +
		"A star marks a count that Kupiec's test rejects at the %s " +
		"level, by its exact p-value."
	return panel.Item{Table: &t, Caption: fmt.Sprintf(text, s.testLevel())}
}

func (s *study) assetsRejected(all cells) panel.Item {
	t := s.modelsByLevel(all, []string{"Many", "Few"}, func(some cells) table.Row {
		return table.Row{table.Whole(some.count(s.finds(backtest.TooMany))), table.Whole(some.count(s.finds(backtest.TooFew)))}
	})
	const text = "For how many of the %d assets each model has too many exceptions, or too few, at each confidence. That is by Kupiec's " +
		"exact p-value, at the %s level. A right model would be rejected for about %s of them at most."
	assets := len(s.positions())
	return panel.Item{Table: &t, Caption: fmt.Sprintf(text, assets, s.testLevel(), format.Fixed(float64(assets)*(1-s.Cells[0].TestLevel), 1))}
}
