package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/instrument"
)

// Instrument is an option or a bond that is bought afresh at each close, and sold at the end of the period that is forecast.
// Its gain is a share of the underlying's price, or of the bond's face value. Spec.Valuation says how a forecast values it.
type Instrument struct {
	Kind     string  // "call", "put", "straddle" or "bond"
	Strike   float64 // an option's, as a share of the day's price; default 1
	Maturity float64 // in years, of 252 trading days; a bond's is in half years
}

// Instruments lists the values of Instrument.Kind.
func Instruments() []string {
	return []string{instrument.Call, instrument.Put, instrument.Straddle, instrument.Bond}
}

// On returns a long position in the instrument. An option's moves are its underlying's log returns, and its levels the implied
// volatility; a bond's are the changes of its yield, and that yield. All are fractions.
// There is a level before each move, and after the last.
func (i Instrument) On(moves, levels []float64) (Position, error) {
	terms, isBond := instrument.Terms{Kind: i.Kind, Strike: cmp.Or(i.Strike, 1), Maturity: i.Maturity}, i.Kind == instrument.Bond
	if err := cmp.Or(checkChoice("instrument", i.Kind, Instruments()), Asset(moves).validate(0), Asset(levels).validate(0)); err != nil {
		return Position{}, err
	}
	switch {
	case len(levels) != len(moves)+1:
		return Position{}, fmt.Errorf("%d moves take %d levels, and not %d", len(moves), len(moves)+1, len(levels))
	case !(terms.Strike > 0 && terms.Strike < 1e3 && i.Maturity > 0 && i.Maturity <= 100):
		return Position{}, fmt.Errorf("strike %g and maturity %g are not both positive, and within reason", terms.Strike, i.Maturity)
	case isBond && 2*i.Maturity != math.Round(2*i.Maturity):
		return Position{}, fmt.Errorf("a bond pays twice a year, so its maturity cannot be %g years", i.Maturity)
	case isBond && floats.Min(levels) <= instrument.LeastYield:
		return Position{}, fmt.Errorf("%g is no yield", floats.Min(levels))
	case !isBond && floats.Min(levels) <= 0:
		return Position{}, fmt.Errorf("an implied volatility of %g is not positive", floats.Min(levels))
	}
	c := &contract{terms: terms, side: 1, moves: moves, levels: levels, shifts: make([]float64, len(moves))}
	for day, move := range moves {
		if !isBond {
			c.shifts[day] = math.Log(levels[day+1] / levels[day])
		}
		c.days = append(c.days, terms.MoveOf(move, c.shifts[day]))
	}
	if err := c.outlasts(1); err != nil {
		return Position{}, err
	}
	gains := make([]float64, len(moves))
	for day := range gains {
		gains[day] = new(c.bought(day, 1, instrument.Full)).Of(c.days[day])
	}
	return Position{returns: gains, inUnits: true, contract: c}, nil
}

// contract is an instrument with the history of its market. An index is that of a move, and may be one beyond the last.
type contract struct {
	terms  instrument.Terms
	side   float64
	moves  []float64 // of the risk factor
	shifts []float64 // of the implied volatility's logarithm
	levels []float64
	days   []instrument.Move // of both
}

func (c *contract) bought(index, days int, valuation string) instrument.Payoff {
	return c.terms.Bought(c.levels[index], days, valuation, c.side)
}

func (c *contract) outlasts(days int) error {
	if life := c.terms.Maturity * instrument.DaysInYear; float64(days) > life+1e-6 {
		return fmt.Errorf("the %s expires after %.4g days, so it cannot be held for %d", c.terms.Kind, life, days)
	}
	return nil
}

func (c *contract) opposite() *contract {
	turned := *c
	turned.side = -c.side
	return &turned
}

func (c *contract) part(from, to int) *contract {
	return &contract{c.terms, c.side, c.moves[from:to], c.shifts[from:to], c.levels[from : to+1], c.days[from:to]}
}

// factor returns the position in the risk factor that a model is fitted to. It loses when the instrument does,
// so that a tail which models only losses is on the side that matters.
func (c *contract) factor() Position {
	if c.terms.Kind != instrument.Straddle && c.terms.LosesOnRise() == (c.side > 0) {
		return Asset(c.moves).Short()
	}
	return Asset(c.moves)
}

func (c *contract) volatilityMoves() bool {
	return slices.ContainsFunc(c.shifts, func(shift float64) bool { return shift != 0 })
}

// over returns the market's move over some days from an index.
func (c *contract) over(index, days int) instrument.Move {
	if days == 1 {
		return c.days[index]
	}
	return c.terms.MoveOf(floats.Sum(c.moves[index:index+days]), floats.Sum(c.shifts[index:index+days]))
}

// replay returns what the instrument that is bought going into index end gains over each run of so many days before it,
// by the run's first. It is nil if the instrument expires sooner.
func (c *contract) replay(days, end int) []float64 {
	if c.outlasts(days) != nil {
		return nil
	}
	payoff, gains := c.bought(end, days, instrument.Full), make([]float64, end-days+1)
	for first := range gains {
		gains[first] = payoff.Of(c.over(first, days))
	}
	return gains
}
