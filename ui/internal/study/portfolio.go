package study

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/format"
)

// DefaultAmount is held of each asset that is given without one.
const DefaultAmount = 1_000_000

// Holding is money in one asset on the first common date.
type Holding struct {
	Name   string
	Amount float64
}

// ParseHoldings reads A=100,B=-40 or A,B.
func ParseHoldings(list string) (holdings []Holding, err error) {
	bare, anything := 0, false
	for _, entry := range splitList(list) {
		h := Holding{entry, DefaultAmount}
		// A ticker may hold an equals sign itself, as GC=F does.
		if at := strings.LastIndex(entry, "="); at >= 0 && !isTickerSuffix(entry[at+1:]) {
			h.Name = strings.TrimSpace(entry[:at])
			if h.Amount, err = ParseAmount(entry[at+1:]); err != nil {
				return nil, err
			}
		} else {
			bare++
		}
		if h.Name == "" {
			return nil, errors.New("an asset's name is missing; write A=100,B=-40")
		}
		holdings, anything = append(holdings, h), anything || h.Amount != 0
	}
	switch {
	case bare > 0 && bare < len(holdings):
		return nil, errors.New("give an amount for every asset or for none, without thousands commas")
	case !anything:
		return nil, errors.New("every amount is zero")
	}
	return holdings, nil
}

func isTickerSuffix(s string) bool { return len(s) == 1 && (s[0]|0x20) >= 'a' && (s[0]|0x20) <= 'z' }

// ParseAmount reads an amount of money.
func ParseAmount(text string) (float64, error) {
	amount, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(math.Abs(amount) <= 1e18) {
		return 0, fmt.Errorf("%q is not an amount such as 250000 or -40", text)
	}
	return amount, nil
}

// FormatHoldings is the reverse of ParseHoldings.
func FormatHoldings(holdings []Holding) string {
	var entries []string
	for _, h := range holdings {
		// Names are matched without their punctuation, so a comma can go.
		entries = append(entries, strings.ReplaceAll(h.Name, ",", " ")+"="+strconv.FormatFloat(h.Amount, 'f', -1, 64))
	}
	return strings.Join(entries, ",")
}

func (l *library) portfolio(input Input) (*Subject, error) {
	holdings, err := ParseHoldings(input.Portfolio)
	if err != nil {
		return nil, Usagef("portfolio %q: %w", input.Portfolio, err)
	}
	s := &Subject{Name: "Portfolio of " + strconv.Itoa(len(holdings)), Returns: "simple"}
	var assets []*Subject
	var amounts []float64
	for _, h := range holdings {
		asset, err := l.holdable(h.Name, input.Kind)
		if err != nil {
			return nil, err
		}
		reading := asset.Readings[0]
		if s.Dated = reading.Dated; assets != nil && assets[0].Dated != s.Dated {
			return nil, fmt.Errorf("only one of %s and %s has dates, so they cannot be lined up", assets[0].Name, asset.Name)
		}
		assets, amounts = append(assets, asset), append(amounts, h.Amount)
		s.Readings, s.Holdings = append(s.Readings, reading), append(s.Holdings, Holding{reading.Label, h.Amount})
	}
	common, dropped := commonDates(s.Readings)
	if len(common) < 2 {
		return nil, fmt.Errorf("the portfolio's assets have %s in common; choose assets that overlap in time", format.Count(len(common), "date"))
	}
	if s.Notices = sharedNotices(assets); dropped > 0 {
		s.Notices = slices.Insert(s.Notices, 0, fmt.Sprintf("%s dropped because not every asset has a value; %d in common", format.Count(dropped, "date"), len(common)))
	}
	// The first date only starts the prices off, unless every file holds returns.
	fromPrices := slices.ContainsFunc(s.Readings, func(r Reading) bool { return r.Kind == data.Prices })
	if s.Dates = common[1:]; !fromPrices {
		s.Dates, common = common, slices.Insert(slices.Clone(common), 0, common[0]-1)
	}
	for _, reading := range s.Readings {
		returns := returnsBetween(reading, common)
		if _, ok := compounded(returns); !ok {
			return nil, fmt.Errorf("%s, read as %s, compounds beyond any real amount; check --kind, or leave it out of the portfolio", reading.Label, reading.Kind)
		}
		s.assetReturns = append(s.assetReturns, returns)
	}
	if s.Position, err = model.Portfolio(s.assetReturns, amounts, input.Rebalance == "daily"); err != nil {
		return nil, err
	}
	if index, ok := compounded(s.Position.Returns()); ok && fromPrices {
		s.Prices = index
	}
	return s, nil
}

// compounded follows 100 through simple returns, and reports false if it nears overflow.
func compounded(returns []float64) (index []float64, ok bool) {
	level := 100.0
	for _, r := range returns {
		if level *= 1 + r; !(math.Abs(level) < 1e100) {
			return nil, false
		}
		index = append(index, level)
	}
	return index, true
}

// holdable reads an asset whose value can be followed through time.
func (l *library) holdable(name string, kind data.Kind) (*Subject, error) {
	reading, err := l.read(name, kind)
	if err != nil {
		return nil, err
	}
	asset, err := subjectOf(reading, "")
	if err == nil && !asset.Relative() {
		cause := "it holds gains and losses in money"
		if reading.Kind == data.Prices {
			at := slices.IndexFunc(reading.Values, func(price float64) bool { return price <= 0 })
			cause = "its price is not positive on " + asset.Day(reading.Dates[at])
		}
		return nil, fmt.Errorf("%s has no simple returns, because %s; leave it out of the portfolio", reading.Label, cause)
	}
	return asset, err
}

// commonDates returns the dates that every reading has, and how many others there are.
func commonDates(readings []Reading) (common []data.Date, dropped int) {
	counts := map[data.Date]int{}
	for _, r := range readings {
		for _, date := range r.Dates {
			counts[date]++
		}
	}
	common = slices.DeleteFunc(slices.Clone(readings[0].Dates), func(date data.Date) bool { return counts[date] < len(readings) })
	return common, len(counts) - len(common)
}

// returnsBetween gives the simple return from each date to the next. A file's own returns
// are compounded over the dates that were dropped.
func returnsBetween(r Reading, dates []data.Date) []float64 {
	returns, values := make([]float64, len(dates)-1), r.Values
	if r.Kind == data.Percent {
		values = fractions(values)
	}
	next, _ := slices.BinarySearch(r.Dates, dates[0]+1)
	for i, date := range dates[1:] {
		start := next - 1
		for ; next < len(r.Dates) && r.Dates[next] <= date; next++ {
			returns[i] += values[next] * (1 + returns[i])
		}
		if r.Kind == data.Prices {
			returns[i] = values[next-1]/values[start] - 1
		}
	}
	return returns
}
