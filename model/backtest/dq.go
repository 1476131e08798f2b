package backtest

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"varscope/model/internal/numeric"
)

var dynamicQuantileTest = Test{Key: "dq", Topic: When, joint: true, Name: "Dyn. quantile", Question: "Are they unpredictable?"}

// The columns of the regression's cross-products. Columns 1 to dqLags are the lagged hits.
const (
	dqLags     = 4
	dqHit      = 0
	dqConstant = dqLags + 1
	dqVaR      = dqLags + 2
	dqColumns  = dqLags + 3
)

// engleManganelli keeps no null, since its statistic depends on each day's VaR.
func engleManganelli(test Test, t *trial) Test {
	f := dynamicQuantile(t.sample)
	return ofHits(f, func(t *trial) null {
		values := column()
		t.simulate(func(h hits) { values = appendDefined(values, f(h)) })
		return null{test.Key: values}
	})(test, t)
}

// dynamicQuantile is Engle and Manganelli's: regress hit - p on a constant, four lags and
// the VaR, and Σfitted²/(p(1-p)) is χ² with the regressors' rank.
//
// Hits are mostly zero, so the cross-products are built from the exception days alone.
func dynamicQuantile(s Sample) func(hits) statistic {
	if len(s.VaR) < dqLags+dqColumns {
		return func(hits) statistic { return statistic{undefined: "it takes 11 days"} }
	}
	// Centring and scaling the VaR changes no fitted value, and keeps the rank test sound.
	scaled := slices.Clone(s.VaR[dqLags:])
	mean, varies := numeric.Mean(scaled), 0.0
	floats.AddConst(-mean, scaled)
	if norm := floats.Norm(scaled, 2); norm > 1e-9*max(mean, -mean)+1e-100 {
		floats.Scale(1/norm, scaled)
		varies = 1
	}
	return func(h hits) statistic {
		var c [dqColumns][dqColumns]float64 // the upper triangle
		c[dqConstant][dqConstant], c[dqVaR][dqVaR] = float64(len(scaled)), varies
		lone := 0.0 // exceptions that are far from the one before and from both ends, which all count alike
		for i, day := range h.days {
			if i > 0 && day-h.days[i-1] > dqLags && day+dqLags < h.n {
				lone++
				for lag, value := range (*[dqLags + 1]float64)(scaled[day-dqLags:]) {
					c[lag][dqVaR] += varies * value
				}
				continue
			}
			for lag := max(dqLags-day, 0); lag <= dqLags && day+lag < h.n; lag++ {
				c[lag][dqConstant]++
				c[lag][dqVaR] += varies * scaled[day+lag-dqLags]
				for j := i; j >= 0 && day+lag-h.days[j] <= dqLags; j-- {
					c[lag][day+lag-h.days[j]]++
				}
			}
		}
		for lag := range dqLags + 1 {
			c[lag][dqConstant] += lone
			c[lag][lag] += lone
		}
		return explained(&c, h.p)
	}
}

// explained sweeps the regressors out one by one, passing over any that the others determine.
func explained(c *[dqColumns][dqColumns]float64, p float64) (s statistic) {
	var target [dqColumns]float64 // each regressor times hit - p
	for i := 1; i < dqColumns; i++ {
		target[i] = c[dqHit][i] - p*c[min(i, dqConstant)][max(i, dqConstant)]
	}
	for i := 1; i < dqColumns; i++ {
		if c[i][i] < 1e-7 {
			continue
		}
		s.value += target[i] * target[i] / c[i][i] / (p * (1 - p))
		s.df++
		for j := i + 1; j < dqColumns; j++ {
			factor := c[i][j] / c[i][i]
			target[j] -= factor * target[i]
			for k := j; k < dqColumns; k++ {
				c[j][k] -= factor * c[i][k]
			}
		}
	}
	return s
}
