package model

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"varscope/model/internal/instrument"
	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
)

// MaxHolding is the longest holding period, in days.
const MaxHolding = 1000

// WithHolding returns what [Fit] would for a holding period, from a fit of one day, which it does not estimate again.
// It reads spec's Holding, Scaling and Valuation and, to run paths, its Paths, Seed, Quantile and ES. f is not changed.
//
// The forecasts are then counted in periods, wherever this package says days: see [Forecast.Period].
func (f *Fitted) WithHolding(ctx context.Context, spec Spec) (*Fitted, error) {
	switch made := f.forecaster.(type) {
	case *revalued:
		return revaluing(ctx, f.position)(made.factor.WithHolding(ctx, spec))
	case *periodic:
		f = made.daily
	}
	spec = spec.WithDefaults()
	held := f.spec
	held.Holding, held.Scaling, held.Valuation = spec.Holding, spec.Scaling, spec.Valuation
	if held.runsPaths() {
		held.Paths, held.Seed, held.Quantile, held.ES = spec.Paths, spec.Seed, spec.Quantile, spec.ES
	}
	if err := cmp.Or(held.validateOptions(), held.validateHolding()); err != nil {
		return nil, err
	}
	if held.Holding == 1 {
		return &Fitted{spec: held, position: f.position, forecaster: f.forecaster, inSample: f.inSample}, nil
	}
	history := f.history()
	if held.overlaps() && !held.Once {
		history += held.Holding - 1
	}
	if err := f.position.validate(history); err != nil {
		return nil, err
	}
	p := &periodic{spec: held, periods: f.position.cut(history, held.Holding), daily: f, base: f}
	switch {
	case held.runsPaths():
		p.rule = &byPaths{periodic: p}
	case held.overlaps():
		base, err := f.fitOverlapping(ctx, history, held.Holding)
		if err != nil {
			return nil, err
		}
		p.base, p.lead, p.rule = base, held.Holding-1, byOverlap{p}
	default:
		p.rule = bySquareRoot{p}
	}
	return &Fitted{spec: held, position: f.position, forecaster: p, inSample: f.inSample}, nil
}

// fitOverlapping fits f's model to the overlapping returns that a history holds, or in sample to all of them.
func (f *Fitted) fitOverlapping(ctx context.Context, history, length int) (*Fitted, error) {
	spec, position := f.spec, f.position.overlapping(length)
	if f.looksAhead() {
		return FitInSample(ctx, spec, position, 0, len(position.returns))
	}
	spec.Window = history - length + 1
	return Fit(ctx, spec, position)
}

func (s Spec) runsPaths() bool { return s.Holding > 1 && s.Scaling == "paths" }
func (s Spec) overlaps() bool  { return s.Holding > 1 && s.Scaling == "overlap" }

// oneDay returns the spec of the daily forecasts that those of a holding period are made from.
func (s Spec) oneDay() Spec {
	s.Holding, s.Scaling = 1, "sqrt"
	return s
}

func (s Spec) validateHolding() error {
	switch can := findModel(s.Model).can; {
	case s.Holding < 1 || s.Holding > MaxHolding:
		return fmt.Errorf("holding %d is not from 1 to %d days", s.Holding, MaxHolding)
	case s.runsPaths() && !can.Distribution:
		return ErrNoDistribution
	case s.overlaps() && !can.Overlap:
		return fmt.Errorf("model %s takes each return to be fresh news, which overlapping ones are not; use hs or ewhs", s.Model)
	case s.overlaps() && s.Once && s.Window-s.Holding+1 < MinWindow:
		return fmt.Errorf("%d days to fit hold fewer than %d overlapping periods of %d days", s.Window, MinWindow, s.Holding)
	}
	return nil
}

// periods are the stretches of a position's returns that are forecast. They do not overlap, and the last lies beyond the data.
type periods struct {
	first, length int       // the index of the first one's first return, and the days of each
	outcomes      []float64 // of all but the last
}

func (p periods) count() int           { return len(p.outcomes) + 1 }
func (p periods) start(period int) int { return p.first + period*p.length }

func (f *Fitted) periods() periods {
	switch made := f.forecaster.(type) {
	case *periodic:
		return made.periods
	case *revalued:
		return made.periods
	}
	return periods{first: f.history(), length: 1, outcomes: f.position.returns[f.history():]}
}

// baseOf returns the fit that has a forecast's window and parameters, and the forecast's day in it.
func (f *Fitted) baseOf(day int) (*Fitted, int) {
	switch made := f.forecaster.(type) {
	case *periodic:
		return made.base, made.baseDay(day)
	case *revalued:
		return made.factor.baseOf(day)
	}
	return f, day
}

