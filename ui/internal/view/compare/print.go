package compare

import (
	"fmt"
	"slices"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// printedCounts has a row for each cell of the grid, whose own rows are in some order.
func (g *grid) printedCounts(order []int) table.Table {
	t := table.Table{Align: "lrrrrrl", Header: table.Headings("model", axes[g.axis].name, "tested", "exceptions", "expected", "p", "Kupiec")}
	for _, row := range order {
		for column, value := range g.columns {
			cell, rest := g.Cells[row*len(g.columns)+column], table.Row{table.Words("not computed")}
			if cell.Result != nil {
				rest = results.Measured(cell, results.OfDays, results.OfExceptions, results.OfExpected, results.OfKupiecP, results.OfKupiec)
			}
			label := table.Words(value + axes[g.axis].unit)
			label.Exact = value
			t.Rows = append(t.Rows, append(table.Row{table.Words(titleOf(cell.Settings)), label}, rest...))
		}
	}
	return t
}

// anyResult returns that of the first cell to have one, or nil.
func (g *grid) anyResult() *session.Result {
	if at := slices.IndexFunc(g.Cells, func(cell session.Cell) bool { return cell.Result != nil }); at >= 0 {
		return g.Cells[at].Result
	}
	return nil
}

func (g *grid) countsCaption() string {
	title, r := "Exceptions by model and "+axes[g.axis].name, g.anyResult()
	if r == nil {
		return format.Sentences(title)
	}
	extent, _ := g.Extent()
	return format.Sentences(title, fmt.Sprintf("%s, %s: %s", r.Subject.Name, r.Settings.Side, extent),
		"Unless a row says otherwise, each is a "+results.Promise(r.Settings, r.Subject.Noun()),
		"Kupiec's test is "+results.AtSize(r)+"; split means that its exact p-value disagrees with the χ² one given here")
}

// printedRanking has all that the two forms on screen have, in numbers.
func (g *grid) printedRanking(order []int) table.Table {
	headings := table.Headings("loss", "gap", "margin", "DM p", "MCS p", "standing", "Basel")
	t := g.ranked(order, "rrrrrll", headings, func(cell session.Cell, behind gap) table.Row {
		size, margin := table.Fixed(behind.size, 2), table.Fixed(behind.margin, 2)
		if behind.relative {
			size, margin = table.Percent(behind.size/100, 1), table.Percent(behind.margin/100, 1)
		}
		standing := table.Words(behind.word().Text)
		if behind.beatenByAnother() && behind.Rank > 1 {
			standing.Text = "beaten by another"
		}
		return table.Row{
			results.OfRankedLoss(cell), size, margin, results.OfVersus(cell), results.OfMCS(cell), standing, results.OfBasel(cell),
		}
	})
	t.Header[0].Text = "rank"
	return t
}

func rankingCaption(leader *session.Result) string {
	s := leader.Settings
	return format.Sentences("The models ranked by their mean "+results.LossName(s),
		fmt.Sprintf("%s, %s: %s VaR; %s", leader.Subject.Name, s.Side, format.Level(s.Confidence), leader.Period()),
		"The gap is how much more a model loses than the leader, and the margin is as much as chance could explain",
		"DM is the Diebold-Mariano test against the leader, and MCS the model confidence set",
		"Basel counts the last "+leader.Count(leader.Basel.Days))
}

// caption names the days of the sweep's own points, which a long window makes fewer than those of the model on screen.
func (w sweep) caption(c view.Context, g *grid, title, legend string) string {
	days := ""
	if r := g.anyResult(); r != nil {
		days = "Every point is tested on the same " + r.Count(r.Days) + ", " + r.Period()
		if slices.ContainsFunc(g.Cells, func(cell session.Cell) bool { return cell.Result != nil && cell.Result.Period() != r.Period() }) {
			days = "The points are tested on different " + r.Noun() + "s"
		}
	}
	return format.Sentences(title+", as the "+w.what()+" varies", results.Title(c.Result), "The ring marks the value in use", days, legend)
}
