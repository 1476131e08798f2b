package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"varscope/data"
	"varscope/model/backtest"
)

// Comparison is a set of settings to be judged on the same days.
type Comparison struct {
	Cells  []Cell
	Dates  []data.Date // the days that every computable cell has
	Period string
}

// Cell is one of them. Until it is computed it has neither Result nor Err.
type Cell struct {
	Settings Settings
	Result   *Result
	Err      error
}

// Done reports whether the cell has a result or a reason.
func (c Cell) Done() bool { return c.Result != nil || c.Err != nil }

// Plan finds the common days without fitting anything. A cell that has none gets its reason.
func (s *Session) Plan(all []Settings) *Comparison {
	c := &Comparison{}
	for _, settings := range all {
		r, err := s.prepare(settings)
		if err == nil {
			r.Lo, r.Hi, err = r.Span(settings)
		}
		if err == nil {
			err = c.narrowTo(r)
		}
		c.Cells = append(c.Cells, Cell{Settings: settings, Err: err})
	}
	return c
}

func (c *Comparison) narrowTo(r *Result) error {
	common := r.Dates[r.Lo:r.Hi]
	if c.Dates != nil && !slices.Equal(common, c.Dates) {
		common = pick(common, placesOf(c.Dates, common))
	}
	if len(common) == 0 {
		return errors.New("it has no day in common with the other cells")
	}
	c.Dates, c.Period = common, r.Subject.Day(common[0])+" to "+r.Subject.Day(common[len(common)-1])
	return nil
}

// placesOf returns where in dates each of wanted is, leaving out those that are not.
func placesOf(wanted, dates []data.Date) (places []int) {
	at := 0
	for _, date := range wanted {
		for at < len(dates) && dates[at] < date {
			at++
		}
		if at < len(dates) && dates[at] == date {
			places = append(places, at)
		}
	}
	return places
}

func pick[T any](values []T, places []int) (picked []T) {
	for i := 0; i < len(places) && values != nil; i++ {
		picked = append(picked, values[places[i]])
	}
	return picked
}

// Compute returns settings judged on these days, which come from a Plan.
func (s *Session) Compute(ctx context.Context, settings Settings, dates []data.Date) Cell {
	r, err := s.Run(ctx, settings)
	if err == nil {
		r, err = r.on(dates)
	}
	if err != nil {
		return Cell{Settings: settings, Err: err}
	}
	return Cell{Settings: settings, Result: r}
}

// on tests r on those of the dates that it has, which must be at least one.
func (r *Result) on(dates []data.Date) (*Result, error) {
	places := placesOf(dates, r.Dates)
	if places == nil {
		return nil, errors.New("it has none of the days")
	}
	lo, hi := places[0], places[len(places)-1]+1
	judged, err := r.Judge(r.Zoomed(r.Settings, lo, hi))
	if err == nil && len(places) < hi-lo {
		judged.only = places
		judged.Result, err = backtest.Run(judged.Tested(), r.Settings.TestLevel)
	}
	return judged, err
}

// Against tests r and another result for the same position on those of r's tested days that both have.
func (r *Result) Against(other *Result) (mine, theirs *Result, err error) {
	if theirs, err = other.on(r.TestedDates()); err == nil {
		mine, err = r.on(theirs.TestedDates())
	}
	return mine, theirs, err
}

// VaROn returns r's VaR on each of these dates, and NaN where it has none.
func (r *Result) VaROn(dates []data.Date) []float64 {
	values := slices.Repeat([]float64{math.NaN()}, len(dates))
	mine := placesOf(dates, r.Dates)
	for i, at := range placesOf(r.Dates, dates) {
		values[at] = r.forecast.VaR[mine[i]]
	}
	return values
}

// Placing is a cell's standing among those for the same asset and confidence.
type Placing struct {
	Rank   int           // by quantile loss, from 1; 0 for a cell without a result
	Leader int           // the index of the cell ranked first
	Versus backtest.Test // Diebold-Mariano, against the leader
}

// Rivals reports whether two settings' losses can be compared: they must be of one position and confidence.
func (s Settings) Rivals(other Settings) bool {
	s.VaRColumn = other.VaRColumn
	return s.SameInput(other) && s.Confidence == other.Confidence
}

// Rank places each cell. It reuses the tests of earlier placings, if given, from when fewer cells were done.
func Rank(cells []Cell, earlier []Placing) []Placing {
	placings := make([]Placing, len(cells))
	for i, cell := range cells {
		if cell.Result == nil {
			continue
		}
		p := Placing{Rank: 1, Leader: i}
		for j, rival := range cells {
			if rival.Result == nil || !rival.Settings.Rivals(cell.Settings) {
				continue
			}
			beats := func(k int) bool {
				return cmp.Or(cmp.Compare(rival.Result.QuantileLoss, cells[k].Result.QuantileLoss), j-k) < 0
			}
			if beats(i) {
				p.Rank++
			}
			if beats(p.Leader) {
				p.Leader = j
			}
		}
		if p.Versus.Undefined = "it is the leader"; earlier != nil && earlier[i].Rank > 0 && earlier[i].Leader == p.Leader {
			p.Versus = earlier[i].Versus
		} else if p.Rank > 1 {
			p.Versus = cell.Result.DieboldMariano(cells[p.Leader].Result.Result)
		}
		placings[i] = p
	}
	return placings
}
