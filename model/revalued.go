package model

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"varscope/model/internal/dist"
	"varscope/model/internal/instrument"
	"varscope/model/internal/order"
)

// revalued forecasts an instrument's gain from the distribution that a model gives its risk factor.
type revalued struct {
	periods
	spec     Spec
	contract *contract
	factor   *Fitted
	// twin is the same historical model of the implied volatility's moves, over a holding period. It draws the same days as factor.
	// It is nil if the volatility is held still.
	twin *Fitted
}

// Revalue returns the forecaster of a position in an [Instrument], from f, which is a fit of its risk factor's moves on either side.
// [Fit] does this by itself; a simulated market's true model needs it.
func (f *Fitted) Revalue(ctx context.Context, position Position) (*Fitted, error) {
	c := position.contract
	switch {
	case c == nil || len(position.returns) != len(f.position.returns) || f.position.held != nil || f.position.contract != nil:
		return nil, errors.New("the fit is not of the risk factor of this instrument")
	case !f.spec.Can().Distribution:
		return nil, ErrNoDistribution
	}
	if err := c.outlasts(f.spec.Holding); err != nil {
		return nil, err
	}
	r := &revalued{periods: position.cut(f.periods().first, f.spec.Holding), spec: f.spec, contract: c, factor: f}
	if f.spec.Holding > 1 && f.spec.Can().Overlap && c.volatilityMoves() {
		var err error
		if r.twin, err = f.again(ctx, Position{returns: c.shifts, skipped: f.position.skipped}); err != nil {
			return nil, err
		}
	}
	return &Fitted{spec: f.spec, position: position, forecaster: r, inSample: f.inSample}, nil
}

// again fits f's model in the same way to another position of the same days.
func (f *Fitted) again(ctx context.Context, position Position) (*Fitted, error) {
	if f.looksAhead() {
		return FitInSample(ctx, f.spec, position, 0, len(position.returns))
	}
	return Fit(ctx, f.spec, position)
}

// revaluing applies Revalue to the result of a fit, unless that failed.
func revaluing(ctx context.Context, position Position) func(*Fitted, error) (*Fitted, error) {
	return func(factor *Fitted, err error) (*Fitted, error) {
		if err != nil {
			return nil, err
		}
		return factor.Revalue(ctx, position)
	}
}

// prospect is the distribution of one period's gain.
type prospect struct {
	outlook // of the factor, which is turned back if it was fitted short
	payoff  instrument.Payoff
	market  []instrument.Move // each scenario's; nil for a smooth distribution
	gains   []float64         // likewise
}

func (p *prospect) smooth() instrument.Gains { return p.payoff.Under(p.cdf, p.scale) }

// prospectOf gives a period's prospect under a valuation, which is valid until the next call. It serves one goroutine.
type prospectOf func(period int, valuation string) (*prospect, error)

func (r *revalued) prospects(ctx context.Context) (func() prospectOf, error) {
	start, err := r.factor.forecaster.(outlooker).outlooks(ctx)
	var startTwin func() outlookOf
	if r.twin != nil && err == nil {
		startTwin, err = r.twin.forecaster.(outlooker).outlooks(ctx)
	}
	return func() prospectOf {
		var twinOf outlookOf
		if startTwin != nil {
			twinOf = startTwin()
		}
		factorOf, p, scratch := start(), new(prospect), []instrument.Move(nil)
		return func(period int, valuation string) (_ *prospect, err error) {
			var shifts outlook
			if p.outlook, err = factorOf(period); err == nil && twinOf != nil {
				shifts, err = twinOf(period)
			}
			p.payoff, p.market, p.gains = r.contract.bought(r.start(period), r.length, valuation), nil, p.gains[:0]
			switch {
			case p.cdf != nil && r.factor.position.short:
				turned := p.cdf
				p.cdf = func(move float64) float64 { return 1 - turned(-move) }
			case p.first >= 0 && r.length == 1:
				p.market = r.contract.days[p.first:][:len(p.moves)]
			case p.cdf == nil:
				scratch = r.scenarios(scratch[:0], p.moves, shifts.moves)
				p.market = scratch
			}
			p.gains = p.payoff.OfEach(p.gains, p.market)
			return p, err
		}
	}, err
}

