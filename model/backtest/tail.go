package backtest

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// These tests judge the whole forecast distribution below the VaR, by the PIT.
var (
	berkowitzTest  = Test{Key: "berkowitz", Topic: HowDeep, joint: true, Name: "Berkowitz", Question: "Is the tail's shape right?"}
	tailMeanTest   = Test{Key: "es_de", Topic: HowDeep, joint: true, Name: "ES depth", Question: "As far out as forecast?"}
	tailMemoryTest = Test{Key: "es_de_independence", Topic: When, joint: true, Name: "ES clusters", Question: "Are deep losses unrelated?"}
)

// tailDays is the days whose PIT is below p, with those PITs.
type tailDays struct {
	hits
	pit   []float64
	floor float64 // the sample's CensoredBelow
}

// depth is Du and Escanciano's H = (p - pit)/p.
func (t *tailDays) depth(i int) float64 { return 1 - t.pit[i]/t.p }

// hasMemory reports whether memory can be tested. Without a day in the tail every H is the same, which would pass for perfect memory.
func (t *tailDays) hasMemory() bool { return len(t.days) > 0 }

// ofTail makes a test of a statistic of the tail. With df 0 that is standard normal, and the test two-sided; otherwise it is χ².
func ofTail(df int, f func(tailDays) float64) func(Test, *trial) Test {
	return func(test Test, t *trial) Test {
		switch {
		case t.sample.PIT == nil:
			test.Undefined = "there is no forecast distribution"
		case t.sample.LeastPIT >= t.hits.p, test.Key == berkowitzTest.Key && t.sample.CensoredBelow >= t.hits.p:
			test.Undefined = "the window is too short for a PIT so low"
		case t.Days <= 2*tailLags:
			test.Undefined = "it takes 11 days"
		case t.sample.Riskless():
			test.Undefined = "there is no risk"
		}
		if test.Undefined != "" {
			return test
		}
		tail := tailDays{hits: hits{n: t.hits.n, p: t.hits.p}, floor: t.sample.CensoredBelow}
		for day, pit := range t.sample.PIT {
			if pit < tail.p {
				tail.days, tail.pit = append(tail.days, day), append(tail.pit, pit)
			}
		}
		if test.Topic == When && !tail.hasMemory() {
			test.Undefined = "no PIT is in the tail"
			return test
		}
		observed := f(tail)
		if df == 0 {
			test = test.conclude(observed, 2*distuv.UnitNormal.Survival(math.Abs(observed)), t.level)
		} else {
			test = test.judge(statistic{value: observed, df: df}, t.level)
		}
		if t.batch {
			return test
		}
		r := rankAmong(t.tailNull()[test.Key], math.Abs(observed))
		test.SimulatedPValue, test.SimulatedReject = r.pValue(), r.rejects(t.level)
		return test
	}
}

// tailMean is √n·(mean H - p/2)/√(p(1/3 - p/4)).
func tailMean(t tailDays) float64 {
	sum, n := 0.0, float64(t.n)
	for i := range t.pit {
		sum += t.depth(i)
	}
	return math.Sqrt(n) * (sum/n - t.p/2) / math.Sqrt(t.p*(1.0/3-t.p/4))
}

const tailLags = 5

// tailMemory is n·Σρ² of H - p/2. Only the tail's days have an H, so the sums run over them alone.
func tailMemory(t tailDays) float64 {
	var products, singles [tailLags + 1]float64
	for i, day := range t.days {
		depth := t.depth(i)
		if day >= tailLags && day < t.n-tailLags {
			for lag := range singles {
				singles[lag] = singles[lag] + depth + depth
			}
		} else {
			for lag := range singles {
				if day >= lag {
					singles[lag] += depth
				}
				if day < t.n-lag {
					singles[lag] += depth
				}
			}
		}
		products[0] += depth * depth
		for j := i + 1; j < len(t.days) && t.days[j]-day <= tailLags; j++ {
			products[t.days[j]-day] += depth * t.depth(j)
		}
	}
	centre, sum := t.p/2, 0.0
	covariance := func(lag int) float64 { return (products[lag]-centre*singles[lag])/float64(t.n-lag) + centre*centre }
	for lag := 1; lag <= tailLags; lag++ {
		rho := covariance(lag) / max(covariance(0), 1e-30)
		sum += rho * rho
	}
	return float64(t.n) * sum
}
