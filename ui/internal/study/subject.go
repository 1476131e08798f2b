package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/format"
)

// Subject is the position under study, with a date for each of its returns.
type Subject struct {
	Name     string
	Position model.Position
	Dates    []data.Date
	Dated    bool      // if not, Dates are row numbers
	Returns  string    // "log", "simple" or "diff"
	Prices   []float64 // on each of Dates; nil if the file holds returns

	Readings []Reading // the series behind it
	Assets   []string  // everything in the open files that could be studied
	Notices  []string
	Holdings []Holding // of a portfolio, in the order of Readings

	id           int64       // tells subjects apart in the cache, even when a file has changed
	assetReturns [][]float64 // of each holding, on each of Dates
	ownVaR       []float64   // from --var-column, for each of Dates
}

type subjectKey struct {
	files string
	input Input
}

// Subject reads the files and forms the position's returns.
func (s *Session) Subject(settings Settings) (*Subject, error) {
	return cached(&s.cache, subjectKey{joined(settings.Files), settings.Input}, func() (*Subject, int, error) {
		l, err := s.library(settings)
		if err != nil {
			return nil, 0, err
		}
		subject, err := l.subject(settings.Input)
		if err != nil {
			return nil, 0, err
		}
		if settings.Side == "short" {
			subject.Position = subject.Position.Short()
		}
		subject.Assets, subject.id = l.names(), s.subjects.Add(1)
		return subject, 64 * len(subject.Dates) * len(subject.Readings), nil
	})
}

func (l *library) subject(input Input) (*Subject, error) {
	switch {
	case input.VaRColumn != "" && input.Portfolio != "":
		return nil, Usagef("--var-column tests one column's forecasts, so it cannot go with --portfolio; leave one out")
	case input.VaRColumn != "":
		return l.ownForecasts(input)
	case input.Portfolio != "":
		return l.portfolio(input)
	}
	reading, err := l.read(input.Column, input.Kind)
	if err != nil {
		return nil, err
	}
	return subjectOf(reading, input.Returns)
}

// subjectOf is a long position in one series. method is the --returns asked for, if any.
func subjectOf(reading Reading, method string) (*Subject, error) {
	s := &Subject{
		Name: reading.Title, Dates: reading.Dates, Dated: reading.Dated, Returns: cmp.Or(method, "log"),
		Readings: []Reading{reading}, Notices: slices.Clone(reading.Notices),
	}
	returns := reading.Values
	switch reading.Kind {
	case data.Prices:
		if i := slices.IndexFunc(reading.Values, func(price float64) bool { return price <= 0 }); i >= 0 && method != "diff" {
			cause := fmt.Sprintf("the price is %s on %s", format.Plain(reading.Values[i]), s.Day(reading.Dates[i]))
			if method != "" {
				return nil, fmt.Errorf("%s: %s, and %s returns need positive prices; try --returns diff", reading.Title, cause, method)
			}
			s.Returns = "diff"
			s.Notices = append(s.Notices, cause+", so price changes (--returns diff) are used instead of returns")
		}
		s.Dates, s.Prices, returns = reading.Dates[1:], reading.Values[1:], changes(reading.Values, s.Returns)
	case data.Percent:
		returns = fractions(returns)
	case data.PnL:
		s.Returns = "diff"
	}
	s.hold(returns)
	return s, nil
}

// hold makes the subject a long position with these returns.
func (s *Subject) hold(returns []float64) {
	if s.Position = model.Asset(returns); s.Returns == "simple" {
		s.Position = model.SimpleAsset(returns)
	}
}

func changes(prices []float64, method string) []float64 {
	change := map[string]func(before, after float64) float64{
		"log":    func(before, after float64) float64 { return math.Log(after / before) },
		"simple": func(before, after float64) float64 { return after/before - 1 },
		"diff":   func(before, after float64) float64 { return after - before },
	}[method]
	returns := make([]float64, len(prices)-1)
	for i := range returns {
		returns[i] = change(prices[i], prices[i+1])
	}
	return returns
}

func fractions(percents []float64) []float64 {
	out := make([]float64, len(percents))
	for i, x := range percents {
		out[i] = x / 100
	}
	return out
}

// Day writes a date, or a row number if the file has no dates.
func (s *Subject) Day(date data.Date) string {
	if s.Dated {
		return date.String()
	}
	return "row " + s.bound(date)
}

// bound writes a date as --from and --to take it.
func (s *Subject) bound(date data.Date) string {
	if s.Dated {
		return date.String()
	}
	return strconv.Itoa(int(date))
}

// Relative reports whether returns are shares of the position rather than amounts.
func (s *Subject) Relative() bool { return s.Returns != "diff" }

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
		return s.Returns + " returns"
	}
	return "price changes"
}
