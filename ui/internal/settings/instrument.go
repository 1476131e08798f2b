package settings

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/model"
)

// Contract says which option or bond is held in place of the asset itself.
type Contract struct {
	Instrument string  // "" for none
	Strike     float64 // in percent of the day's price
	Maturity   string  // as typed; "" for the usual one
	Implied    string  // a column, or a number
}

// The one instrument that is no option, and the valuation that is no approximation.
const Bond, FullValuation = "bond", "full"

// The settings of an instrument.
var (
	Instrument = &Setting{
		Name: "instrument", Label: "Option or bond", Group: GroupPosition,
		Help:  "hold a fresh call, put or straddle on the price, or a bond at the yield, in place of the asset",
		field: optional(func(s *Settings) *string { return &s.Instrument }, model.Instruments()...),
	}
	Valuation = &Setting{
		Name: "valuation", Label: "Valued by", Group: GroupModel, applies: HoldsInstrument,
		Help:  "how a forecast values the instrument: full (its price anew), delta (its tangent) or delta-gamma (a parabola)",
		field: choice(func(s *Settings) *string { return &s.Spec.Valuation }, model.Choices("valuation")...),
	}
	Strike = &Setting{
		Name: "strike", Label: "Strike, in %", Group: GroupPosition, applies: HoldsOption,
		Help: "an option's strike, in percent of the day's price",
		field: number(func(s *Settings) *float64 { return &s.Strike },
			limits{"a percentage of the day's price, from 10 to 1000, such as 95", func(x float64) bool { return x >= 10 && x <= 1000 }}, nil,
		).usually("90", "95", "100", "105", "110"),
	}
	Maturity = &Setting{
		Name: "maturity", Label: "Maturity", Group: GroupPosition, applies: HoldsInstrument,
		Help:  "trading days, months or years to run, as in 21d, 3m or 10y; auto is 21d for an option and 10y for a bond",
		field: bind(func(s *Settings) *string { return &s.Maturity }, parseMaturity, func(m string) string { return cmp.Or(m, auto) }),
	}
	Implied = &Setting{
		Name: "implied", Label: "Implied vol., %", Group: GroupPosition, applies: HoldsOption,
		Help:  "an option's implied volatility, in percent a year: a column, or a number",
		field: text(func(s *Settings) *string { return &s.Implied }, nil),
	}
)

// valuations describes each value of --valuation.
var valuations = map[string]struct{ title, brief, by string }{
	FullValuation: {"Full", "priced anew under each move", "by full revaluation"},
	"delta":       {"Delta", "along its tangent", "by the delta method"},
	"delta-gamma": {"Delta-gamma", "along a parabola", "by delta-gamma"},
}

// ValuedBy says how an instrument is valued, as in "by the delta method".
func (s Settings) ValuedBy() string { return valuations[s.Spec.Valuation].by }

// HoldsInstrument reports whether the position is an option or a bond.
func HoldsInstrument(s Settings) bool { return s.Instrument != "" }

// HoldsOption reports whether it is an option.
func HoldsOption(s Settings) bool { return HoldsInstrument(s) && s.Instrument != Bond }

func parseMaturity(typed string) (string, error) {
	typed = strings.ToLower(typed)
	if typed == "" || typed == auto {
		return "", nil
	}
	if years := yearsOf(typed); !(years >= 1.0/DaysInYear-1e-12 && years <= 100) {
		return "", errors.New("give from a day to 100 years, with d, m or y, as in 21d or 10y")
	}
	return typed, nil
}

// DaysInYear is the trading days in a year of a maturity.
const DaysInYear = 252

// yearsOf is NaN for what is no maturity.
func yearsOf(maturity string) float64 {
	count, err := strconv.ParseFloat(maturity[:len(maturity)-1], 64)
	perYear, known := map[byte]float64{'d': DaysInYear, 'm': 12, 'y': 1}[maturity[len(maturity)-1]]
	if err != nil || !known {
		return math.NaN()
	}
	return count / perYear
}

// Life is the maturity as it is written.
func (c Contract) Life() string {
	if c.Instrument == Bond {
		return cmp.Or(c.Maturity, "10y")
	}
	return cmp.Or(c.Maturity, "21d")
}

// Terms gives the contract to package model.
func (c Contract) Terms() model.Instrument {
	return model.Instrument{Kind: c.Instrument, Strike: c.Strike / 100, Maturity: yearsOf(c.Life())}
}

// FixedImplied returns the implied volatility in percent, if it is given as a number.
func (c Contract) FixedImplied() (percent float64, ok bool) {
	percent, err := strconv.ParseFloat(strings.TrimSuffix(c.Implied, "%"), 64)
	return percent, err == nil
}

// CheckInstrument refuses what has no meaning with an option or a bond.
func (s Settings) CheckInstrument() error {
	percent, fixed := s.FixedImplied()
	switch years := s.Terms().Maturity; {
	case !HoldsInstrument(s):
		return nil
	case s.Portfolio.Any():
		return refusal("--instrument cannot go with --portfolio: an instrument has one risk factor, and is studied by itself")
	case !Modelled(s):
		return refusal("--instrument cannot go with --var-column: your own VaR is tested against the P&L that the file has")
	case !s.Spec.Can().Distribution:
		return refusal("--model %s forecasts only a VaR, and an instrument is valued over a whole distribution; try %s", s.Spec.Model,
			data.Try("model", "hs"))
	case s.Instrument == "straddle" && Dist.Applies(s) && s.Spec.Dist == "evt":
		return refusal("--dist evt fits one tail, and a straddle's risk lies in both; try %s", data.Try("dist", "t"))
	case float64(s.Spec.Holding) > years*DaysInYear+1e-6:
		return refusal("the %s expires after %s, so it cannot be held for %d days; give a longer --maturity, or use %s", s.Instrument, s.Life(),
			s.Spec.Holding, data.Try("holding", 1))
	case s.Horizon > 1:
		return refusal("an instrument's loss does not grow by the square-root rule; in place of --horizon use %s",
			data.Cure{"horizon", "1", "holding", strconv.Itoa(s.Horizon)})
	case s.Returns != "" && (s.Returns != data.Log || !HoldsOption(s)):
		return refusal("--returns cannot go with --instrument, whose risk factor is the log return or the change of yield")
	case !HoldsOption(s):
		return s.checkBond(years)
	case s.Implied == "":
		return refusal("an option needs its implied volatility, in percent: name its column with --implied, or give a number, as in %s",
			data.Try("implied", 20))
	case fixed && !(percent > 0 && percent <= 1000):
		return refusal("--implied %s is no volatility: give a percentage above 0 and up to 1000, such as 20", s.Implied)
	case Simulated(s) && !fixed:
		return refusal("a simulated market has no column of implied volatility; give a number, as in %s", data.Try("implied", 16))
	}
	return nil
}

func (s Settings) checkBond(years float64) error {
	switch {
	case 2*years != math.Round(2*years):
		return refusal("a bond pays twice a year, so --maturity %s must be whole half years, as in %s", s.Life(), data.Try("maturity", "10y"))
	case Simulated(s):
		return refusal("--instrument bond cannot go with --market: a simulated market has prices, and no yields")
	case s.Shock.Any():
		return refusal("--shock cannot go with --instrument bond: it makes up a move of a price, and this column is a yield")
	case s.Kind != "" && s.Kind != data.Prices:
		return refusal("--kind %s cannot go with --instrument bond, which takes the yield itself, in percent", s.Kind)
	}
	return nil
}