// cut counts periods back from the last return, so that every window has the same ones.
func (p Position) cut(history, length int) periods {
	cut := periods{first: history + (len(p.returns)-history)%length, length: length}
	if length == 1 {
		cut.outcomes = p.returns[history:]
		return cut
	}
	for start := cut.first; start < len(p.returns); start += length {
		if c := p.contract; c != nil {
			cut.outcomes = append(cut.outcomes, new(c.bought(start, length, instrument.Full)).Of(c.over(start, length)))
		} else {
			cut.outcomes = append(cut.outcomes, p.gainsFrom(start, length)[length-1])
		}
	}
	return cut
}

// gainsFrom returns what the holdings going into an index have made by the end of each of at most so many days.
func (p Position) gainsFrom(index, days int) []float64 {
	days = min(days, len(p.returns)-index)
	book, gains := p.book(), make([]float64, days)
	moves := book.part(index, index+days).moves()
	totals := make([]float64, len(moves))
	for day := range gains {
		for asset := range totals {
			totals[asset] = p.then(totals[asset], moves[asset][day])
		}
		gains[day] = p.gainOf(book, index, totals)
	}
	return gains
}

// gainOf is what the holdings going into an index make of each asset's move over some days, if they are kept.
func (p Position) gainOf(book book, index int, moves []float64) float64 {
	if p.held != nil {
		return denoised(book.gain(index, moves))
	}
	return book.gain(index, moves) + 0 // adding 0 turns -0 into 0
}

// then joins an asset's moves. Simple returns compound, to (1 + a)(1 + b) - 1, and all others add up.
func (p Position) then(a, b float64) float64 {
	if p.simple {
		return a + b + a*b
	}
	return a + b
}

// periodic forecasts holding periods.
type periodic struct {
	periods
	spec  Spec
	daily *Fitted // of one day at a time
	base  *Fitted // the same, or of overlapping returns
	lead  int     // days by which one of base's returns ends after its index
	rule  scalingRule
}

// scalingRule is one choice of Spec.Scaling. A Forecast comes to it with its base.
type scalingRule interface {
	forecaster
	transformer
	outlooker
}

func (p *periodic) baseDay(period int) int {
	return max(p.start(period)-p.lead-p.base.history(), 0) // in sample, the first periods begin before any overlapping return ends
}

func (p *periodic) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	ctx = withoutDraft(ctx)
	bases, err := p.base.Forecasts(ctx, confidencesOf(out))
	if err != nil {
		return err
	}
	for i, base := range bases {
		out[i].base = &base
		if base.ES == nil {
			out[i].ES = nil
		}
		if base.params != nil {
			out[i].params = func(period int) []method.Param { return base.params(p.baseDay(period)) }
		}
		for period := 0; base.mean != nil && period < p.count(); period++ {
			stretched := base.Stretch(p.baseDay(period), p.length)
			out[i].mean = append(out[i].mean, stretched.WithoutMean-stretched.VaR)
		}
	}
	return p.rule.forecast(ctx, ps, out)
}

func (p *periodic) explain(period int, probability float64, made Forecast) Working {
	return p.rule.explain(period, probability, made)
}

// transforms gives none for a model without a distribution.
func (p *periodic) transforms(ctx context.Context, probability float64) (func() transform, error) {
	if !p.spec.Can().Distribution {
		return nil, nil
	}
	return p.rule.transforms(withoutDraft(ctx), probability)
}

func (p *periodic) fallbacks(from, to int, probability float64) (sum Fallbacks) {
	for period := from; period < to; period++ {
		day := p.baseDay(period)
		one := p.base.FallbacksAt(numeric.Complement(probability), day, day+1)
		sum = Fallbacks{sum.Filters + one.Filters, sum.Tails + one.Tails, sum.Covariances + one.Covariances}
	}
	return sum
}

// audit keeps what is doubtful about the days that the periods begin with, and holds paths against the square-root rule.
func (p *periodic) audit(forecast Forecast) (found []finding) {
	for _, one := range forecast.base.findings() {
		if days := one.day - p.baseDay(0); days >= 0 && days%p.length == 0 {
			one.day = days / p.length
			if one.stray != nil {
				one.stray = new(*one.stray)
				one.stray.Day = one.day
			}
			found = append(found, one)
		}
	}
	if !p.spec.runsPaths() || forecast.confidence < 0.9 { // near the median a VaR is about zero, and ratios mean nothing
		return found
	}
	for period, shortfall := range forecast.ES {
		if usual := forecast.base.Stretch(p.baseDay(period), p.length); shortfall > strayFactor*math.Max(usual.ES, usual.WithoutMean) {
			found = append(found, finding{concern: PathsRunAway, day: period})
		}
	}
	return found
}
