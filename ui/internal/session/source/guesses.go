package source

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

// refuseRunningTotal stops a sum of changes from being tested as if it were the changes, unless the user has said what it is.
func (s *Subject) refuseRunningTotal(input settings.Input) error {
	r := s.Readings[0]
	if !r.RunningTotal || input.Kind != "" || r.isForecast() {
		return nil
	}
	const text = "%s stays close to its last value, as a running total does; test its changes with %s, or each value as it is with %s"
	return fault(text, r.Label, data.Cure{"kind", string(data.Prices), "returns", string(data.Diff)}, data.Try("kind", r.Kind))
}

// Decisions lists what was chosen for the user in reading the position, each with its runner-up.
func (s *Subject) Decisions(chosen settings.Settings) []data.Decision {
	r, p := s.Readings[0], s.Pairing
	if s.Simulation != nil {
		return nil
	}
	all := slices.DeleteFunc(slices.Clone(r.Decisions), func(d data.Decision) bool {
		return d.Topic == data.OfColumn && (chosen.Column != "" || chosen.Portfolio.Any() || p != nil)
	})
	if p != nil && chosen.Column == "" {
		all = append(all, data.Decision{Topic: data.OfColumn, Taken: p.Outcome, RunnerUp: p.otherOutcome, Settled: p.otherOutcome == nil})
	}
	if r.Kind != data.Prices && chosen.Losses == "" {
		taken, other := settings.Negative, settings.Positive
		if s.negated {
			taken, other = other, taken
		}
		all = append(all, data.Decision{
			Topic: data.OfSign, Taken: "losses are " + string(taken), RunnerUp: data.Try("losses", other), Settled: !r.Meaning.Loss,
		})
	}
	if p != nil && !chosen.ConfidenceGiven {
		days, exceptions := countKnown(fill(p.returns, p.valueAtRisk, nil, chosen.Confidence))
		other, _ := suitedLevel(days, exceptions, chosen.Confidence)
		all = append(all, data.Decision{Topic: data.OfLevel, Taken: format.Level(chosen.Confidence), RunnerUp: other,
			Settled: p.Confidence() > 0})
	}
	return all
}

// suitedLevel returns the usual confidence, other than one, that a count fits best, and whether that passes Kupiec's test.
func suitedLevel(days, exceptions int, confidence float64) (cure data.Cure, passes bool) {
	best := backtest.Test{Statistic: math.Inf(1)}
	// 95% is by far the commonest after 99%, so it wins wherever it passes.
	for _, level := range []float64{0.95, 0.99, 0.975, 0.9, 0.995, 0.999} {
		test := backtest.KupiecTest(days, exceptions, level, backtest.DefaultTestLevel).Test
		if level != confidence && test.Statistic < best.Statistic && !passes {
			best, cure, passes = test, data.Try("confidence", format.Plain(100*level)), !test.Reject
		}
	}
	return cure, passes
}

func countKnown(s backtest.Sample) (days, exceptions int) {
	for day := range s.Returns {
		if s.Missing != nil && s.Missing[day] {
			continue
		}
		days++
		if s.Returns[day] < -s.VaR[day] && s.IsException(day) { // the first spares most days a copy of the sample
			exceptions++
		}
	}
	return max(days, 1), exceptions
}

func areGains(losses []float64) bool {
	return 2*floats.Count(func(loss float64) bool { return loss < 0 }, losses) > len(losses)
}

// likeGrossReturns reports whether some levels lie around 1, and forget yesterday.
func likeGrossReturns(levels []float64) bool {
	levels = levels[:min(len(levels), 2000)]
	return len(levels) > 100 && math.Abs(stat.Mean(levels, nil)-1) < 0.1 && stat.Correlation(levels[1:], levels[:len(levels)-1], nil) < 0.3
}

