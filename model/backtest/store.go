package backtest

import (
	"context"
	"slices"
	"sync"
)

// ForgetSimulations drops the random draws that are kept from one backtest or ranking to the next, which take at most 25 MB.
// No result depends on them, only the time that it takes.
func ForgetSimulations() {
	keptNulls.clear()
	keptResamples.clear()
}

// store keeps the values that were last used. They are shared, so they are never changed once made. It is safe for concurrent use.
type store[K comparable, V any] struct {
	most   int
	mutex  sync.Mutex
	recent []*entry[K, V] // the newest last
}

type entry[K comparable, V any] struct {
	key   K
	turn  chan struct{} // full while someone reads or draws the value; unlike a mutex, it can be waited for until a context ends
	value V
	whole bool
}

// get returns a value, which the first to ask draws while the others wait. It is incomplete if the context ends.
func (s *store[K, V]) get(ctx context.Context, key K, draw func() V) (none V) {
	e := s.place(key)
	select {
	case e.turn <- struct{}{}:
		defer func() { <-e.turn }()
	case <-ctx.Done():
		return none
	}
	if !e.whole {
		e.value = draw()
		e.whole = ctx.Err() == nil
	}
	return e.value
}

// place finds or makes a key's entry, and marks it as the newest.
func (s *store[K, V]) place(key K) (e *entry[K, V]) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if at := slices.IndexFunc(s.recent, func(e *entry[K, V]) bool { return e.key == key }); at >= 0 {
		e = s.recent[at]
		s.recent = slices.Delete(s.recent, at, at+1)
	} else {
		e = &entry[K, V]{key: key, turn: make(chan struct{}, 1)}
	}
	if len(s.recent) == s.most {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	s.recent = append(s.recent, e)
	return e
}

func (s *store[K, V]) clear() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.recent = nil
}
