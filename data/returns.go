package data

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// ReturnMethod says how a return is formed from two prices.
type ReturnMethod string

// The ways to form a return.
const (
	Log    ReturnMethod = "log"    // ln(after/before)
	Simple ReturnMethod = "simple" // after/before - 1
	Diff   ReturnMethod = "diff"   // after - before
)

// ReturnSeries is an asset's returns, each dated by its later price.
type ReturnSeries struct {
	Method   ReturnMethod
	Dates    []Date
	Values   []float64 // fractions, or amounts under Diff
	Prices   []float64 // on each of Dates; nil if the series holds none
	Notices  []string  // those of the series, and any about the method
	Messages []Message // the same, as values
}

// Returns turns the series into returns. An empty method means Log, or Diff with a notice if a
// price is not positive. Returns in the file are taken to be of the method, and P&L is always Diff.
func (s *Series) Returns(method ReturnMethod) (*ReturnSeries, error) {
	if !slices.Contains([]ReturnMethod{"", Log, Simple, Diff}, method) {
		return nil, fmt.Errorf("returns are log, simple or diff, not %q", method)
	}
	r := &ReturnSeries{Method: cmp.Or(method, Log), Dates: s.Dates, Values: s.Values, Notices: slices.Clone(s.Notices)}
	r.Messages = slices.Clone(s.Messages)
	switch s.Kind {
	case Percent:
		r.Values = fractions(s.Values)
	case PnL:
		r.Method = Diff
	case Prices:
		if at := s.firstNonPositive(); at >= 0 && method != Diff {
			cause := fmt.Sprintf("the price is %s on %s", strconv.FormatFloat(s.Values[at], 'f', -1, 64), s.day(at))
			if method != "" {
				return nil, Say(Fault, "%s, and %s returns need positive prices; try %s", cause, method, Try("returns", Diff))
			}
			r.Method = Diff
			notice := Say(Guess, "%s, so price changes (%s) are used instead of returns", cause, Try("returns", Diff))
			r.Notices, r.Messages = append(r.Notices, notice.Error()), append(r.Messages, notice)
		}
		r.Dates = s.Dates[1:]
		r.Prices = s.Values[1:]
		r.Values = r.Method.between(s.Values)
	}
	return r, nil
}

func (s *Series) firstNonPositive() int {
	for i, price := range s.Values {
		if price <= 0 {
			return i
		}
	}
	return -1
}

func (m ReturnMethod) between(prices []float64) []float64 {
	returns := make([]float64, len(prices)-1)
	onAllCores(len(returns), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			before, after := prices[i], prices[i+1]
			switch m {
			case Log:
				returns[i] = math.Log(after / before)
			case Simple:
				returns[i] = after/before - 1
			case Diff:
				returns[i] = difference(after, before)
			}
		}
	})
	return returns
}

// difference subtracts prices as the decimals that they were written as, so that equal changes come out equal.
func difference(after, before float64) float64 {
	const digits = 13
	size := max(math.Abs(after), math.Abs(before))
	if size < 1e-8 || size > 1e12 {
		return after - before
	}
	_, exponent := math.Frexp(size)
	scale := math.Pow10(digits - exponent*3/10)
	a, b := math.Round(after*scale), math.Round(before*scale)
	if a/scale != after || b/scale != before {
		return after - before
	}
	return (a - b) / scale
}

func fractions(percents []float64) []float64 {
	out := make([]float64, len(percents))
	for i, x := range percents {
		out[i] = x / 100
	}
	return out
}

// Compound follows an amount through simple returns. It is nil if the amount nears overflow.
func Compound(amount float64, returns []float64) []float64 {
	levels := make([]float64, len(returns))
	for i, r := range returns {
		amount *= 1 + r
		if !(math.Abs(amount) < 1e100) {
			return nil
		}
		levels[i] = amount
	}
	return levels
}
