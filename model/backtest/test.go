package backtest

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Test is the outcome of one statistical test.
type Test struct {
	Key      string // stable, as in the JSON report
	Name     string
	Question string // what it asks; a rejection answers no

	// Undefined says why the sample has no statistic. If set, the fields below mean nothing.
	Undefined string
	Statistic float64
	PValue    float64
	Reject    bool

	// SimulatedPValue is the finite-sample p-value from simulating a correct model, or 0 if
	// there is none. With few exceptions it is to be trusted over a χ² one.
	SimulatedPValue float64
	SimulatedReject bool
	// Shape is the Weibull shape of the duration test, and otherwise 0.
	Shape float64
}

// statistic is a value that is χ²(df) under a correct model, or the reason why there is none.
type statistic struct {
	value     float64
	df        int
	undefined string
	shape     float64
}

// judge completes t with a χ² statistic.
func (t Test) judge(s statistic, level float64) Test {
	if t.Undefined = s.undefined; t.Undefined != "" {
		return t
	}
	t.Shape = s.shape
	value := max(s.value, 0) // rounding can leave a likelihood ratio just below zero
	return t.conclude(value, distuv.ChiSquared{K: float64(s.df)}.Survival(value), level)
}

func (t Test) conclude(statistic, pValue, level float64) Test {
	t.Statistic, t.PValue, t.Reject = statistic, pValue, pValue < probability(level)
	return t
}

// deviance is one cell of a likelihood ratio, 2·observed·ln(observed/expected), with 0·ln 0 = 0.
func deviance(observed int, expected float64) float64 {
	if observed == 0 {
		return 0
	}
	return 2 * float64(observed) * math.Log(float64(observed)/expected)
}
