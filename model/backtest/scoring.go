package backtest

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/numeric"
)

// losses returns each day's, or nil if they are undefined. A missing day has none.
func (r *Result) losses(by Loss) []float64 {
	daily := make([]float64, r.Days)
	if !r.fillLosses(daily, 0, by) {
		return nil
	}
	return daily
}

// fillLosses gives those of the days from the first on, and reports whether they are defined.
func (r *Result) fillLosses(daily []float64, first int, by Loss) bool {
	s, p := &r.sample, r.hits.p
	if by == ByFZ0 && s.ES == nil {
		return false
	}
	var es, logES float64
	for i := range daily {
		switch day := first + i; {
		case s.isMissing(day):
			daily[i] = 0
		case by != ByFZ0:
			daily[i] = s.quantileLoss(day, p)
		case s.ES[day] > 1e-100:
			if es != s.ES[day] { // a historical ES seldom changes
				es, logES = s.ES[day], math.Log(s.ES[day])
			}
			daily[i] = max(-s.Returns[day]-s.VaR[day], 0)/(p*es) + s.VaR[day]/es + logES - 1
		default:
			return false
		}
	}
	return true
}

// FZ0 is the mean Fissler-Ziegel loss, which scores VaR and ES together; lower is better:
//
//	hit·(-r - VaR)/(p·ES) + VaR/ES + ln ES - 1
//
// It is undefined unless every day has a positive ES.
func (r *Result) FZ0() (loss float64, ok bool) {
	room := make([]float64, min(r.Days, 1<<14)) // used again and again, since fresh memory costs more than the losses do
	for first := 0; first < r.Days; first += len(room) {
		daily := room[:min(len(room), r.Days-first)]
		if !r.fillLosses(daily, first, ByFZ0) {
			return 0, false
		}
		loss += floats.Sum(daily)
	}
	return loss / float64(r.sample.known()), true
}

var dieboldMarianoTest = Test{Key: "diebold_mariano", Name: "Diebold-Mariano", Question: "Is the difference in loss only noise?"}

// DieboldMariano tests whether two forecasts of the same days have the same quantile loss.
// The statistic is positive if r's is larger, and the p-value is two-sided. The variance
// is Newey and West's, with ⌊∛n⌋ lags, because the differences cluster as exceptions do.
func (r *Result) DieboldMariano(other *Result) Test {
	if r.Days != other.Days || r.hits.p != other.hits.p {
		return dieboldMarianoTest.judge(statistic{undefined: "the days or the confidence differ"}, r.level)
	}
	if !r.CanRank() {
		return dieboldMarianoTest.judge(statistic{undefined: tooFewToRank}, r.level)
	}
	return dieboldMariano(r.losses(ByQuantile), other.losses(ByQuantile), r.level)
}

func cubeRoot(n int) int { return int(math.Cbrt(float64(n)) + 1e-9) }

func dieboldMariano(losses, others []float64, level float64) Test {
	n := len(losses)
	differences := floats.SubTo(make([]float64, n), losses, others)
	mean, variance := numeric.Mean(differences), 0.0
	floats.AddConst(-mean, differences)
	lags := cubeRoot(n)
	for lag := -lags; lag <= lags; lag++ {
		apart := max(lag, -lag)
		variance += (1 - float64(apart)/float64(lags+1)) * floats.Dot(differences[apart:], differences[:n-apart]) / float64(n)
	}
	if !(math.Sqrt(variance) > 1e-10*math.Abs(numeric.Mean(losses))) {
		return dieboldMarianoTest.judge(statistic{undefined: "the difference in loss never varies"}, level)
	}
	z := mean / math.Sqrt(variance/float64(n))
	return dieboldMarianoTest.conclude(z, 2*distuv.UnitNormal.CDF(-math.Abs(z)), level)
}
