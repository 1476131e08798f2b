package session

import (
	"runtime"
	"testing"

	"varscope/ui/internal/settings"
)

func TestTheCacheDropsWhatWasUsedLongestAgo(t *testing.T) {
	c := cache{budget: 100_000}
	for key := range 1000 {
		c.Put(key, key, 1000)
		c.Get(0)
	}
	_, hasFirst := c.Get(0)
	_, hasSecond := c.Get(1)
	if _, hasLast := c.Get(999); !hasFirst || hasSecond || !hasLast || c.used > c.budget || len(c.index) != c.recent.Len() {
		t.Errorf("first %v, second %v, last %v; %d bytes in %d entries", hasFirst, hasSecond, hasLast, c.used, len(c.index))
	}
}

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// Kept whole, these results would take some 150 MB.
func TestEverNewSettingsDoNotGrowMemory(t *testing.T) {
	const budget = 8 << 20
	session, s, before := New(nil), settings.Defaults("fx"), liveBytes()
	session.cache.budget = budget
	for i := range 1200 {
		s.Spec.Model, s.Spec.Window = []string{"hs", "sma", "ewma"}[i%3], 20+i/2
		s.Side, s.Confidence = []settings.Direction{settings.Long, settings.Short}[i/7%2], 0.95+float64(i%40)/1000
		if _, err := session.Run(t.Context(), s); err != nil {
			t.Fatal(err)
		}
	}
	if grown := liveBytes() - before; grown > budget {
		t.Errorf("the session holds %d bytes, with a budget of %d", grown, budget)
	}
	runtime.KeepAlive(session)
}
