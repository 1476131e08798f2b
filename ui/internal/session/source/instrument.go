package source

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

// Instrument is the option or bond that a subject holds.
type Instrument struct {
	settings.Contract
	Underlying string // the name of its price or its yield
}

// IsBond reports whether it is no option.
func (i *Instrument) IsBond() bool { return i.Instrument == settings.Bond }

// Base is what its gains are a share of.
func (i *Instrument) Base() string {
	if i.IsBond() {
		return "the face value"
	}
	return "the underlying's price"
}

// readLevels reads a column's values as they are written. Read as prices, a zero would be taken for a gap, and a halving for a split.
func (l *Library) readLevels(column, noun string) (Reading, error) {
	reading, err := l.read(column, data.Forecasts)
	if err == nil {
		reading.detach().Kind, reading.Noun = data.Prices, noun
		reading.Messages = slices.DeleteFunc(slices.Clone(reading.Messages), func(m data.Message) bool { // a level is no running total
			return slices.ContainsFunc(data.CuresOf(m), func(c data.Cure) bool { return c[0] == settings.Kind.Name })
		})
	}
	return reading, err
}

// hugeYield is, in percent, beyond any that a bond at par has had.
const hugeYield = 100

// bond reads a long position in a bond at a column's yield.
func (l *Library) bond(input settings.Input) (*Subject, error) {
	reading, err := l.readLevels(input.Column, "yields")
	if err != nil {
		return nil, err
	}
	if at := slices.IndexFunc(reading.Values, func(y float64) bool { return y <= -hugeYield/2 || y >= hugeYield }); at >= 0 {
		return nil, fault("%s is %s on %s, which is no yield in percent; choose another %s", reading.Title, format.Number(reading.Values[at]),
			settings.BoundAt(reading.Dates[at], reading.Dated), data.Try("column", ""))
	}
	input.Returns = data.Diff
	s, err := subjectOf(reading, input)
	if err != nil {
		return nil, err
	}
	if floats.Norm(reading.Values, math.Inf(1)) < 0.25 {
		s.notify(data.Unit, "%s is taken to be in percent, so it never reaches 0.25%%; if it is a fraction, multiply it by 100", reading.Label)
	}
	s.Prices = nil
	return s, s.holdInstrument(input.Contract, fractions(s.Position.Returns()), fractions(reading.Values))
}

// option reads a long position in an option on a column's price.
func (l *Library) option(input settings.Input) (*Subject, error) {
	input.Returns = data.Log
	s, err := l.Asset(input.Column, input)
	switch _, fixed := input.FixedImplied(); {
	case err != nil:
		return nil, err
	case !s.Relative():
		return nil, fault("%s holds gains and losses in money, and an option needs its underlying's price", s.Name)
	case !data.AreDaily(s.Dates):
		return nil, fault("the rows of %s are not daily, and an option ages by a day from each to the next", s.Name)
	case fixed:
		return s, s.holdAtFixedImplied(input.Contract)
	}
	levels, err := l.implied(s, input.Implied)
	if err != nil {
		return nil, err
	}
	return s, s.holdOption(input.Contract, levels)
}

// implied reads the volatility, in percent, on each day that a subject has a price, and adds it to the subject's readings.
func (l *Library) implied(s *Subject, column string) ([]float64, error) {
	reading, err := l.readLevels(column, "implied volatilities")
	prices := s.Readings[0]
	switch {
	case err != nil:
		return nil, fmt.Errorf("--implied: %w", err)
	case reading.Label == prices.Label:
		return nil, fault("%s cannot be both the price and its implied volatility; choose the price with %s",
			reading.Label, data.Try("column", ""))
	case s.Prices == nil:
		return nil, fault("%s holds returns, so no day before the first has an implied volatility; give prices, or a number, as in %s", s.Name,
			data.Try("implied", 20))
	}
	dates := prices.Dates[:len(s.Dates)+1]
	levels := ValuesOn(dates, reading.Dates, reading.Values)
	for day, level := range levels {
		switch when := s.Day(dates[day]); {
		case math.IsNaN(level):
			return nil, fault("%s has no implied volatility on %s, and %s has a price; fill it in, or take that day out",
				reading.Label, when, s.Name)
		case level <= 0 || level > 1000:
			return nil, fault("%s is %s on %s, and an implied volatility is a percentage above 0", reading.Label, format.Number(level), when)
		}
	}
	s.Readings = append(s.Readings, reading)
	return levels, nil
}

