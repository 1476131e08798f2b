package backtest

import (
	"math"
	"slices"
	"sort"
)

// GapBin counts the gaps between exceptions that lasted from Shortest to Longest days.
type GapBin struct {
	Shortest, Longest int // Longest is 0 in the last bin, which has no end
	Seen              int
	Expected          float64 // of independent exceptions, whose gaps are geometric
}

// GapBins groups the gaps into at most so many bins, which a correct model fills about equally.
// It is nil with fewer than two exceptions.
func (r *Result) GapBins(most int) []GapBin {
	gaps, confidence := len(r.Exceptions)-1, r.sample.Confidence
	if gaps < 1 {
		return nil
	}
	// P(gap > d) = confidenceᵈ, so the i-th edge solves confidenceᵈ = 1 - i/most.
	edges := []int{0}
	for i := 1; i < most; i++ {
		days := math.Log(1-float64(i)/float64(most)) / math.Log(confidence)
		edges = append(edges, max(int(math.Round(days)), 1))
	}
	edges = slices.Compact(edges)
	bins := make([]GapBin, len(edges))
	for i, edge := range edges {
		chance := math.Pow(confidence, float64(edge))
		if i+1 < len(edges) {
			bins[i].Longest = edges[i+1]
			chance -= math.Pow(confidence, float64(edges[i+1]))
		}
		bins[i].Shortest = edge + 1
		bins[i].Expected = chance * float64(gaps)
	}
	for i := range gaps {
		bins[sort.SearchInts(edges, r.Exceptions[i+1]-r.Exceptions[i])-1].Seen++
	}
	return bins
}