// scenarios appends the market's moves, from those of the fitted factor and any of the implied volatility.
func (r *revalued) scenarios(all []instrument.Move, moves, shifts []float64) []instrument.Move {
	side := r.factor.position.book().weights(0)[0]
	for i, move := range moves {
		shift := 0.0
		if shifts != nil {
			shift = shifts[i]
		}
		all = append(all, r.contract.terms.MoveOf(side*move, shift))
	}
	return all
}

// tailReader returns a function that gives a prospect's quantile and its tail's mean at each of some ps. It serves one goroutine.
func (r *revalued) tailReader(ps []float64) func(p *prospect, set func(i int, quantile, mean float64)) {
	var selector order.Selector
	var ranked []outcome
	var readers []dist.Reader
	if tail := r.spec.tail(); tail.Smoothed != nil && tail.Blurred == nil && !r.spec.runsPaths() {
		for _, probability := range ps {
			readers = append(readers, tail.Smoothed(r.spec.Window, probability, r.spec.quantile(r.spec.Window, probability)))
		}
	}
	var quantiles []order.Quantile
	var size, needs int
	return func(p *prospect, set func(int, float64, float64)) {
		var tail func(i int) (quantile, mean float64)
		switch {
		case p.cdf != nil:
			gains := p.smooth()
			tail = func(i int) (float64, float64) { return gains.Tail(ps[i]) }
		case p.weights != nil:
			ranked = rank(nil, p.gains, 0)
			tail = func(i int) (float64, float64) { return weightedHistory{weights: p.weights}.tail(ranked, 0, ps[i]) }
		case readers != nil:
			inOrder := slices.Sorted(slices.Values(p.gains))
			tail = func(i int) (float64, float64) { return readers[i](inOrder) }
		default:
			if size != len(p.gains) {
				size = len(p.gains)
				quantiles, needs = r.spec.quantiles(size, ps)
			}
			lowest := selector.Lowest(p.gains, needs)
			tail = func(i int) (float64, float64) { return quantiles[i].Of(lowest) }
		}
		for i := range ps {
			quantile, mean := tail(i)
			set(i, quantile, mean)
		}
	}
}

func (r *revalued) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	factors, err := r.factor.Forecasts(withoutDraft(ctx), confidencesOf(out)) // for their parameters and their caveats
	if err != nil {
		return err
	}
	for i, factor := range factors {
		out[i].base, out[i].params = &factor, factor.params
	}
	start, err := r.prospects(ctx)
	if err != nil {
		return err
	}
	var failure atomic.Pointer[error]
	err = eachDay(ctx, r.count(), max(blockDays/r.length, 1), func() func(int) {
		prospectOf, read := start(), r.tailReader(ps)
		return func(period int) {
			p, err := prospectOf(period, r.spec.Valuation)
			if err != nil {
				failure.Store(&err)
				return
			}
			read(p, func(i int, quantile, mean float64) { out[i].set(period, quantile, mean) })
		}
	})
	if failed := failure.Load(); failed != nil {
		return *failed
	}
	return err
}

func (r *revalued) transforms(ctx context.Context, _ float64) (func() transform, error) {
	start, err := r.prospects(ctx)
	return func() transform {
		prospectOf := start()
		return func(period int, gain float64) float64 {
			switch p, _ := prospectOf(period, r.spec.Valuation); { // it did not fail for the forecast
			case p.cdf != nil:
				return p.smooth().CDF(gain)
			case p.weights != nil:
				return weightedPlaceIn(p.gains, p.weights, gain)
			default:
				return placeIn(p.gains, gain)
			}
		}
	}, err
}

func (r *revalued) fallbacks(from, to int, p float64) Fallbacks {
	return r.factor.FallbacksAt(1-p, from, to)
}
