// Package instrument prices options and bonds, and turns a distribution of their risk factor into one of their gains.
// An option's prices are shares of its underlying's price when it is bought, and a bond's of its face value.
package instrument

import (
	"math"
	"slices"
)

// The kinds of instrument.
const (
	Call     = "call"
	Put      = "put"
	Straddle = "straddle"
	Bond     = "bond"
)

// The valuations.
const (
	Full       = "full"
	Delta      = "delta"
	DeltaGamma = "delta-gamma"
)

// DaysInYear turns trading days into years.
const DaysInYear = 252

// Terms say what is bought.
type Terms struct {
	Kind     string
	Strike   float64 // an option's, as a share of the underlying's price
	Maturity float64 // in years
}

// Quote is an instrument's price and sensitivities when it is bought. A bond's Delta is minus its modified duration,
// and its Gamma its convexity.
type Quote struct {
	Price, Delta, Gamma float64
	Theta               float64 // a year
	Vega                float64 // for a rise of the volatility by 1, which is 100 points
}

// Move is what the market does while an instrument is held. It is worked out once, since many days' forecasts share it.
type Move struct {
	factor float64 // the log return, or the change of yield
	linear float64 // what the sensitivities apply to: the simple return, or that change
	ratio  float64 // of the implied volatility
}

// MoveOf returns the move of a risk factor, along with a change in the logarithm of the implied volatility.
func (t Terms) MoveOf(factor, shift float64) Move {
	m := Move{factor, factor, 1}
	if t.Kind != Bond {
		m.linear = math.Expm1(min(factor, 100))
	}
	if shift != 0 {
		m.ratio = math.Exp(shift)
	}
	return m
}

// Linear returns what the sensitivities apply to: the underlying's simple return, or the change of yield.
func (m Move) Linear() float64 { return m.linear }

// FactorOf returns the move of the risk factor that gives a Linear one.
func (t Terms) FactorOf(linear float64) float64 {
	if t.Kind == Bond {
		return linear
	}
	return math.Log1p(max(linear, -1+1e-12))
}

// Payoff is the gain of an instrument that is bought on one day and sold some days later.
type Payoff struct {
	Terms
	Quote
	valuation string
	side      float64
	level     float64 // the implied volatility, or the yield
	decay     float64 // what Theta costs over the days
	spread    float64 // σ√T, when the option is sold
	logStrike float64
}

// Bought returns the payoff over some days, at an implied volatility or a yield. The side is 1 if long, and -1 if short.
func (t Terms) Bought(level float64, days int, valuation string, side float64) Payoff {
	p := Payoff{Terms: t, valuation: valuation, side: side, level: level}
	if t.Kind == Bond {
		p.Quote = t.bondQuote(level)
		return p
	}
	years := float64(days) / DaysInYear
	p.Quote, p.logStrike = t.optionQuote(level), math.Log(t.Strike)
	p.decay, p.spread = p.Theta*years, level*math.Sqrt(max(t.Maturity-years, 0))
	return p
}

// Of returns the gain on a move.
func (p *Payoff) Of(m Move) float64 {
	switch x := m.linear; {
	case p.valuation != Full:
		level, slope, bend := p.parabola()
		return level + x*(slope+bend*x)
	case p.Kind == Bond:
		return 0 - p.side*x/2*annuity(p.level+x, p.coupons()) // subtracting from zero never gives -0
	default:
		return 0 - p.side*(p.Price-p.value(1+x, m.factor-p.logStrike, p.spread*m.ratio))
	}
}

// OfEach appends the gain on each of some moves. Every day of every window comes through here, so the parabola has a loop of its own.
func (p *Payoff) OfEach(gains []float64, moves []Move) []float64 {
	gains = slices.Grow(gains, len(moves))
	if p.valuation == Full {
		for _, m := range moves {
			gains = append(gains, p.Of(m))
		}
		return gains
	}
	level, slope, bend := p.parabola()
	for _, m := range moves {
		gains = append(gains, level+m.linear*(slope+bend*m.linear))
	}
	return gains
}

// parabola returns the gain under an approximate valuation, as level + slope·x + bend·x².
func (p *Payoff) parabola() (level, slope, bend float64) {
	if p.valuation == Delta {
		return 0, p.side * p.Delta, 0
	}
	return p.side * p.decay, p.side * p.Delta, p.side * p.Gamma / 2
}

// At returns the gain on a move of the risk factor alone.
func (p *Payoff) At(factor float64) float64 { return p.Of(p.MoveOf(factor, 0)) }

// turn returns the move of the risk factor at which the gain is greatest or least, or NaN if it only rises or only falls.
func (p *Payoff) turn() float64 {
	switch {
	case p.valuation == DeltaGamma && p.Kind == Bond:
		return -p.Delta / p.Gamma
	case p.valuation == DeltaGamma:
		return math.Log1p(-p.Delta / p.Gamma)
	case p.valuation == Full && p.Kind == Straddle:
		return p.logStrike - p.spread*p.spread/2
	}
	return math.NaN()
}

// LosesOnRise reports whether a long position is hurt by a rise of the risk factor, and never by a fall.
func (t Terms) LosesOnRise() bool { return t.Kind == Put || t.Kind == Bond }
