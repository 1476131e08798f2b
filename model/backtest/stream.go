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
	for {
		if x, ok := reduce(s.source.Uint64(), uint64(n)); ok {
			return int(x)
		}
	}
}

// reduce maps a random word below size without bias, by Lemire's method. If it is not ok, another word must be drawn.
func reduce(word, size uint64) (x uint64, ok bool) {
	if size&(size-1) == 0 {
		return word & (size - 1), true
	}
	x, rest := bits.Mul64(word, size)
	return x, rest >= size || rest >= -size%size
}

// fillBelow is [stream.below] for each place in turn. With shrink 1, place j gets a number from j up, as a shuffle needs.
func (s stream) fillBelow(out []int32, n, shrink int) {
	source := *s.source // a copy stays in registers
	for j := 0; j < len(out); {
		if x, ok := reduce(source.Uint64(), uint64(n-shrink*j)); ok {
			out[j] = int32(shrink*j) + int32(x)
			j++
		}
	}
	*s.source = source
}
