package model

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// inSample is what a fit keeps of the sample that it was estimated on, if it forecasts those same days.
type inSample struct {
	whole *Fitted // the ordinary fit whose one window is the sample
	from  int     // the index of the sample's first return in the caller's position
}

// FitInSample estimates a model once, on a position's returns [from, to), and forecasts those same returns. Unlike [Fit], it looks ahead.
//
// Day 0 is of the return from. The estimates are those of a window that is the whole sample, so spec's Window, Refit and Once are
// not read. A model without a recursion gives one constant forecast. A recursion starts as it would in that window, and steps through it.
func FitInSample(ctx context.Context, spec Spec, position Position, from, to int) (*Fitted, error) {
	if from < 0 || to > len(position.returns) || to-from < MinWindow {
		return nil, fmt.Errorf("returns %d to %d are not %d or more of the position's %d", from+1, to, MinWindow, len(position.returns))
	}
	ctx, spec = withoutDraft(ctx), spec.WithDefaults()
	spec.Window = to - from
	if err := spec.validate(); err != nil {
		return nil, err
	}
	if c := position.contract; c != nil {
		return revaluing(ctx, position.part(from, to))(FitInSample(ctx, spec, c.factor(), from, to))
	}
	whole, err := Fit(ctx, spec.forWholeSample(), position.part(from, to))
	if err != nil {
		return nil, err
	}
	daily, err := inSample{whole, from}.fitted(ctx)
	if err != nil {
		return nil, err
	}
	return daily.WithHolding(ctx, spec)
}

func (s Spec) forWholeSample() Spec {
	s.Once, s.Refit = false, RefitNever
	return s.oneDay()
}

// fitted turns the estimates on the sample into a forecaster of its days.
func (s inSample) fitted(ctx context.Context) (_ *Fitted, err error) {
	f := &Fitted{spec: s.whole.spec, position: s.whole.position, inSample: s}
	f.spec.Once = true
	if f.spec.Constant() {
		f.forecaster = constant{s.whole}
		return f, nil
	}
	switch whole := s.whole.forecaster.(type) {
	case *filtered:
		f.forecaster, err = whole.throughSample(ctx)
	case simulation:
		whole.inSample = true
		f.forecaster = whole
	case quantileRecursion:
		f.forecaster = quantilesInSample{whole}
	default:
		err = fmt.Errorf("model %s cannot be run through its own sample", f.spec.Model)
	}
	return f, err
}

func (s inSample) withTail(ctx context.Context, spec Spec) (_ *Fitted, err error) {
	if s.whole, err = s.whole.WithTail(ctx, spec.forWholeSample()); err != nil {
		return nil, err
	}
	return s.fitted(ctx)
}

func (f *Fitted) looksAhead() bool { return f.inSample.whole != nil }

// history is how many of the position's returns come before the first that a fit of one day forecasts.
func (f *Fitted) history() int {
	if f.looksAhead() {
		return 0
	}
	return f.spec.Window
}

// lossIsLimited reports whether the return with an index can cost at most what is held.
func (f *Fitted) lossIsLimited(index int) bool {
	if f.looksAhead() {
		return f.position.compoundingSide(index) > 0 && floats.Min(f.position.returns) >= -1
	}
	return f.position.canLoseOnlyAll(index-f.spec.Window, f.spec.Window)
}

// drifts reports whether the position's weights change from day to day.
func (p Position) drifts() bool {
	held, ok := p.held.(*portfolio)
	return ok && !held.rebalance
}

// replays returns a function that gives what the holdings going into an index would have gained on each of the position's days.
func (p Position) replays() func(index int) []float64 {
	if !p.drifts() {
		return func(int) []float64 { return p.returns }
	}
	moves := p.held.moves()
	return func(index int) []float64 { return replayed(moves, p.held.weights(index), 0, len(p.returns)) }
}

// sampleDecayWeights returns each of a sample's days' weight in the EWMA of one of them, which starts at the mean square of all:
// λ^day/size, plus (1-λ)·λ^age for the days before it.
func sampleDecayWeights(lambda float64, size, day int) []float64 {
	weights, share := make([]float64, size), 1-lambda
	for t := day - 1; t >= 0 && share > 1e-300; t-- {
		weights[t], share = share, share*lambda
	}
	floats.AddConst(math.Pow(lambda, float64(day))/float64(size), weights)
	return weights
}
