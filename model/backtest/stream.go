package backtest

import (
	"math/bits"
	"math/rand/v2"
)

// stream is a seeded source of random numbers. Its own methods skip the calls through an interface, which cost as much as a number.
type stream struct {
	*rand.Rand
	source *rand.PCG
}

func newStream(seed, purpose uint64) stream {
	source := rand.NewPCG(seed, purpose)
	return stream{rand.New(source), source}
}

// uniform gives the same numbers as Float64.
func (s stream) uniform() float64 { return float64(s.source.Uint64()<<11>>11) / (1 << 53) }

// below gives the same numbers as IntN.
func (s stream) below(n int) int {
	size, x := uint64(n), s.source.Uint64()
	if size&(size-1) == 0 {
		return int(x & (size - 1))
	}
	hi, lo := bits.Mul64(x, size)
	for lo < size && lo < -size%size {
		hi, lo = bits.Mul64(s.source.Uint64(), size)
	}
	return int(hi)
}
