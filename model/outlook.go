package model

import (
	"context"
	"slices"

	"varscope/model/internal/dist"
)

// outlook is the whole distribution behind one forecast: a sample, or else a CDF.
type outlook struct {
	moves   []float64
	weights []float64 // of the moves; nil if all weigh the same
	first   int       // the index of the return that dates the first move, or -1 if they are not of real days
	cdf     func(float64) float64
	scale   float64 // about the CDF's standard deviation
}

// outlookOf gives a forecast's outlook, which is valid until the next call. It serves one goroutine.
type outlookOf func(day int) (outlook, error)

// outlooker is a forecaster with a distribution.
type outlooker interface {
	// outlooks returns a function that makes an outlookOf for each block of days.
	outlooks(ctx context.Context) (func() outlookOf, error)
}

func (h history) outlooks(context.Context) (func() outlookOf, error) {
	return windowOutlooks(h.position, h.spec.Window, nil), nil
}

func (h weightedHistory) outlooks(context.Context) (func() outlookOf, error) {
	return windowOutlooks(h.position, len(h.weights), h.weights), nil
}

func windowOutlooks(position Position, size int, weights []float64) func() outlookOf {
	return func() outlookOf {
		windowOf := position.windows(size)
		return func(day int) (outlook, error) {
			return outlook{moves: windowOf(day), weights: weights, first: day}, nil
		}
	}
}

func (s simulation) outlooks(context.Context) (func() outlookOf, error) {
	return func() outlookOf {
		simulate := s.simulator()
		return func(day int) (outlook, error) {
			moves, _ := simulate(day)
			return outlook{moves: moves, first: -1}, nil
		}
	}, nil
}

func (m *filtered) outlooks(ctx context.Context) (func() outlookOf, error) {
	s, err := m.scaling(ctx)
	tail := m.spec.tail()
	return func() outlookOf {
		residualsOf := m.residuals()
		return func(day int) (outlook, error) {
			mean, sigma := s.on(day)
			law := tail.LawOf(m.tail.distributions.on(day), func() []float64 { return slices.Sorted(slices.Values(residualsOf(day))) })
			return scaledOutlook(law, mean, sigma), nil
		}
	}, err
}

func (t truth) outlooks(context.Context) (func() outlookOf, error) {
	return func() outlookOf {
		return func(day int) (outlook, error) { return scaledOutlook(t.law, 0, t.sigma[day]), nil }
	}, nil
}

// scaledOutlook is that of μ + σz. It may change a law that is a sample.
func scaledOutlook(law dist.Law, mean, sigma float64) outlook {
	sample, isSample := law.(dist.Sample)
	if !isSample && sigma > 1e-12 {
		return outlook{first: -1, scale: sigma, cdf: func(move float64) float64 { return law.CDF((move - mean) / sigma) }}
	}
	if !isSample {
		sample = make([]float64, MinWindow)
	}
	for i, z := range sample {
		sample[i] = mean + sigma*z
	}
	return outlook{moves: sample, first: -1}
}

// mapped returns outlooks that are made from others, each from the one of some day.
func mapped(ctx context.Context, from forecaster, day func(int) int, change func(int, outlook) outlook) (func() outlookOf, error) {
	start, err := from.(outlooker).outlooks(ctx)
	return func() outlookOf {
		base := start()
		return func(period int) (outlook, error) {
			o, err := base(day(period))
			return change(period, o), err
		}
	}, err
}

func (c constant) outlooks(ctx context.Context) (func() outlookOf, error) {
	return mapped(ctx, c.first.forecaster, func(int) int { return 0 }, func(_ int, o outlook) outlook { return o })
}

func (p *periodic) outlooks(ctx context.Context) (func() outlookOf, error) {
	return p.rule.outlooks(withoutDraft(ctx))
}

func (o byOverlap) outlooks(ctx context.Context) (func() outlookOf, error) {
	return mapped(ctx, o.base.forecaster, o.baseDay, func(_ int, base outlook) outlook {
		base.first += o.lead
		return base
	})
}

func (s bySquareRoot) outlooks(ctx context.Context) (func() outlookOf, error) {
	means, err := s.means(ctx, MinConfidence)
	if err != nil {
		return nil, err
	}
	return mapped(ctx, s.base.forecaster, s.baseDay, func(period int, daily outlook) outlook {
		rule, o := means.ruleOn(s.baseDay(period), s.length), daily
		if daily.cdf != nil {
			o.cdf, o.scale = func(move float64) float64 { return daily.cdf(rule.shrink(move)) }, daily.scale*rule.spread
		}
		o.moves = slices.Clone(daily.moves)
		for i, move := range o.moves {
			o.moves[i] = -rule.stretch(-move)
		}
		return o
	})
}

func (b *byPaths) outlooks(ctx context.Context) (func() outlookOf, error) {
	return func() outlookOf {
		moves := make([]float64, b.spec.Paths)
		return func(period int) (outlook, error) {
			return outlook{moves: moves, first: -1}, b.simulate(ctx, period, moves)
		}
	}, nil
}
