package results

import (
	"context"
	"slices"
	"strings"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Grid is a comparison whose cells are all done.
type Grid struct {
	session.Comparison
	Tests [][]backtest.Test // for each cell; nil unless they were asked for

	varying []label  // what tells the cells apart
	shared  []string // the values of the other labels
}

// NewGrid computes the cells. It fails only if none can be.
func NewGrid(ctx context.Context, s *session.Session, cells []settings.Settings, withTests bool) (grid Grid, err error) {
	grid = Grid{Comparison: s.Plan(cells), Tests: make([][]backtest.Test, len(cells))}
	for i := range cells {
		if !grid.Cells[i].Done() {
			grid.Comparison = s.Compute(ctx, grid.Comparison, i)
		}
		cell := &grid.Cells[i]
		if withTests && cell.Result != nil {
			grid.Tests[i], cell.Err = cell.Result.Battery(ctx)
		}
		if cell.Err != nil {
			cell.Result = nil
		}
	}
	if !slices.ContainsFunc(grid.Cells, func(cell session.Cell) bool { return cell.Result != nil }) {
		return grid, grid.Cells[0].Err
	}
	grid.varying, grid.shared = grid.splitLabels()
	return grid, ctx.Err()
}

// AssetOf names a cell's position, even if it could not be read.
func AssetOf(cell session.Cell) string {
	if cell.Result != nil {
		return cell.Result.Subject.Name
	}
	return cell.Settings.Title()
}

// Table has a row for each cell. A setting that is the same in all of them goes in the caption instead.
func (g Grid) Table() table.Table {
	headings := []string{
		"Exceptions", "Expected", "Kupiec p", "Kupiec", "Indep. p", g.BaselHeading(), "Quantile loss", "FZ0", "Rank", "DM p", "MCS p",
	}
	return *g.listing("rrrlrlrrrrr", headings, func(i int) []table.Row {
		return []table.Row{Measured(g.Cells[i],
			OfExceptions, OfExpected, OfKupiecP, OfKupiec, OfTimingP, OfBasel, OfLoss, OfFZ0, OfRank, OfVersus, OfMCS)}
	})
}

// Item is the grid for a study.
func (g Grid) Item() panel.Item {
	return panel.Item{Table: new(g.Table()), Caption: "The models compared. " + g.Caption() + " " + g.Note()}
}

// Note explains the columns of Table.
func (g Grid) Note() string {
	return g.rankNote() + " The p-values of Kupiec and of independence are from the χ² law." + g.splitNote()
}

// Caption says what all the cells share.
func (g Grid) Caption() string {
	s := g.first().Settings
	shared := append(slices.Clone(g.shared), string(s.Side))
	if len(shared) == 1 {
		shared[0] = "Held " + shared[0]
	}
	if !s.FitTo.Open() {
		shared = append(shared, "fitted once up to "+s.FitTo.String())
	}
	if s.LooksAhead {
		shared = append(shared, "fitted "+settings.LookingAhead.String())
	}
	subject := "All"
	extent, same := g.Extent()
	if !same {
		subject = "Each"
	}
	caption := strings.Join(shared, ", ") + ". " + subject + " judged on " + extent + "."
	var unnamed []string
	for _, cell := range g.Cells {
		if cell.Result == nil {
			continue
		}
		for _, column := range Columns(cell.Result.Subject) {
			named := strings.Contains(AssetOf(cell), column) || strings.EqualFold(column, cell.Settings.Implied)
			if !named && !slices.Contains(unnamed, column) && settings.Modelled(cell.Settings) {
				unnamed = append(unnamed, column)
			}
		}
	}
	if unnamed != nil {
		caption += " Read from " + strings.Join(unnamed, ", ") + "."
	}
	for _, cell := range g.Cells {
		if cell.Result != nil && cell.Result.Subject.Pairing != nil {
			caption += " Paired: " + cell.Result.Subject.Pairing.Sentence(cell.Settings.Confidence) + "."
		}
	}
	return caption
}

// rankNote explains the ranking, or says why there is none.
func (g Grid) rankNote() string {
	var reasons []string
	for i := range g.Cells {
		if reason := g.Unranked(i); reason != "" && !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	contested := slices.ContainsFunc(g.Cells, func(c session.Cell) bool { return c.Contested })
	if !contested && reasons != nil {
		return format.Sentences(reasons...)
	}
	if !contested {
		return "Nothing is ranked, since no row has a rival " + g.rankedWithin() + "."
	}
	return format.Sentences(append(reasons, g.rankRule())...) + " " +
		"DM p (Diebold-Mariano) tests a model against the leader. " +
		"Those with an MCS p above 0.10 are the model confidence set: the data cannot tell them from the best."
}

// rankRule says what a rank is by, and among which cells.
func (g Grid) rankRule() string {
	rule := "Rank is by " + LossName(g.Cells[0].Settings) + ", " + g.rankedWithin()
	if slices.ContainsFunc(g.Cells, func(c session.Cell) bool { return c.Rank > 0 && !c.Contested }) {
		rule += "; a model with no rival there has none"
	}
	return rule
}

func (g Grid) rankedWithin() string {
	if _, same := g.Extent(); !same {
		return "within one asset, confidence and number of days"
	}
	return "within one asset and confidence"
}

// Notices lists each cell's, once.
func (g Grid) Notices() (notices []data.Message) {
	var results []*session.Result
	ownTested := !settings.Modelled(g.Cells[0].Settings)
	for i, cell := range g.Cells {
		if cell.Result == nil {
			continue
		}
		results = append(results, cell.Result)
		for _, notice := range slices.Concat(cell.Result.Notices(), g.CrossedWith(i)) {
			if notice.Error() == session.LookAhead().Error() { // it is about no asset in particular
				notices = append(notices, notice)
			} else if !ownTested || notice.Kind != data.Offer {
				notices = append(notices, source.About(cell.Result.Subject.Name, notice))
			}
		}
	}
	return append(session.UnusedFiles(results...), source.Beyond(nil, notices)...)
}
