package report

import (
	"cmp"
	"slices"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
)

// verdictOf is a computed cell's, from the tests that the grid has run.
func (s *study) verdictOf(cell session.Cell) backtest.Verdict {
	return cell.Result.Verdict(s.grid.Tests[s.placeOf(cell)]...)
}

func (s *study) placeOf(cell session.Cell) int {
	return slices.IndexFunc(s.grid.Cells, func(other session.Cell) bool { return other.Result == cell.Result })
}

// finds returns a test of whether a cell has a fault, at the level of the tests.
func (s *study) finds(fault backtest.Finding) func(session.Cell) bool {
	return func(cell session.Cell) bool {
		return slices.ContainsFunc(s.verdictOf(cell).Answers, func(a backtest.Answer) bool { return a.Finding == fault })
	}
}

// wrongCount goes by Kupiec's exact p-value, as the verdict does.
func wrongCount(cell session.Cell) bool { return cell.Result.Kupiec.Objects() }

// leads reports whether a cell has the least loss among rivals.
func leads(cell session.Cell) bool { return cell.Rank == 1 && cell.Contested }

// rivalsOf returns the cells that are ranked with one, itself among them, the best first.
func (s *study) rivalsOf(cell session.Cell) (rivals cells) {
	for _, i := range s.grid.Ranking(s.placeOf(cell)) {
		rivals = append(rivals, s.grid.Cells[i])
	}
	return rivals
}

// starred marks a number as the subject of a rejection.
func starred(cell table.Cell, rejected bool) table.Cell {
	if rejected {
		cell.Text, cell.Exact = cell.Text+"*", cmp.Or(cell.Exact, cell.Text)
	}
	return cell
}

// decidingP is the p-value that decides one of a cell's topics, starred if it objects.
func (s *study) decidingP(cell session.Cell, topic backtest.Topic) table.Cell {
	tests := s.grid.Tests[s.placeOf(cell)]
	at := slices.IndexFunc(tests, func(t backtest.Test) bool { return t.Decides() && t.Topic == topic && t.Undefined == "" })
	if at < 0 {
		return table.Words(format.None)
	}
	p, _ := tests[at].Finite()
	return starred(table.Number(p, format.PValue(p)), tests[at].Objects())
}

// standing says how a cell's loss compares with the leader's.
func standing(cell session.Cell) string {
	switch {
	case cell.Rank == 0 || !cell.Contested:
		return format.None
	case cell.Rank == 1:
		return "leads"
	case cell.InSet():
		return "may tie"
	}
	return "worse"
}

func (s *study) testLevel() string { return format.Level(s.Cells[0].TestLevel) }
