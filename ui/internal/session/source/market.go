package source

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/settings"
)

// Simulation is the market behind a subject, and the history that it drew.
type Simulation struct {
	Market model.Market
	Truth  *model.Fitted // of the tested days, on the position's side
	seed   uint64
}

// NamedMarket returns one that needs no data.
func NamedMarket(name string) model.Market {
	all := model.Markets()
	return all[slices.IndexFunc(all, func(m model.Market) bool { return m.Name == name })]
}

// FitMarket makes the market that is most like a long position.
func FitMarket(to *Subject) (model.Market, error) {
	if !to.Relative() {
		return model.Market{}, fmt.Errorf("%s has %s, and a market is fitted to returns", to.Name, to.ReturnsTitle())
	}
	if !to.Daily {
		return model.Market{}, fmt.Errorf("the rows of %s are not daily, and a simulated market is", to.Name)
	}
	// One fit to a whole file is quick, so there is nothing to cancel.
	market, err := model.FitMarket(context.Background(), to.Position.Returns())
	if err != nil {
		return market, fmt.Errorf("%s: %w", to.Name, err)
	}
	market.Name = "like " + to.Name
	return market, nil
}

// Simulate draws a market. The subject has the tested days, numbered from 1, and just the history that the settings' model needs.
func Simulate(market model.Market, s settings.Settings) (*Subject, error) {
	run, err := market.Run(s.Length, s.Spec.RandomSeed())
	if err != nil {
		return nil, err
	}
	history, short := s.History(), s.Side == settings.Short
	position, err := run.Position(history)
	if err != nil {
		return nil, err
	}
	returns, name := position.Returns(), "simulated "+market.Name
	dates, prices, level := make([]data.Date, len(returns)), make([]float64, len(returns)), -floats.Sum(returns[:history])
	for i, r := range returns {
		level += r
		dates[i], prices[i] = data.Date(i+1-history), 100*math.Exp(min(level, 200))
	}
	series := &data.Series{Name: name, Column: name, Kind: data.Returns, Dates: dates, Values: returns}
	subject := &Subject{
		Name: name, Position: position, Dates: dates, Daily: true, Returns: data.Log, Prices: prices,
		Readings: []Reading{{Series: series, Label: name, Title: name}}, Assets: []string{name},
		Simulation: &Simulation{Market: market, Truth: run.Truth(short), seed: s.Spec.RandomSeed()},
		id:         subjectsMade.Add(1), short: short,
	}
	if settings.HoldsOption(s) {
		err = cmp.Or(subject.holdAtFixedImplied(s.Contract), subject.Simulation.holdOption(s, returns[history:]))
	}
	if short {
		subject.Position = subject.Position.Short()
	}
	return subject, err
}

// holdOption makes the true model that of an option on the tested days' returns.
func (s *Simulation) holdOption(chosen settings.Settings, returns []float64) error {
	percent, _ := chosen.FixedImplied()
	option, err := chosen.Terms().On(returns, slices.Repeat([]float64{percent / 100}, len(returns)+1))
	if err != nil {
		return err
	}
	if chosen.Side == settings.Short {
		option = option.Short()
	}
	s.Truth, err = s.Truth.Revalue(context.Background(), option) // it fits nothing
	return err
}

// Explain says what the market is.
func (s *Simulation) Explain() rich.Section {
	return rich.Titled("This market is simulated",
		fmt.Sprintf("Its returns are drawn at random, from the seed %d:", s.seed), " "+s.Market.Formula,
		"So its true VaR is known, and is drawn as the dashed line. The panel says how far the model is from it on average. "+
			"R draws a new market: hold it down, and see how far the count moves by luck alone. The key 8 does that 1,000 times.")
}

// MeanError is the mean of |VaR/true VaR - 1|.
func MeanError(valueAtRisk, truth []float64) (mean float64) {
	for day, loss := range valueAtRisk {
		mean += math.Abs(loss/truth[day]-1) / float64(len(valueAtRisk))
	}
	return mean
}
