package model

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"varscope/model/internal/order"
)

// journey fills gains with what one path has made by the end of each of its days. It serves one goroutine.
type journey func(random *rand.Rand, gains []float64)

// mover is a forecaster that can draw each asset's moves, so that a portfolio can keep its holdings along a path.
type mover interface{ movesFrom(day int) marketWalk }

// marketWalk fills a path with moves, by day and then asset. It serves one goroutine.
type marketWalk func(random *rand.Rand, path [][]float64)

// journeyFrom runs a fit of one day forwards, for so many days.
func (f *Fitted) journeyFrom(day, days int) journey {
	position, index := f.position, day+f.history()
	if m, ok := f.forecaster.(mover); ok && position.held != nil {
		assets := len(position.held.weights(index))
		move, path, totals := m.movesFrom(day), matrix(days, assets), make([]float64, assets)
		return func(random *rand.Rand, gains []float64) {
			move(random, path)
			clear(totals)
			for i, moves := range path {
				for asset := range totals {
					totals[asset] = position.then(totals[asset], moves[asset])
				}
				gains[i] = position.gainOf(position.held, index, totals)
			}
		}
	}
	// A filter knows only the position's own returns. Those of long and short holdings together are added up.
	walk, side := f.forecaster.(walker).walkFrom(day), position.compoundingSide(index)
	return func(random *rand.Rand, gains []float64) {
		walk(random, gains)
		total := 0.0
		for i, gain := range gains {
			if side == 0 {
				total += gain
			} else { // a price cannot fall below zero
				total = side * position.then(side*total, max(side*gain, -1))
			}
			gains[i] = total
		}
	}
}

var errExplodes = errors.New("a path has left the range of numbers: this fit explodes when it is run forwards")

// eachJourney runs spec.Paths from a day, and hands each one's gains to visit. A path's first days do not depend on how many follow.
func (f *Fitted) eachJourney(ctx context.Context, spec Spec, day, days int, visit func(path int, gains []float64)) error {
	if c, ok := f.forecaster.(constant); ok {
		f, day = c.first, 0
	}
	source, gains := new(rand.PCG), make([]float64, days)
	random, travel, stream := rand.New(source), f.journeyFrom(day, days), f.streamOf(spec.RandomSeed(), day)
	for path := range spec.Paths {
		if path%1024 == 1023 && ctx.Err() != nil {
			return ctx.Err()
		}
		source.Seed(stream, scramble(uint64(path)))
		travel(random, gains)
		if !(math.Abs(gains[days-1]) < 1e200) {
			return errExplodes
		}
		visit(path, gains)
	}
	return nil
}

// byPaths reads a period's forecast off simulated ones, as historical simulation does off real days.
type byPaths struct {
	*periodic
	kept atomic.Pointer[pathTails]
}

// pathTails is what is kept of the paths, so that the PIT and any confidence from 90% need no second run.
type pathTails struct {
	pit    []float64
	lowest [][]float64 // each period's worst outcomes, in order; nil if they would take too much room
}

const (
	keptShare = 0.1
	mostKept  = 2_000_000
)

// simulate fills outcomes with those of a period's paths.
func (b *byPaths) simulate(ctx context.Context, period int, outcomes []float64) error {
	return b.daily.eachJourney(ctx, b.spec, b.baseDay(period), b.length, func(path int, gains []float64) {
		outcomes[path] = gains[len(gains)-1]
	})
}

// run simulates every period, and hands at least its needs lowest outcomes to read, in order.
func (b *byPaths) run(ctx context.Context, needs int, read func(period int, lowest []float64)) error {
	tails, keep := &pathTails{pit: make([]float64, len(b.outcomes))}, b.spec.quantile(b.spec.Paths, keptShare).Needs()
	if b.count() <= mostKept/keep {
		tails.lowest, needs = matrix(b.count(), keep), max(needs, keep)
	}
	var failure atomic.Pointer[error]
	err := eachDay(ctx, b.count(), 4, func() func(int) {
		outcomes := make([]float64, b.spec.Paths)
		return func(period int) {
			if failure.Load() != nil {
				return
			}
			if err := b.simulate(ctx, period, outcomes); err != nil {
				failure.Store(&err)
				return
			}
			if period < len(b.outcomes) {
				tails.pit[period] = placeIn(outcomes, b.outcomes[period])
			}
			read(period, lowestOf(outcomes, needs))
			if tails.lowest != nil {
				copy(tails.lowest[period], outcomes)
			}
		}
	})
	if failed := failure.Load(); failed != nil {
		return *failed
	}
	if err == nil {
		b.kept.Store(tails)
	}
	return err
}

// lowestOf moves the lowest values to the front, and returns them in order.
func lowestOf(values []float64, count int) []float64 {
	order.Nth(values, count-1)
	slices.Sort(values[:count])
	return values[:count]
}

func (b *byPaths) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	quantiles, needs := b.spec.quantiles(b.spec.Paths, ps)
	read := func(period int, lowest []float64) {
		for i, at := range quantiles {
			quantile, mean := at.Of(lowest)
			out[i].set(period, quantile, mean)
		}
	}
	tails := b.kept.Load()
	if tails == nil || tails.lowest == nil || len(tails.lowest[0]) < needs {
		return b.run(ctx, needs, read)
	}
	for period, lowest := range tails.lowest {
		read(period, lowest)
	}
	return nil
}

func (b *byPaths) explain(period int, p float64, _ Forecast) Working {
	outcomes := make([]float64, b.spec.Paths)
	_ = b.simulate(context.Background(), period, outcomes) // it did not fail for the forecast
	w := readQuantile(b.spec, sorted(outcomes, -1), p, 1).asLoss()
	failed := b.fallbacks(period, period+1, p)
	w.FilterFailed, w.TailFailed = failed.Filters > 0, failed.Tails > 0
	return w
}

func (b *byPaths) transforms(ctx context.Context, _ float64) (func() transform, error) {
	if b.kept.Load() == nil {
		if err := b.run(ctx, 1, func(int, []float64) {}); err != nil {
			return nil, err
		}
	}
	pit := b.kept.Load().pit
	return func() transform { return func(period int, _ float64) float64 { return pit[period] } }, nil
}
