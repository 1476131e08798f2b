package source

import (
	"fmt"
	"slices"
	"strconv"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/format"
	"varscope/ui/internal/settings"
)

func (l *Library) portfolio(input settings.Input) (*Subject, error) {
	holdings := input.Portfolio.List()
	s := &Subject{Name: "Portfolio of " + strconv.Itoa(len(holdings)), Returns: data.Simple}
	var assets []*Subject
	var series []*data.Series
	var amounts []float64
	for _, h := range holdings {
		asset, err := l.holdable(h.Name, input.Kind)
		if err != nil {
			return nil, err
		}
		if assets != nil && assets[0].Dated != asset.Dated {
			return nil, fmt.Errorf("only one of %s and %s has dates, so they cannot be lined up", assets[0].Name, asset.Name)
		}
		reading := asset.Readings[0]
		assets = append(assets, asset)
		series = append(series, reading.Series)
		amounts = append(amounts, h.Amount)
		s.Readings = append(s.Readings, reading)
		s.Holdings = append(s.Holdings, settings.Holding{Name: reading.Label, Amount: h.Amount})
	}
	s.Dated = assets[0].Dated
	err := s.align(series)
	if err != nil {
		return nil, err
	}
	s.notices = append(s.notices, shared(s.Readings, func(i int) []string { return assets[i].notices })...)
	s.Position, err = model.Portfolio(s.AssetReturns, amounts, input.Rebalance == settings.Daily)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(series, func(one *data.Series) bool { return one.Kind == data.Prices }) {
		s.Prices = data.Compound(100, s.Position.Returns())
	}
	return s, nil
}

// align gives a portfolio its dates and its assets' returns.
func (s *Subject) align(series []*data.Series) (err error) {
	common, dropped := data.CommonDates(series)
	if len(common) < 2 {
		const text = "the portfolio's assets have %s in common; choose assets that overlap in time"
		return fmt.Errorf(text, format.Count(len(common), "date"))
	}
	if dropped > 0 {
		s.notify("%s dropped because not every asset has a value; %d in common", format.Count(dropped, "date"), len(common))
	}
	s.Dates, s.AssetReturns, err = data.Align(series)
	for i, returns := range s.AssetReturns {
		if data.Compound(100, returns) == nil {
			const text = "%s, read as %s, compounds beyond any real amount; check --kind, or leave it out of the portfolio"
			return fmt.Errorf(text, s.Readings[i].Label, s.Readings[i].Kind)
		}
	}
	return err
}

// holdable reads an asset whose value can be followed through time.
func (l *Library) holdable(name string, kind data.Kind) (*Subject, error) {
	asset, err := l.Asset(name, settings.Input{Kind: kind})
	if err != nil || asset.Relative() {
		return asset, err
	}
	reading, cause := asset.Readings[0], "it holds gains and losses in money"
	if reading.Kind == data.Prices {
		at := slices.IndexFunc(reading.Values, func(price float64) bool { return price <= 0 })
		cause = "its price is not positive on " + asset.Day(reading.Dates[at])
	}
	return nil, fmt.Errorf("%s has no simple returns, because %s; leave it out of the portfolio", reading.Label, cause)
}
