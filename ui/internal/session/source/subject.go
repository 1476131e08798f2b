package source

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

// Subject is the position under study, with a date for each of its returns.
type Subject struct {
	Name     string
	Position model.Position
	Dates    []data.Date
	Dated    bool // if not, Dates are row numbers
	Daily    bool // each return, and so each forecast, is of one day
	Returns  data.ReturnMethod
	Prices   []float64       // on each of Dates; nil if the file holds returns
	Shocks   settings.Shocks // the made-up moves that its returns, prices and readings include

	Readings   []Reading   // the series behind it
	Assets     []string    // everything in the open files that could be studied
	HasPeers   bool        // the files hold several assets, or for the user's own VaR several desks
	VaRColumns []string    // the headings of the user's own forecasts, in the position's file
	Unused     []string    // open files that it takes nothing from
	Simulation *Simulation // nil unless the returns are simulated
	Instrument *Instrument // nil unless an option or a bond is held
	Pairing    *Pairing    // nil unless the forecasts are the user's own

	Holdings     []settings.Holding // of a portfolio, in the order of Readings
	AssetReturns [][]float64        // of each holding, on each of Dates

	id             int64          // tells subjects apart in a Store, even when a file has changed
	noun           string         // "" for a day
	notices        []data.Message // those that hold whatever the days
	negated, short bool           // the sign was turned because the file counts losses; because of the side
	cutoff         *cutoff        // nil if every day of the files can be used
}

var subjectsMade atomic.Int64

// Subject reads the position that the settings describe.
func (l *Library) Subject(s settings.Settings) (*Subject, error) {
	s.Input = s.EffectiveInput()
	subject, err := For(s).Subject(l)
	if err != nil {
		return nil, err
	}
	if s.Side == settings.Short {
		subject.Position = subject.Position.Short()
	}
	subject.short = s.Side == settings.Short
	subject.Daily = subject.Daily && data.AreDaily(subject.Dates)
	subject.nameRows()
	subject.id = subjectsMade.Add(1)
	l.survey(subject)
	l.offerLikeVaR(subject)
	l.offerInstrument(subject)
	subject.HasPeers = l.hasPeers(s.Input)
	return subject, nil
}

// survey notes what else the files hold.
func (l *Library) survey(s *Subject) {
	columns := slices.DeleteFunc(s.Readings[0].File.Columns(), func(c data.Column) bool { return c.Use != data.ForVaR })
	slices.SortStableFunc(columns, func(a, b data.Column) int { return oddness(a) - oddness(b) })
	for _, column := range columns {
		if s.Holdings == nil {
			s.VaRColumns = append(s.VaRColumns, column.Heading)
		}
	}
	s.Assets = l.assets()
	if s.Instrument != nil && len(s.Readings) > 1 { // the implied volatility is no underlying
		s.Assets = slices.DeleteFunc(slices.Clone(s.Assets), func(name string) bool { return name == s.Readings[1].Label })
	}
	for _, path := range l.paths {
		if !slices.ContainsFunc(s.Readings, func(r Reading) bool { return r.Path == path }) {
			s.Unused = append(s.Unused, path)
		}
	}
}

// oddness is 0 for a plain one-day VaR, and more for one that a day's P&L is not meant to be set against.
func oddness(c data.Column) (odd int) {
	if c.Horizon > 1 {
		odd++
	}
	heading := strings.ToLower(c.Heading)
	if strings.HasPrefix(heading, "svar") || strings.Contains(heading, "stress") || strings.Contains(heading, "limit") {
		odd += 2
	}
	return odd
}

// Modelled returns settings that have a model forecast this very position: the same column, returns and sign.
func (s *Subject) Modelled(chosen settings.Settings) settings.Settings {
	chosen.Own = settings.Own{}
	if s.Holdings != nil || s.Simulation != nil {
		return chosen
	}
	reading := s.Readings[0]
	chosen.Column = reading.Label
	if s.Pairing != nil && s.Prices != nil && s.Returns == data.Diff {
		chosen.Returns = data.Diff
	}
	if negate, _ := countsLosses(reading, chosen.Input); negate != s.negated {
		chosen.Losses = settings.Positive
	}
	return chosen
}

