package study

import (
	"context"
	"math"
	"sync/atomic"

	"varscope/model"
)

// Progress follows a computation from another goroutine.
type Progress struct {
	label atomic.Pointer[string]
	share atomic.Uint64
}

type progressKey struct{}

// Watch returns a context whose computations report to p.
func (p *Progress) Watch(ctx context.Context) context.Context {
	return context.WithValue(ctx, progressKey{}, p)
}

// Now returns the stage under way and the share of it that is done.
func (p *Progress) Now() (label string, share float64) {
	label = "Reading"
	if current := p.label.Load(); current != nil {
		label = *current
	}
	return label, math.Float64frombits(p.share.Load())
}

// stage announces a stage, and returns the context in which to run it.
func stage(ctx context.Context, label string) context.Context {
	p, ok := ctx.Value(progressKey{}).(*Progress)
	if !ok {
		return ctx
	}
	p.label.Store(&label)
	p.share.Store(0)
	return model.WithProgress(ctx, func(share float64) { p.share.Store(math.Float64bits(share)) })
}
