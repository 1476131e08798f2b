package source

import (
	"fmt"
	"slices"
	"strconv"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

func (l *Library) portfolio(input settings.Input) (*Subject, error) {
	s := &Subject{Returns: data.Simple, Daily: true}
	var assets []*Subject
	for _, h := range input.Portfolio.List() {
		asset, err := l.holdable(h.Name, input)
		if err != nil {
			return nil, err
		}
		if assets != nil && assets[0].Dated != asset.Dated {
			return nil, fmt.Errorf("only one of %s and %s has dates, so they cannot be lined up", assets[0].Name, asset.Name)
		}
		reading := asset.Readings[0]
		same := func(other Reading) bool {
			return other.Path == reading.Path && other.Column == reading.Column && other.Group == reading.Group &&
				slices.Equal(other.Values, reading.Values)
		}
		if at := slices.IndexFunc(s.Readings, same); at >= 0 {
			s.Holdings[at].Amount += h.Amount
			s.Holdings[at].Share = 0
			s.notify(data.Guess, "%s is named more than once, and holds %s in all", reading.Label, format.Money(s.Holdings[at].Amount))
			continue
		}
		assets = append(assets, asset)
		s.Readings = append(s.Readings, reading)
		s.Holdings = append(s.Holdings, settings.Holding{Name: reading.Label, Amount: h.Amount, Share: h.Share})
	}
	s.Name, s.Dated = "Portfolio of "+strconv.Itoa(len(assets)), assets[0].Dated

	var series []*data.Series
	var amounts []float64
	for i, asset := range assets {
		series = append(series, asset.Gains())
		amounts = append(amounts, s.Holdings[i].Amount)
	}
	err := s.align(series)
	if err == nil && input.Shock.Any() {
		err = s.shockHoldings(input.Shock, assets)
	}
	if err != nil {
		return nil, err
	}
	s.notices = append(s.notices, shared(s.Readings, func(i int) []data.Message { return assets[i].notices })...)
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
		s.notify(data.Guess, "%s dropped because not every asset has a value; %d in common", format.Count(dropped, "date"), len(common))
	}
	for i, one := range series {
		prices := one.On(common)
		if one.Kind != data.Prices || slices.Min(prices.Values) > 0 {
			continue
		}
		s.cutoff = cutBefore(prices, nil)
		s.cutoff.err = notHoldable(s.Readings[i], "its price is not positive on "+s.Day(s.cutoff.date))
		common = s.cutoff.before(common)
		if len(common) <= model.MinWindow {
			return s.cutoff.err
		}
		series[i] = one.On(common)
	}
	s.Dates, s.AssetReturns, err = data.Align(series)
	for i, returns := range s.AssetReturns {
		if data.Compound(100, returns) == nil {
			const text = "%s, read as %s, compounds beyond any real amount; check %s, or leave it out of the portfolio"
			return fault(text, s.Readings[i].Label, s.Readings[i].Kind, data.Try("kind", ""))
		}
	}
	return err
}

// holdable reads an asset whose value can be followed through time.
func (l *Library) holdable(name string, input settings.Input) (*Subject, error) {
	asset, err := l.Asset(name, settings.Input{Kind: input.Kind, Losses: input.Losses, Side: input.Side})
	switch {
	case err != nil:
		return nil, err
	case asset.Relative():
		return asset, asset.refuseRunningTotal(input)
	case asset.Prices == nil:
		return nil, notHoldable(asset.Readings[0], "it holds gains and losses in money")
	}
	// A price that is not positive matters only if the portfolio reaches it, so it gets no notice here.
	return l.Asset(name, settings.Input{Kind: input.Kind, Returns: data.Diff})
}

func notHoldable(r Reading, cause string) error {
	return fmt.Errorf("%s has no simple returns, because %s; leave it out of the portfolio", r.Label, cause)
}
