package ui

import (
	"context"

	"varscope/ui/internal/canvas"
)

// loaded is something that a view computes in the background, with the key of what it was
// computed for. It is only ever handed out under that key, so it cannot appear stale.
type loaded[T any] struct {
	key   any
	value T
	err   error
}

// need returns the work that computes the value for key, or nil if it is at hand.
func (l *loaded[T]) need(key any, compute func(context.Context) (T, error)) (any, work) {
	if l.key == key {
		return nil, nil
	}
	type jobKey struct{ place, key any }
	return jobKey{l, key}, func(ctx context.Context) func() {
		value, err := compute(ctx)
		return func() { *l = loaded[T]{key, value, err} }
	}
}

func (l *loaded[T]) get(key any) (value T, ok bool) {
	if l.key != key || l.err != nil {
		return value, false
	}
	return l.value, true
}

// drawer returns a panel's draw function, which shows progress or the error in place of the value.
func (l *loaded[T]) drawer(e *explorer, key any, draw func(canvas.Canvas, T)) func(canvas.Canvas) {
	return func(c canvas.Canvas) {
		switch {
		case l.key != key:
			drawProgress(c, e.loading)
		case l.err != nil:
			note(c, "Not available: "+l.err.Error()+".")
		default:
			draw(c, l.value)
		}
	}
}