// Identity is the same for two subjects only if their returns are, on the days that both have.
func (s *Subject) Identity() string {
	return fmt.Sprint(s.Readings[0].Path, s.Readings[0].Label, s.Holdings, s.Returns, s.negated != s.short, s.Shocks, s.Instrument)
}

// Asset reads a long position in one series.
func (l *Library) Asset(name string, input settings.Input) (*Subject, error) {
	reading, err := l.read(name, input.Kind)
	if err != nil {
		return nil, err
	}
	s, err := subjectOf(reading, input)
	if err == nil && input.Shock.Any() {
		err = s.shockAsset(input.Shock)
	}
	return s, err
}

func subjectOf(reading Reading, input settings.Input) (*Subject, error) {
	returns, err := reading.Returns(input.Returns)
	var cut *cutoff
	if err != nil {
		// The days before a price that is not positive can still be studied.
		cut = cutBefore(reading.Series, fmt.Errorf("%s: %w", reading.Title, err))
		returns, err = cut.returnsOf(reading.Series, input.Returns)
	}
	if err != nil {
		return nil, err
	}
	s := &Subject{
		Name:     reading.Title,
		Dates:    returns.Dates,
		Dated:    reading.Dated,
		Daily:    true,
		Returns:  returns.Method,
		Prices:   returns.Prices,
		Readings: []Reading{reading},
		notices:  slices.DeleteFunc(returns.Messages, func(m data.Message) bool { return m.Kind == data.Incident }),
		cutoff:   cut,
	}
	negate, notices := countsLosses(reading, input)
	s.negated, s.notices = negate, append(s.notices, notices...)
	if negate {
		returns.Values = negated(returns.Values)
	}
	s.hold(returns.Values)
	return s, nil
}

// hold makes the subject a long position with these returns.
func (s *Subject) hold(returns []float64) {
	switch s.Returns {
	case data.Log:
		s.Position = model.Asset(returns)
	case data.Simple:
		s.Position = model.SimpleAsset(returns)
	case data.Diff:
		s.Position = model.PnLAsset(returns)
	}
}

// Day writes one of the subject's dates.
func (s *Subject) Day(date data.Date) string { return s.Axis([]data.Date{date}, 0).Name(0) }

// Axis is the horizontal one of a figure over some of the subject's dates.
func (s *Subject) Axis(dates []data.Date, cursor int) figure.Days {
	days := figure.Days{Dates: dates, Dated: s.Dated, Cursor: cursor}
	if s.Simulation != nil {
		days.Unit = "day"
	}
	return days
}

// Relative reports whether returns are shares of the position rather than amounts.
func (s *Subject) Relative() bool { return s.Returns != data.Diff }

// Show writes a return, VaR or ES for people to read.
func (s *Subject) Show(x float64) string {
	switch {
	case !s.Relative():
		return format.Number(x)
	case x != 0 && math.Abs(x) < 0.001:
		return format.Percent(x, 3)
	}
	return format.Percent(x, 2)
}

// ReturnsTitle names the kind of return.
func (s *Subject) ReturnsTitle() string {
	switch {
	case s.Instrument != nil:
		return "gains and losses"
	case s.Prices == nil && s.Relative():
		return "returns"
	case s.Prices == nil:
		return "gains and losses"
	case s.Relative():
		return string(s.Returns) + " returns"
	}
	return "price changes"
}

// Pick returns the values at some places, or nil if there are no values.
func Pick[T any](values []T, places []int) []T {
	if values == nil || places == nil {
		return nil
	}
	picked := make([]T, len(places))
	for i, at := range places {
		picked[i] = values[at]
	}
	return picked
}

// ValuesOn returns the values of a dated series on the wanted dates, with NaN where it has none.
func ValuesOn(wanted, dates []data.Date, values []float64) []float64 {
	picked, places := slices.Repeat([]float64{math.NaN()}, len(wanted)), data.Locate(wanted, dates)
	for i, at := range data.Locate(dates, wanted) {
		picked[at] = values[places[i]]
	}
	return picked
}
