package source

import (
	"math"
	"slices"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

// Altered is the kind of the notice that a shock gives.
const Altered data.MessageKind = "altered"

// PlaceOf returns the place among the subject's returns of the one that a move would replace, or why there is none.
func (s *Subject) PlaceOf(move settings.Move) (int, error) {
	refuse := func(template string, facts ...any) (int, error) {
		return 0, fault("shock %s: %v", move, fault(template, facts...))
	}
	switch {
	case s.Prices == nil && !s.Relative():
		return refuse("%s holds gains and losses in money, and no price to take a percentage of", s.Name)
	case s.Dated && !move.Dated:
		return refuse("%s has dates, so give one day in full, as in 2017-06-01", s.Name)
	case !s.Dated && move.Dated:
		return refuse("%s has no dates, so give a row number", s.Name)
	case s.cutoff != nil && move.Date >= s.cutoff.date:
		return refuse("%v", s.cutoff.err)
	case len(s.Dates) == 0:
		return refuse("%s has only one price, and so no move to replace", s.Name)
	}
	at, found := slices.BinarySearch(s.Dates, move.Date)
	lacking := slices.IndexFunc(s.Readings, func(r Reading) bool { return !has(r.Dates, move.Date) })
	switch {
	case lacking >= 0:
		var nearest []string
		for _, date := range s.Dates[max(at-1, 0):min(at+1, len(s.Dates))] {
			nearest = append(nearest, s.Day(date))
		}
		return refuse("%s has no price on that day; try %s", s.Readings[lacking].Title, format.OneOf(nearest))
	case !found:
		return refuse("that is the first price of %s, so it has no move to replace; the first move is on %s", s.Name, s.Day(s.Dates[0]))
	case !s.Relative() && s.Readings[0].Values[at] <= 0: // a series has one more price than returns, so this is the one before
		return refuse("the price before it is %s, and a percentage needs a positive one", format.Number(s.Readings[0].Values[at]))
	}
	return at, nil
}

// shockAsset replaces some of one asset's returns. The others are copied, and not formed anew from the prices, so they keep every bit.
func (s *Subject) shockAsset(shocks settings.Shocks) error {
	returns, series := slices.Clone(s.Position.Returns()), s.Readings[0].detach()
	for _, move := range shocks.Moves() {
		at, err := s.PlaceOf(move)
		if err != nil {
			return err
		}
		switch s.Returns {
		case data.Log:
			returns[at] = math.Log1p(move.Share())
		case data.Simple:
			returns[at] = move.Share()
		case data.Diff:
			returns[at] = move.Share() * series.Values[at]
		}
		if series.Kind == data.Prices {
			movePrices(series.Values[at+1:], series.Values[at]*(1+move.Share()), s.Returns)
		} else {
			series.Values[at] = s.asWritten(returns[at])
		}
	}
	if s.Prices != nil {
		s.Prices = series.Values[1:][:len(returns)]
	}
	s.hold(returns)
	s.noteShocks(shocks)
	return nil
}

// shockHoldings gives each of a portfolio's assets the same moves, before the portfolio is formed of them.
func (s *Subject) shockHoldings(shocks settings.Shocks, assets []*Subject) error {
	for i, returns := range s.AssetReturns {
		series := s.Readings[i].detach()
		for _, move := range shocks.Moves() {
			at, err := s.PlaceOf(move)
			if err != nil {
				return err
			}
			row, _ := slices.BinarySearch(series.Dates, move.Date)
			if series.Kind == data.Prices { // the move is from the last day that all the assets have
				movePrices(series.Values[row:], series.Values[row]/(1+returns[at])*(1+move.Share()), data.Simple)
			} else {
				series.Values[row] = assets[i].asWritten(move.Share())
			}
			returns[at] = move.Share()
		}
	}
	s.noteShocks(shocks)
	return nil
}

// detach gives a reading values of its own, which can be altered without altering the file's.
func (r *Reading) detach() *data.Series {
	series := *r.Series
	series.Values = slices.Clone(series.Values)
	r.Series = &series
	return r.Series
}

// movePrices starts some prices at another level, and keeps the returns between them: their differences, or else their ratios.
func movePrices(prices []float64, start float64, method data.ReturnMethod) {
	was := prices[0]
	for i, price := range prices {
		if method == data.Diff {
			prices[i] = start + (price - was)
		} else {
			prices[i] = start * (price / was)
		}
	}
}

// asWritten returns a gain in the unit and with the sign of the asset's file of returns.
func (s *Subject) asWritten(gain float64) float64 {
	if s.Readings[0].Kind == data.Percent {
		gain *= 100
	}
	if s.negated {
		return 0 - gain
	}
	return gain
}

func (s *Subject) noteShocks(shocks settings.Shocks) {
	s.Shocks = shocks
	var moves []string
	for _, move := range shocks.Moves() {
		moves = append(moves, move.Size()+" on "+s.Day(move.Date))
	}
	s.notify(Altered, "the data is altered: the price is made to move %s", strings.Join(moves, ", "))
}

// incidents lists what is amiss in a reading from the first day to the last. A jump that a shock has replaced is there no longer.
func (s *Subject) incidents(r Reading, first, last data.Date) (notices []data.Message) {
	for _, move := range s.Shocks.Moves() {
		if move.Date >= first && move.Date <= last && r.IncidentMessages(move.Date, move.Date) != nil {
			notices = append(notices, r.IncidentMessages(first, move.Date-1)...)
			first = move.Date + 1
		}
	}
	return Beyond(nil, append(notices, r.IncidentMessages(first, last)...))
}
