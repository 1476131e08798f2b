package backtest

import (
	"math"
	"sort"

	"varscope/model/internal/numeric"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

var (
	kupiecTest   = Test{Key: "kupiec", Topic: HowMany, Name: "Kupiec", Question: "Is the count right?"}
	binomialTest = Test{Key: "binomial", Topic: HowMany, Name: "Binomial", Question: "Is the count right? (by z)"}
)

// Kupiec is the proportion-of-failures test: 2[x·ln(x/np) + (n-x)·ln((n-x)/(n(1-p)))] is χ²(1).
type Kupiec struct {
	Test
	// Least and Most bound the counts that are not rejected. Least exceeds Most if all are.
	Least, Most int
	// ExactPValue is the binomial probability of a statistic at least as large.
	ExactPValue float64

	days int
}

// KupiecTest tests a count of exceptions in so many days, at a level such as 0.95.
func KupiecTest(days, exceptions int, confidence, level float64) Kupiec {
	p := numeric.Complement(confidence)
	test := func(x int) Test { return kupiecTest.judge(kupiec(days, x, p), level) }
	k := Kupiec{Test: test(exceptions), days: days}
	k.Least, k.Most = countsWhere(days, p, func(x int) bool { return !test(x).Reject })
	least, most := countsWhere(days, p, func(x int) bool { return kupiec(days, x, p).value < k.Statistic-1e-9 })
	k.ExactPValue = outside(days, least, most, p)
	k.Test = k.withExact(k.ExactPValue, level)
	return k
}

// RejectionRate is how often the test would reject a model whose true exception rate
// is rate: the type I error at the promised rate, and the power at any other.
func (k Kupiec) RejectionRate(rate float64) float64 {
	return outside(k.days, k.Least, k.Most, min(rate, 1))
}

func kupiec(n, x int, p float64) statistic {
	return statistic{value: deviance(x, float64(n)*p) + deviance(n-x, float64(n)*(1-p)), df: 1}
}

// countsWhere finds the range of counts around np for which near holds.
func countsWhere(n int, p float64, near func(x int) bool) (least, most int) {
	below := int(float64(n) * p) // the statistic falls up to here and rises after
	least = sort.Search(below+1, near)
	most = below + sort.Search(n-below, func(i int) bool { return !near(below + 1 + i) })
	return least, most
}

// outside is the binomial probability of a count below least or above most.
func outside(n, least, most int, p float64) float64 {
	if least > most {
		return 1
	}
	return min(atMost(n, least-1, p)+atMost(n, n-most-1, 1-p), 1)
}

// atMost is the binomial distribution function.
func atMost(n, x int, p float64) float64 {
	switch {
	case x < 0:
		return 0
	case x >= n:
		return 1
	}
	return mathext.RegIncBeta(float64(n-x), float64(x+1), 1-p)
}

func binomial(h hits, level float64) Test {
	expected := float64(h.n) * h.p
	z := (float64(len(h.days)) - expected) / math.Sqrt(expected*(1-h.p))
	away := math.Abs(float64(len(h.days)) - expected)
	least, most := countsWhere(h.n, h.p, func(x int) bool { return math.Abs(float64(x)-expected) < away-1e-9 })
	return binomialTest.conclude(z, 2*distuv.UnitNormal.CDF(-math.Abs(z)), level).withExact(outside(h.n, least, most, h.p), level)
}
