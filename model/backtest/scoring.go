package backtest

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/numeric"
)

// FZ0 is the mean Fissler-Ziegel loss, which scores VaR and ES together; lower is better:
//
//	hit·(-r - VaR)/(p·ES) + VaR/ES + ln ES - 1
//
// It is undefined unless every day has a positive ES.
func (r *Result) FZ0() (loss float64, ok bool) {
	s := r.sample
	for day, es := range s.ES {
		if s.isMissing(day) {
			continue
		}
		if !(es > 1e-100) {
			return 0, false
		}
		loss += max(-s.Returns[day]-s.VaR[day], 0)/(r.hits.p*es) + s.VaR[day]/es + math.Log(es) - 1
	}
	return loss / float64(s.known()), s.ES != nil
}

// DieboldMariano tests whether two forecasts of the same days have the same quantile loss.
// The statistic is positive if r's is larger, and the p-value is two-sided. The variance
// is Newey and West's, with ⌊∛n⌋ lags, because the differences cluster as exceptions do.
func (r *Result) DieboldMariano(other *Result) Test {
	test := Test{Key: "diebold_mariano", Name: "Diebold-Mariano", Question: "Is the difference in loss only noise?"}
	if r.Days != other.Days || r.hits.p != other.hits.p {
		test.Undefined = "the days or the confidence differ"
		return test
	}
	n := r.Days
	differences := make([]float64, n)
	for day := range differences {
		differences[day] = r.sample.quantileLoss(day, r.hits.p) - other.sample.quantileLoss(day, r.hits.p)
	}
	mean, variance := numeric.Mean(differences), 0.0
	floats.AddConst(-mean, differences)
	lags := int(math.Cbrt(float64(n)) + 1e-9)
	for lag := -lags; lag <= lags; lag++ {
		apart := max(lag, -lag)
		variance += (1 - float64(apart)/float64(lags+1)) * floats.Dot(differences[apart:], differences[:n-apart]) / float64(n)
	}
	if !(math.Sqrt(variance) > 1e-10*r.QuantileLoss) {
		test.Undefined = "the difference in loss never varies"
		return test
	}
	z := mean / math.Sqrt(variance/float64(n))
	return test.conclude(z, 2*distuv.UnitNormal.CDF(-math.Abs(z)), r.level)
}