// offerLikeVaR points out a column that no heading calls a VaR, but that behaves as one: of one sign, of the right size and seldom broken.
func (l *Library) offerLikeVaR(s *Subject) {
	const mostColumns = 8 // among many series, one may do so by chance
	r := s.Readings[0]
	columns := r.File.Columns()
	if s.Prices != nil || s.Instrument != nil || len(s.Readings) > 1 || s.VaRColumns != nil ||
		len(columns) > mostColumns || len(s.Dates) > 100_000 {
		return
	}
	for _, c := range columns {
		if c.Number == r.Number || c.Behaviour != data.Smooth || c.Use == data.ForDates || c.Use == data.ForES {
			continue
		}
		other, err := l.readColumn(slices.Index(l.files, r.File), r.Group, c.Heading, data.Forecasts)
		if err != nil || slices.Min(other.Values)*slices.Max(other.Values) <= 0 {
			continue
		}
		days, broken := 0, 0
		s.eachShared(other, func(_ int, size, valueAtRisk float64) {
			if days++; size > valueAtRisk {
				broken++
			}
		})
		if ratio := sized(s, other); ratio.divisor == 1 && ratio.ratio > 1.8 && ratio.ratio < 5 && broken > 0 && 6*broken < days {
			s.notify(data.Offer, "%s behaves like a VaR of %s, and is not tested; if it is one, use %s", c.Heading, r.Label,
				data.Try("var-column", c.Heading))
			return
		}
	}
}

// Doubts holds the result of all the days against what was guessed. One that is too odd more likely comes of a wrong reading.
func (s *Subject) Doubts(all backtest.Sample, chosen settings.Settings) (notices []data.Message) {
	if s.Simulation != nil || s.Instrument != nil || all.Confidence < 0.9 || all.Riskless() {
		return nil
	}
	days, exceptions := countKnown(all)
	kupiec, r, p := backtest.KupiecTest(days, exceptions, all.Confidence, backtest.DefaultTestLevel), s.Readings[0], s.Pairing
	other, passes := suitedLevel(days, exceptions, all.Confidence)
	assumed := p != nil && p.Confidence() == 0 && !chosen.ConfidenceGiven && kupiec.Reject && kupiec.Objects()
	switch {
	case s.Holdings == nil && p == nil && likeGrossReturns(s.Prices):
		const text = "%s is read as prices, but one day's says nothing of the next; if these are gross returns such as 1.01, take 1 off each"
		notices = append(notices, Doubt(text, r.Label))
	case areGains(all.VaR) && (all.ES == nil || areGains(all.ES)): // interest with a rare default has a VaR that is a gain, but no such ES
		notices = append(notices, Doubt("the VaR is a gain on most days, so %s may not be %s; check %s", r.Label, s.ReturnsTitle(),
			data.Try("kind", "")))
	case exceptions == 0 && math.Pow(all.Confidence, float64(days)) < 0.01 && p != nil:
		const text = "not one exception in %d days: check that %s is the outcome of %s, and that both have one unit and one horizon"
		notices = append(notices, Doubt(text, days, p.Outcome, p.VaR))
	case exceptions == 0 && math.Pow(all.Confidence, float64(days)) < 0.01:
		notices = append(notices, Doubt("not one exception in %d days: check that %s is the right column, and read as the right kind", days,
			r.Label))
	case assumed && passes:
		const text = "the level of %s is only assumed to be %s; its %d exceptions in %d days suit %s"
		notices = append(notices, data.Say(data.Guess, text, p.VaR, format.Level(all.Confidence), exceptions, days, other))
	case assumed:
		const text = "the level of %s is only assumed to be %s; %s sets another"
		notices = append(notices, data.Say(data.Guess, text, p.VaR, format.Level(all.Confidence), data.Try("confidence", "")))
	case p != nil && 4*exceptions > days && exceptions > 10:
		const text = "%s is broken on %s of the days: check that it is in the unit of %s, and is not of the other side"
		notices = append(notices, Doubt(text, p.VaR, format.Percent(float64(exceptions)/float64(days), 0), p.Outcome))
	}
	return notices
}
