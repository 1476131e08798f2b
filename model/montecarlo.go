package model

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
)

var monteCarlo = definition{
	Info: method.Info{
		Name:  "mc",
		Title: "Monte Carlo",
		Brief: "simulated tomorrows",
		Assumes: "Prices move lognormally, with the window's means and covariance. Many possible tomorrows " +
			"are drawn, the position is revalued in each, and the VaR is read off them. For plain " +
			"holdings it lands near the normal model, plus sampling noise.",
		Formula: "log moves = means + L·(normal draws), where L·L' is the covariance; then as historical",
		Options: []string{"paths", "seed", "quantile", "es"},
	},
	can: Abilities{Distribution: true, Covariance: "ewma"},
	fit: newSimulation,
}

type simulation struct {
	spec     Spec
	position Position
	moves    [][]float64 // log returns by asset and then day
	inSample bool        // its days are those of its one window, through which an EWMA covariance runs
}

func newSimulation(_ context.Context, spec Spec, position Position) (forecaster, error) {
	s := simulation{spec: spec, position: position, moves: position.book().moves()}
	for _, moves := range s.moves {
		for day := 0; day < len(moves) && position.simple; day++ {
			if moves[day] <= -1 {
				return nil, fmt.Errorf("return %d loses 100%% or more, which a lognormal model cannot hold; try another model", day+1)
			}
			moves[day] = math.Log1p(moves[day])
		}
	}
	return s, nil
}

func (s simulation) days() int {
	if s.inSample {
		return s.spec.Window + 1
	}
	return s.position.days(s.spec.Window)
}

func (s simulation) forecast(ctx context.Context, ps []float64, out []Forecast) error {
	drift := make([]float64, s.days())
	for i := range out {
		out[i].mean = drift
		if s.spec.drawsFromEWMA() {
			out[i].mean = nil
		}
	}
	return eachDay(ctx, len(drift), blockDays/4, func() func(int) {
		simulate, read := s.simulator(), quantileReader(s.spec, s.spec.Paths, ps, out)
		return func(day int) {
			outcomes, mean := simulate(day)
			drift[day] = mean
			read(day, outcomes)
			draftOf(ctx).reportDay(day, out)
		}
	})
}

// simulator returns a function that gives a day's simulated returns, valid until the next call, and their expected log.
func (s simulation) simulator() func(day int) (outcomes []float64, mean float64) {
	source := new(rand.PCG)
	random, market, outcomes := rand.New(source), s.newLognormal(), make([]float64, s.spec.Paths)
	return func(day int) ([]float64, float64) {
		market.estimate(day)
		// Each day has a stream of its own, so sampling errors do not add up to a bias.
		source.Seed(scramble(s.spec.RandomSeed()), scramble(uint64(s.position.skipped+day)))
		market.draw(random, outcomes)
		return outcomes, dot(s.position.book().weights(market.index), market.means)
	}
}

// lognormal is the assets' joint law, as one window has it.
type lognormal struct {
	simulation
	index           int // of the return that it is for
	means           []float64
	factor, centred [][]float64
	weights         []float64 // the root of each day's in an EWMA covariance, times W - 1; nil if all weigh the same
}

func (s simulation) newLognormal() *lognormal {
	assets := len(s.moves)
	l := &lognormal{simulation: s, means: make([]float64, assets), factor: matrix(assets, assets), centred: matrix(assets, s.spec.Window)}
	if s.spec.drawsFromEWMA() {
		l.weigh(decayWeights(s.spec.Lambda, s.spec.Window))
	}
	return l
}

func (l *lognormal) weigh(decay []float64) {
	for t, weight := range decay {
		decay[t] = math.Sqrt(weight * float64(l.spec.Window-1))
	}
	l.weights = decay
}

func (l *lognormal) estimate(day int) {
	first := day
	l.index = day + l.spec.Window
	if l.inSample {
		first, l.index = 0, day
		l.weigh(sampleDecayWeights(l.spec.Lambda, l.spec.Window, day))
	}
	for i, moves := range l.moves {
		window := moves[first:][:l.spec.Window]
		if l.weights != nil {
			floats.MulTo(l.centred[i], window, l.weights)
			continue
		}
		l.means[i] = numeric.Mean(window)
		for t, move := range window {
			l.centred[i][t] = move - l.means[i]
		}
	}
	choleskyOfCovariance(l.factor, l.centred)
}

// draw fills outcomes with the position's gains on independent days.
func (l *lognormal) draw(random *rand.Rand, outcomes []float64) {
	book, normals, moves := l.position.book(), make([]float64, len(l.means)), make([]float64, len(l.means))
	for n := range outcomes {
		for i, row := range l.factor {
			normals[i] = random.NormFloat64()
			moves[i] = l.asReturn(l.means[i] + dot(row[:i+1], normals))
		}
		outcomes[n] = book.gain(l.index, moves)
	}
}

func (l *lognormal) asReturn(logMove float64) float64 {
	if l.position.simple {
		return math.Expm1(min(logMove, 100))
	}
	return logMove
}

// walk draws consecutive days. An EWMA covariance moves on with each: for x = Lz, the factor √λ·L + c·xz' with
// c = (1-λ)/(√(λ + (1-λ)z'z) + √λ) is one of λΣ + (1-λ)xx'.
func (l *lognormal) walk() marketWalk {
	assets, lambda := len(l.means), l.spec.Lambda
	factor, normals := matrix(assets, assets), make([]float64, assets)
	return func(random *rand.Rand, path [][]float64) {
		for i, row := range factor {
			copy(row, l.factor[i])
		}
		for _, moves := range path {
			for i := range normals {
				normals[i] = random.NormFloat64()
			}
			for i, row := range factor {
				x := dot(row, normals)
				moves[i] = l.asReturn(l.means[i] + x)
				if l.weights == nil {
					continue
				}
				c := (1 - lambda) / (math.Sqrt(lambda+(1-lambda)*dot(normals, normals)) + math.Sqrt(lambda))
				for j, z := range normals {
					row[j] = math.Sqrt(lambda)*row[j] + c*x*z
				}
			}
		}
	}
}

// scramble is SplitMix64's mixer, which turns consecutive seeds into unrelated ones.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// choleskyOfCovariance fills the lower triangle of factor. An asset that the earlier ones
// already determine gets no noise of its own, so a singular covariance is no obstacle.
func choleskyOfCovariance(factor, centred [][]float64) {
	for i, row := range factor {
		for j := range i + 1 {
			covariance := dot(centred[i], centred[j]) / float64(len(centred[i])-1)
			rest := covariance - dot(row[:j], factor[j])
			switch {
			case j < i && factor[j][j] > 0:
				row[j] = rest / factor[j][j]
			case j == i && rest > 1e-9*covariance:
				row[j] = math.Sqrt(rest)
			default:
				row[j] = 0
			}
		}
	}
}
