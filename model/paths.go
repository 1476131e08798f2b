package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"sync"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/volatility"
)

// Simulation asks for possible futures.
type Simulation struct {
	From  int // the forecast day that each path begins with; it may be the one beyond the data
	Days  int // of each path
	Paths int
	Seed  uint64
}

// mostSimulated bounds the days of all paths together, to 800 MB.
const mostSimulated = 100_000_000

// ErrNoDistribution is the answer of a model that forecasts a quantile and nothing else, when it is asked to run forwards.
var ErrNoDistribution = errors.New("this model forecasts only a VaR, and has no distribution to draw days from")

// Simulate runs the model forwards, and returns the position's return on each day of each path. The parameters and a
// portfolio's weights stay those of the first day. A filter draws from its tail and steps its volatility, and historical
// simulation draws days from its window. Each path has a random stream of its own, so the number of cores cannot change it.
func (f *Fitted) Simulate(ctx context.Context, s Simulation) ([][]float64, error) {
	if p, ok := f.forecaster.(*periodic); ok && s.From >= 0 && s.From < p.count() {
		s.From = p.start(s.From) - f.history()
		return p.daily.Simulate(ctx, s)
	}
	w, ok := f.forecaster.(walker)
	switch {
	case s.From < 0 || s.From >= f.periods().count():
		return nil, fmt.Errorf("there is no forecast for day %d", s.From)
	case f.position.contract != nil:
		return nil, errNoPaths
	case !ok:
		return nil, ErrNoDistribution
	case s.Days < 1 || s.Paths < 1 || s.Days > mostSimulated/s.Paths:
		return nil, fmt.Errorf("%d paths of %d days are not from 1 to %d days in all", s.Paths, s.Days, mostSimulated)
	}
	walk, paths := w.walkFrom(s.From), matrix(s.Paths, s.Days)
	stream := f.streamOf(s.Seed, s.From)
	err := eachDay(ctx, s.Paths, max(4096/s.Days, 1), func() func(int) {
		source := new(rand.PCG)
		random := rand.New(source)
		return func(path int) {
			source.Seed(stream, scramble(uint64(path)))
			walk(random, paths[path])
		}
	})
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		if !(floats.Norm(path, 1) < math.Inf(1)) {
			return nil, errExplodes
		}
	}
	return paths, nil
}

// streamOf gives the paths from each day random numbers of their own, so that sampling errors do not add up to a bias.
func (f *Fitted) streamOf(seed uint64, day int) uint64 {
	return scramble(scramble(seed) + uint64(f.position.skipped+day))
}

// walk fills a path with daily returns. It may be called from several goroutines at once.
type walk func(random *rand.Rand, path []float64)

// walker is a forecaster that can be run forwards.
type walker interface{ walkFrom(day int) walk }

// resampling draws days from a window. pick returns the place of one in it.
type resampling struct {
	position Position
	size     int
	pick     func(*rand.Rand) int
}

func (h history) resampling() resampling {
	return resampling{h.position, h.spec.Window, func(random *rand.Rand) int { return random.IntN(h.spec.Window) }}
}

func (h weightedHistory) resampling() resampling {
	masses := floats.CumSum(make([]float64, len(h.weights)), h.weights)
	return resampling{h.position, len(masses), func(random *rand.Rand) int {
		return sort.SearchFloat64s(masses[:len(masses)-1], random.Float64())
	}}
}

func (h history) walkFrom(day int) walk                { return h.resampling().walkFrom(day) }
func (h weightedHistory) walkFrom(day int) walk        { return h.resampling().walkFrom(day) }
func (h history) movesFrom(day int) marketWalk         { return h.resampling().movesFrom(day) }
func (h weightedHistory) movesFrom(day int) marketWalk { return h.resampling().movesFrom(day) }

func (r resampling) walkFrom(day int) walk {
	window := r.position.windows(r.size)(day)
	return func(random *rand.Rand, path []float64) {
		for i := range path {
			path[i] = window[r.pick(random)]
		}
	}
}

func (r resampling) movesFrom(day int) marketWalk {
	moves := r.position.book().part(day, day+r.size).moves()
	return func(random *rand.Rand, path [][]float64) {
		for _, today := range path {
			picked := r.pick(random)
			for asset := range today {
				today[asset] = moves[asset][picked]
			}
		}
	}
}

func (s simulation) walkFrom(day int) walk {
	market, book := s.newLognormal(), s.position.book()
	market.estimate(day)
	type scratch struct {
		move  marketWalk
		moves [][]float64
	}
	pool := sync.Pool{New: func() any { return &scratch{move: market.walk()} }}
	return func(random *rand.Rand, path []float64) {
		own := pool.Get().(*scratch)
		defer pool.Put(own)
		if len(own.moves) != len(path) {
			own.moves = matrix(len(path), len(market.means))
		}
		own.move(random, own.moves)
		for i, moves := range own.moves {
			path[i] = book.gain(market.index, moves)
		}
	}
}

func (s simulation) movesFrom(day int) marketWalk {
	market := s.newLognormal()
	market.estimate(day)
	return market.walk()
}

func (c constant) walkFrom(int) walk { return c.first.forecaster.(walker).walkFrom(0) }

func (m *filtered) walkFrom(day int) walk {
	v := m.volatility
	window, firstMean := v.windows()(day)
	process := v.processes.on(day)
	start := v.covariance.state(day, process.After(window))
	law := m.spec.tail().LawOf(m.tail.distributions.on(day), func() []float64 { return slices.Sorted(slices.Values(m.residuals()(day))) })
	level, memory := m.spec.meanOn(v.position, day)
	if !m.spec.shifted() {
		firstMean, level = 0, 0
	}
	side := 1.0
	if window.Short {
		side = -1
	}
	return func(random *rand.Rand, path []float64) {
		state, mean := start, firstMean
		for i := range path {
			e := math.Sqrt(process.Variance(state)) * law.Rand(random)
			path[i] = mean + e
			state = process.Step(state, volatility.Shock{Error: side * e, Fell: side*path[i] < 0})
			mean = level + memory*(path[i]-level)
		}
	}
}
