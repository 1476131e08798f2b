package backtest

// null is what chance makes of some statistics over one set of runs, by the key of each test. A run that has no statistic
// is left out, which conditions on having one, as the sample does.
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

// keptNulls takes at most 16 MB, since a null has at most four statistics of 1,999 runs.
var keptNulls = store[nullKey, null]{most: 256}

// column is room for one statistic of every run.
func column() []float64 { return make([]float64, 0, mostDraws) }

// appendDefined adds a run's statistic to a column, if the run has one.
func appendDefined(values []float64, s statistic) []float64 {
	if s.undefined != "" {
		return values
	}
	return append(values, s.value)
}
