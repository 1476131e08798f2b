package source

import (
	"fmt"
	"math"
	"sync/atomic"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/format"
	"varscope/ui/internal/settings"
)

// Subject is the position under study, with a date for each of its returns.
type Subject struct {
	Name     string
	Position model.Position
	Dates    []data.Date
	Dated    bool // if not, Dates are row numbers
	Returns  data.ReturnMethod
	Prices   []float64 // on each of Dates; nil if the file holds returns

	Readings []Reading // the series behind it
	Assets   []string  // everything in the open files that could be studied

	Holdings     []settings.Holding // of a portfolio, in the order of Readings
	AssetReturns [][]float64        // of each holding, on each of Dates

	id      int64     // tells subjects apart in a Store, even when a file has changed
	notices []string  // those that hold whatever the days
	ownVaR  []float64 // from --var-column, for each of Dates
}

var subjectsMade atomic.Int64

// Subject reads the position that the settings describe.
func (l *Library) Subject(s settings.Settings) (*Subject, error) {
	subject, err := For(s).Subject(l)
	if err != nil {
		return nil, err
	}
	if s.Side == settings.Short {
		subject.Position = subject.Position.Short()
	}
	subject.Assets = l.Names()
	subject.id = subjectsMade.Add(1)
	return subject, nil
}

// Asset reads a long position in one series.
func (l *Library) Asset(name string, input settings.Input) (*Subject, error) {
	reading, err := l.read(name, input.Kind)
	if err != nil {
		return nil, err
	}
	return subjectOf(reading, input.Returns)
}

func subjectOf(reading Reading, method data.ReturnMethod) (*Subject, error) {
	returns, err := reading.Returns(method)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", reading.Title, err)
	}
	s := &Subject{
		Name:     reading.Title,
		Dates:    returns.Dates,
		Dated:    reading.Dated,
		Returns:  returns.Method,
		Prices:   returns.Prices,
		Readings: []Reading{reading},
		notices:  lasting(returns.Notices, reading.Series),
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

// Day writes a date, or a row number if the file has no dates.
func (s *Subject) Day(date data.Date) string {
	if s.Dated {
		return date.String()
	}
	return fmt.Sprintf("row %d", date)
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
