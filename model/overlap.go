package model

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// byOverlap reads a period's forecast off past returns of the same length, one ending on each day of the window.
type byOverlap struct{ *periodic }

// overlapping returns the position whose return i is of the days [i, i + length). A portfolio's weights going into
// the return after a window are those going into the day after that window's last.
func (p Position) overlapping(length int) Position {
	book, moves := p.book(), p.movesOver(length)
	totals := matrix(len(moves[0]), len(moves))
	p.returns = make([]float64, len(totals))
	for day, row := range totals {
		for asset := range row {
			row[asset] = moves[asset][day]
		}
		p.returns[day] = p.gainOf(book, day, row)
	}
	if held, ok := p.held.(*portfolio); ok {
		p.held = &portfolio{assets: totals, shares: held.shares[length-1:], amounts: held.amounts, rebalance: held.rebalance}
	}
	return p
}

func (o byOverlap) forecast(_ context.Context, _ []float64, out []Forecast) error {
	for _, forecast := range out {
		for period := range forecast.VaR {
			day := o.baseDay(period)
			forecast.VaR[period], forecast.ES[period] = forecast.base.VaR[day], forecast.base.ES[day]
		}
	}
	return nil
}

func (o byOverlap) explain(period int, p float64, made Forecast) Working {
	w := o.base.forecaster.explain(o.baseDay(period), p, *made.base)
	for i := range w.Worst {
		w.Worst[i].Index += o.lead // a return is dated by its last day
	}
	return w
}

func (o byOverlap) transforms(ctx context.Context, p float64) (func() transform, error) {
	start, err := o.base.forecaster.(transformer).transforms(ctx, p)
	return func() transform {
		base := start()
		return func(period int, r float64) float64 { return base(o.baseDay(period), r) }
	}, err
}

// movesOver returns each asset's move over every run of so many days, by the run's first.
// Each run is added up afresh, so that none inherits the rounding error of a crash before it.
func (p Position) movesOver(length int) [][]float64 {
	moves := p.book().moves()
	for asset, daily := range moves {
		moves[asset] = daily[:len(daily)-length+1]
		p.addUpRuns(daily, length)
	}
	return moves
}

// addUpRuns replaces each move that begins a whole run with the run's. Many runs advance together, a day at a time.
func (p Position) addUpRuns(daily []float64, length int) {
	var room [512]float64
	runs := len(daily) - length + 1
	for first := 0; first < runs && length > 1; first += len(room) {
		totals := room[:copy(room[:], daily[first:runs])]
		for day := 1; day < length; day++ {
			next := daily[first+day:][:len(totals)]
			if !p.simple {
				floats.Add(totals, next)
				continue
			}
			for i, move := range next {
				totals[i] = p.then(totals[i], move)
			}
		}
		copy(daily[first:], totals)
	}
}
