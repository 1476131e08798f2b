package session

import (
	"context"
	"errors"
	"slices"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/source"
)

// Comparison is a set of settings to be tested on the same days.
type Comparison struct {
	Cells  []Cell
	Dates  []data.Date // the days that every computable cell has
	Period string
}

// Cell is one of them. Until it is computed it has neither Result nor Err.
type Cell struct {
	Settings settings.Settings
	Result   *Result
	Err      error
	// Placing is among the computed cells of the same position and confidence.
	backtest.Placing

	position string
}

// Done reports whether the cell has a result or a reason.
func (c Cell) Done() bool { return c.Result != nil || c.Err != nil }

// Plan finds the common days without fitting anything. A cell that has none gets its reason.
func (s *Session) Plan(all []settings.Settings) Comparison {
	var c Comparison
	for _, chosen := range all {
		r, err := s.prepare(chosen)
		cell := Cell{Settings: chosen, Err: err}
		if err == nil {
			cell = Cell{Settings: r.Settings, Err: c.narrowTo(r), position: r.Subject.Identity()}
		}
		c.Cells = append(c.Cells, cell)
	}
	return c
}

func (c *Comparison) narrowTo(r *Result) error {
	common := r.Dates[r.Lo:r.Hi]
	if c.Dates != nil && !slices.Equal(common, c.Dates) {
		common = source.Pick(common, data.Locate(c.Dates, common))
	}
	if len(common) == 0 {
		return errors.New("it has no day in common with the other cells")
	}
	c.Dates = common
	c.Period = r.Subject.Day(common[0]) + " to " + r.Subject.Day(common[len(common)-1])
	return nil
}

// Pending returns the first cell that is still to be computed, or -1.
func (c Comparison) Pending() int {
	return slices.IndexFunc(c.Cells, func(cell Cell) bool { return !cell.Done() })
}

// Compute returns a copy of the comparison with one more cell done, and the ranks brought up to date.
func (s *Session) Compute(ctx context.Context, c Comparison, cell int) Comparison {
	c.Cells = slices.Clone(c.Cells)
	r, err := s.Run(ctx, c.Cells[cell].Settings)
	if err == nil {
		r, err = r.on(c.Dates)
	}
	if err != nil {
		c.Cells[cell].Err = err
		return c
	}
	c.Cells[cell].Result = r
	ranked := c.RankedWith(cell)
	var results []*backtest.Result
	for _, i := range ranked {
		results = append(results, c.Cells[i].Result.Result)
	}
	for i, placing := range backtest.Rank(results) {
		c.Cells[ranked[i]].Placing = placing
	}
	return c
}

// RankedWith lists the computed cells whose losses compare with this one's.
func (c Comparison) RankedWith(cell int) (cells []int) {
	this := c.Cells[cell]
	for i, other := range c.Cells {
		if other.Result != nil && other.position == this.position && other.Settings.Confidence == this.Settings.Confidence {
			cells = append(cells, i)
		}
	}
	return cells
}
