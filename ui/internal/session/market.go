package session

import (
	"strings"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// market returns the simulated one that the settings choose.
func (s *Session) market(chosen settings.Settings) (model.Market, error) {
	if chosen.Market != settings.FittedMarket {
		return source.NamedMarket(chosen.Market), nil
	}
	chosen = chosen.WithModel(settings.ModelChoice{Model: settings.Model.Default()})
	chosen.Market, chosen.Length, chosen.Side = "", 0, settings.Long
	settings.Instrument.Reset(&chosen)
	original, err := s.Subject(chosen)
	if err != nil {
		return model.Market{}, err
	}
	type marketKey struct{ *source.Subject }
	return source.Stored(&s.cache, marketKey{original}, func() (model.Market, int, error) {
		market, err := source.FitMarket(original)
		return market, 0, err
	})
}

func (s *Session) simulated(chosen settings.Settings) (*source.Subject, error) {
	type runKey struct {
		subjectKey
		seed    uint64
		history int
	}
	key := runKey{subjectKey{strings.Join(chosen.Files, "\x00"), chosen.Input}, chosen.Spec.Seed, chosen.History()}
	return source.Stored(&s.cache, key, func() (*source.Subject, int, error) {
		market, err := s.market(chosen)
		if err != nil {
			return nil, 0, err
		}
		subject, err := source.Simulate(market, chosen)
		return subject, 48 * (model.MarketHistory + chosen.Length), err
	})
}

// Truth returns the true forecasts of the tested days, and reports whether the market is a simulated one that has them.
func (r *Result) Truth() (backtest.Sample, bool) {
	if r.truth == nil {
		return backtest.Sample{}, false
	}
	return r.tested(r.truth.Sample().Slice(r.skipped, r.skipped+len(r.Dates))), true
}

// VaRError is the mean of |VaR/true VaR - 1| on the tested days. At 50% the true VaR is about zero, so there is none.
func (r *Result) VaRError() (mean float64, ok bool) {
	truth, ok := r.Truth()
	if !ok || !hasVaRError(r.Settings) {
		return 0, false
	}
	return source.MeanError(r.Tested().VaR, truth.VaR), true
}

func hasVaRError(s settings.Settings) bool { return s.Confidence >= 0.6 }

// UnusedBeside returns a notice for files that were named beside a market that does not read them.
func UnusedBeside(s settings.Settings) []data.Message {
	if settings.ReadsFiles(s) || len(s.Files) == 0 {
		return nil
	}
	const text = "%s is not used, since the market is simulated; %s makes one like it"
	return []data.Message{data.Say(data.NoEffect, text, s.Files[0], data.Try("market", settings.FittedMarket))}
}
