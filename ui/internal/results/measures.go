package results

import (
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
)

// Measure is one thing that a table can say of a computed cell of a comparison.
type Measure func(session.Cell) table.Cell

// The measures. Every table of a comparison is made from them.
var (
	OfDays       Measure = func(c session.Cell) table.Cell { return table.Whole(c.Result.Days) }
	OfExceptions Measure = func(c session.Cell) table.Cell { return table.Whole(len(c.Result.Exceptions)) }
	OfExpected   Measure = func(c session.Cell) table.Cell { return table.Fixed(c.Result.Expected, 1) }
	OfRatio      Measure = func(c session.Cell) table.Cell { return table.Fixed(c.Result.ViolationRatio, 2) }
	OfKupiecLR   Measure = func(c session.Cell) table.Cell { return table.Fixed(c.Result.Kupiec.Statistic, 2) }
	OfKupiecP    Measure = func(c session.Cell) table.Cell { return PValue(c.Result.Kupiec.Test) }
	OfKupiec     Measure = func(c session.Cell) table.Cell { return table.Words(Outcome(c.Result.Kupiec.Test).Text) }
	OfRegion     Measure = func(c session.Cell) table.Cell { return table.Words(Region(c.Result.Kupiec)) }
	OfTimingP    Measure = func(c session.Cell) table.Cell { return PValue(c.Result.Independence) }
	OfVersus     Measure = func(c session.Cell) table.Cell { return PValue(c.Versus) }
	OfLoss       Measure = func(c session.Cell) table.Cell { return number(c.Result.QuantileLoss) }
	OfRankedLoss Measure = func(c session.Cell) table.Cell { return number(c.Loss) }

	OfRate Measure = func(c session.Cell) table.Cell {
		return table.Number(c.Result.FailureRate, format.Percent(c.Result.FailureRate, 2))
	}
	OfBasel Measure = func(c session.Cell) table.Cell {
		return table.Text(ZoneRole(c.Result.Basel.Zone), c.Result.Basel.Rules.Name(c.Result.Basel.Zone))
	}
	// OfZone gives Kupiec's verdict and Basel's colour, both of all the cell's tested days.
	OfZone Measure = func(c session.Cell) table.Cell {
		zone := c.Result.WholeZone()
		return table.Text(ZoneRole(zone), Outcome(c.Result.Kupiec.Test).Text+", "+c.Result.Basel.Rules.Name(zone))
	}
	OfFZ0 Measure = func(c session.Cell) table.Cell {
		loss, ok := c.Result.FZ0()
		return onlyIf(ok, table.Fixed(loss, 3))
	}
	OfRank Measure = func(c session.Cell) table.Cell { return onlyIf(c.Contested, table.Whole(c.Rank)) }
	OfMCS  Measure = func(c session.Cell) table.Cell {
		return onlyIf(c.Contested, table.Number(c.MCSPValue, format.PValue(c.MCSPValue)))
	}
)

func number(x float64) table.Cell { return table.Number(x, format.Number(x)) }

func onlyIf(defined bool, cell table.Cell) table.Cell {
	if !defined {
		return table.Words(format.None)
	}
	return cell
}

// Measured makes a row of some measures of a cell.
func Measured(cell session.Cell, measures ...Measure) (row table.Row) {
	for _, of := range measures {
		row = append(row, of(cell))
	}
	return row
}