func (s *Subject) holdAtFixedImplied(c settings.Contract) error {
	percent, _ := c.FixedImplied()
	return s.holdOption(c, slices.Repeat([]float64{percent}, len(s.Dates)+1))
}

func (s *Subject) holdOption(c settings.Contract, levels []float64) error {
	if highest := floats.Max(levels); highest < 2 {
		const text = "the implied volatility is taken to be in percent, so it is at most %s%% a year; for 20%%, write 20 and not 0.2"
		s.notify(data.Unit, text, format.Plain(highest))
	}
	return s.holdInstrument(c, s.Position.Returns(), fractions(levels))
}

// holdInstrument turns the subject into a long position in an instrument, whose gains are in proportion to what is held.
func (s *Subject) holdInstrument(c settings.Contract, moves, levels []float64) (err error) {
	s.Instrument = &Instrument{c, s.Name}
	s.Name, s.Returns = s.Name+" "+c.Instrument, data.Simple
	s.Position, err = c.Terms().On(moves, levels)
	return err
}

func fractions(percents []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(percents)), 0.01, percents)
}

// Headings and names of files that tell of a yield, or of an implied volatility.
var (
	likeYield   = regexp.MustCompile(`(?i)yield|ytm|interest|(^|[^a-z])(dgs\d+|[a-z]{0,3}\d{1,2} ?(y|yr|year)|tnx|tyx|fvx)($|[^a-z])`)
	likeImplied = regexp.MustCompile(`(?i)implied|(^|[^a-z])(vix(cls)?|vxn|vxo|vstoxx|v2x|vdax|ivol|iv)($|[^a-z])`)
)

// offerInstrument points out a price that looks like no price at all.
func (l *Library) offerInstrument(s *Subject) {
	if s.Instrument != nil || s.Prices == nil || len(s.Readings) > 1 {
		return
	}
	r := s.Readings[0]
	switch least, most := floats.Min(r.Values), floats.Max(r.Values); {
	case least > 2 && most < 300 && likeImplied.MatchString(r.Title):
		other := slices.DeleteFunc(slices.Clone(s.Assets), func(name string) bool { return name == r.Label })
		cure := data.Cure{"column", cmp.Or(append(other, "")...), "instrument", "put", "implied", r.Label}
		s.notify(data.Offer, "%s looks like an implied volatility, and is read as a price; for an option's risk, use %s", r.Label, cure)
	case least > -5 && most < 30 && likeYield.MatchString(r.Title):
		s.notify(data.Offer, "%s looks like a yield, and is read as a price; for a bond's risk, use %s", r.Label, data.Try("instrument", "bond"))
	}
}

// explainInstrument says how a forecast of the market becomes one of the instrument.
func (m modelSource) explainInstrument() []string {
	if !settings.HoldsInstrument(m.Settings) {
		return nil
	}
	what, formulas := fmt.Sprintf("a %s with %s to run, struck at %s%% of that day's price. Its gain or loss is a share of that price. "+
		"The model forecasts the price's move x", m.Instrument, m.Life(), format.Plain(m.Strike)), []string{
		" delta: Δ·x", " delta-gamma: Δ·x + Γ·x²/2 + Θ", " full: Black and Scholes's price, after the move and older",
	}
	if !settings.HoldsOption(m.Settings) {
		what, formulas = fmt.Sprintf("a bond at par, with %s to run. Its gain or loss is a share of its face value. "+
			"The model forecasts the change of yield Δy", m.Life()), []string{
			" delta: -D·Δy", " delta-gamma: -D·Δy + C·Δy²/2", " full: the price at the new yield",
		}
	}
	const text = "Each forecast is of a fresh instrument: %s, and the VaR is of the losses that those moves would bring, here %s. " +
		"The loss that tests it is always the true one. V steps the valuation, and the Position view draws all three."
	return append([]string{fmt.Sprintf(text, what, m.ValuedBy())}, formulas...)
}
