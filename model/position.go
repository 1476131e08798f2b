package model

import (
	"fmt"
	"math"
	"slices"
)

// Position is what is at risk: one asset, a portfolio or an [Instrument].
type Position struct {
	returns  []float64 // of the position, so turned over if short
	short    bool
	simple   bool      // returns are simple rather than log returns or differences
	inUnits  bool      // returns are price changes or P&L
	skipped  int       // forecast days that a part of a longer position leaves out
	held     book      // nil for one asset
	contract *contract // nil unless it is an instrument
}

// book turns the market's moves into a position's gains. An index is that of a return, and may be one beyond the last.
type book interface {
	// gain returns what the holdings going into an index make of one move of each asset.
	gain(index int, moves []float64) float64
	// weights returns the gain's slope in each of those moves. The caller must not change them.
	weights(index int) []float64
	// moves returns a copy of each asset's own returns.
	moves() [][]float64
	// windows returns a function that gives the gains of a day's holdings on the days of its window, valid until the next call.
	windows(size int) func(day int) []float64
	// slides reports whether each window is the last one, moved on by a day.
	slides() bool
	opposite() book
	// part keeps the returns [from, to).
	part(from, to int) book
}

func (p Position) book() book {
	switch {
	case p.held != nil:
		return p.held
	case p.short:
		return oneAsset{p.returns, -1}
	}
	return oneAsset{p.returns, 1}
}

// Asset is a long position in an asset with these log returns or price changes.
func Asset(returns []float64) Position { return Position{returns: returns} }

// SimpleAsset is a long position in an asset with these simple returns.
func SimpleAsset(returns []float64) Position { return Position{returns: returns, simple: true} }

// PnLAsset is a long position in an asset with these price changes, or gains and losses in money.
func PnLAsset(changes []float64) Position { return Position{returns: changes, inUnits: true} }

// Short returns the opposite position.
func (p Position) Short() Position {
	p.short, p.returns = !p.short, negated(p.returns)
	if p.held != nil {
		p.held = p.held.opposite()
	}
	if p.contract != nil {
		p.contract = p.contract.opposite()
	}
	return p
}

// part returns the position over its returns [from, to).
func (p Position) part(from, to int) Position {
	p.returns, p.skipped = p.returns[from:to], p.skipped+from
	if p.held != nil {
		p.held = p.held.part(from, to)
	}
	if p.contract != nil {
		p.contract = p.contract.part(from, to)
	}
	return p
}

// Returns gives the position's return on each day. The caller must not change them.
func (p Position) Returns() []float64 { return p.returns }

// Weights returns each asset's weight going into the return with this index, which may
// be one beyond the last. A single asset's is 1, or -1 if short.
func (p Position) Weights(index int) []float64 { return slices.Clone(p.book().weights(index)) }

// days is the number of forecasts, the one beyond the data included.
func (p Position) days(window int) int { return len(p.returns) - window + 1 }

func (p Position) windows(size int) func(day int) []float64 { return p.book().windows(size) }

func (p Position) slides() bool { return p.book().slides() }

func (p Position) validate(window int) error {
	if len(p.returns) < window {
		return fmt.Errorf("%d returns needed, %d found", window, len(p.returns))
	}
	for i, r := range p.returns {
		// Fourth powers of anything larger would overflow.
		if !(math.Abs(r) <= 1e60) {
			return fmt.Errorf("return %d is %g, which is not a usable number", i+1, r)
		}
	}
	return nil
}

// compoundingSide is 1 if the position has simple returns and is all long going into the return with this index,
// -1 if it is all short, and otherwise 0.
func (p Position) compoundingSide(index int) float64 {
	weights := p.book().weights(index)
	switch {
	case p.simple && slices.Min(weights) >= 0:
		return 1
	case p.simple && slices.Max(weights) <= 0:
		return -1
	}
	return 0
}

// canLoseOnlyAll reports whether the day after a window can cost at most what is held.
// Returns below -100% show that they are not shares of a holding.
func (p Position) canLoseOnlyAll(day, window int) bool {
	return p.compoundingSide(day+window) > 0 && slices.Min(p.returns[day:day+window]) >= -1
}

// oneAsset is the book of a single asset. Its gains are the position's returns.
type oneAsset struct {
	gains []float64
	side  float64 // 1 or -1
}

func (a oneAsset) gain(_ int, moves []float64) float64 { return a.side * moves[0] }
func (a oneAsset) weights(int) []float64               { return []float64{a.side} }
func (a oneAsset) slides() bool                        { return true }
func (a oneAsset) opposite() book                      { return oneAsset{negated(a.gains), -a.side} }
func (a oneAsset) part(from, to int) book              { return oneAsset{a.gains[from:to], a.side} }

func (a oneAsset) moves() [][]float64 {
	if a.side < 0 {
		return [][]float64{negated(a.gains)}
	}
	return [][]float64{slices.Clone(a.gains)}
}

func (a oneAsset) windows(size int) func(int) []float64 {
	return func(day int) []float64 { return a.gains[day : day+size] }
}

func negated(xs []float64) []float64 {
	out := make([]float64, len(xs))
	for i, x := range xs {
		out[i] = 0 - x
	}
	return out
}
