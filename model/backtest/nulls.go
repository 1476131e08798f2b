package backtest

import (
	"context"
	"slices"
	"sync"
)

// null is what chance makes of some statistics over one set of runs, by the key of each test. A run that has no statistic
// is left out, which conditions on having one, as the sample does. A null is shared, so it is never changed once made.
type null map[string][]float64

// nullKey is all that a null depends on. What does not bear on its kind is left at zero.
type nullKey struct {
	kind        nullKind
	seed        uint64
	days, count int
	p, floor    float64
	digest      uint64 // of the values that a bootstrap draws from
}

type nullKind int

const (
	burstKind nullKind = iota
	timingKind
	coverageKind
	tailKind
	residualKind
)

// mostNulls bounds the store at 16 MB, since a null has at most four statistics of 1,999 runs.
const mostNulls = 256

// nullStore keeps the nulls that were last used. It is safe for concurrent use.
type nullStore struct {
	mutex  sync.Mutex
	recent []*keptNull // the newest last
}

type keptNull struct {
	key  nullKey
	turn chan struct{} // full while someone reads or draws the null; unlike a mutex, it can be waited for until a context ends
	null null
}

var kept nullStore

// ForgetSimulations drops the simulated statistics that are kept from one backtest to the next, which take at most 16 MB.
// No result depends on them, only the time that it takes.
func ForgetSimulations() {
	kept.mutex.Lock()
	defer kept.mutex.Unlock()
	kept.recent = nil
}

// get returns a null, which the first to ask draws while the others wait. It is incomplete if the context ends.
func (s *nullStore) get(ctx context.Context, key nullKey, draw func() null) null {
	k := s.place(key)
	select {
	case k.turn <- struct{}{}:
		defer func() { <-k.turn }()
	case <-ctx.Done():
		return nil
	}
	if k.null == nil {
		drawn := draw()
		if ctx.Err() != nil {
			return drawn
		}
		k.null = drawn
	}
	return k.null
}

// place finds or makes a key's entry, and marks it as the newest.
func (s *nullStore) place(key nullKey) (k *keptNull) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if at := slices.IndexFunc(s.recent, func(k *keptNull) bool { return k.key == key }); at >= 0 {
		k = s.recent[at]
		s.recent = slices.Delete(s.recent, at, at+1)
	} else {
		k = &keptNull{key: key, turn: make(chan struct{}, 1)}
	}
	if len(s.recent) == mostNulls {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	s.recent = append(s.recent, k)
	return k
}

// column is room for one statistic of every run.
func column() []float64 { return make([]float64, 0, mostDraws) }

// appendDefined adds a run's statistic to a column, if the run has one.
func appendDefined(values []float64, s statistic) []float64 {
	if s.undefined != "" {
		return values
	}
	return append(values, s.value)
}
