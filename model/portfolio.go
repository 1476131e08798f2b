package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Portfolio holds amounts of money, negative if short, in assets with these simple returns.
// Holdings drift with prices, unless rebalance resets them each day. A day's weights are
// the previous day's position values over the sum of their sizes.
func Portfolio(returns [][]float64, amounts []float64, rebalance bool) (Position, error) {
	if len(returns) == 0 || len(returns) != len(amounts) {
		return Position{}, fmt.Errorf("%d assets do not match %d amounts", len(returns), len(amounts))
	}
	days := len(returns[0])
	p := Position{
		simple:    true,
		returns:   make([]float64, days),
		assets:    matrix(days, len(amounts)),
		weights:   matrix(days+1, len(amounts)),
		amounts:   slices.Clone(amounts),
		rebalance: rebalance,
	}
	for i, series := range returns {
		if len(series) != days {
			return Position{}, fmt.Errorf("asset %d has %d returns, but asset 1 has %d", i+1, len(series), days)
		}
		for day, r := range series {
			p.assets[day][i] = r
		}
	}
	held := slices.Clone(amounts)
	for day, weights := range p.weights {
		gross := floats.Norm(held, 1)
		if !(gross > 0) || math.IsInf(gross, 0) {
			return Position{}, errors.New("the portfolio holds nothing, or has no finite value")
		}
		for i := range held {
			weights[i] = held[i] / gross
		}
		if day == days {
			break
		}
		p.returns[day] = denoised(dot(weights, p.assets[day]))
		for i := 0; i < len(held) && !rebalance; i++ {
			held[i] = weights[i] * (1 + p.assets[day][i])
		}
	}
	return p, nil
}

// Weights returns each asset's weight going into the return with this index, which may
// be one beyond the last. A single asset's is 1, or -1 if short.
func (p Position) Weights(index int) []float64 { return slices.Clone(p.weightsOn(index)) }

func (p Position) weightsOn(index int) []float64 {
	switch {
	case p.weights != nil:
		return p.weights[index]
	case p.short:
		return []float64{-1}
	}
	return []float64{1}
}

// byAsset returns a copy of each asset's own returns.
func (p Position) byAsset() [][]float64 {
	switch {
	case p.assets == nil && p.short:
		return [][]float64{negated(p.returns)}
	case p.assets == nil:
		return [][]float64{slices.Clone(p.returns)}
	}
	columns := matrix(len(p.weights[0]), len(p.assets))
	for day, returns := range p.assets {
		for i, r := range returns {
			columns[i][day] = r
		}
	}
	return columns
}

func matrix(rows, columns int) [][]float64 {
	cells, m := make([]float64, rows*columns), make([][]float64, rows)
	for i := range m {
		m[i] = cells[i*columns : (i+1)*columns]
	}
	return m
}
