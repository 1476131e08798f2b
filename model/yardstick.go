package model

import (
	"math"
	"slices"

	"varscope/model/internal/dist"
	"varscope/model/internal/numeric"
	"varscope/model/internal/order"
	"varscope/model/internal/volatility"
)

// Stray is a forecast that is out of all proportion to two plain yardsticks, of the same window and confidence.
type Stray struct {
	Day      int
	VaR      float64
	EWMA     float64 // the VaR of RiskMetrics
	Quantile float64 // that of historical simulation
	Cause    Cause
}

// Cause is the part of a model that led a forecast astray.
type Cause int

// The causes.
const (
	ByVolatility Cause = iota + 1 // the volatility's recursion
	ByTail                        // the distribution that it is multiplied by
	ByMean                        // the forecast mean
	ByOldFit                      // parameters that were fitted once, on earlier days
	ByZeros                       // a window full of zeros
	ByFewDays                     // a VaR that a few days of the window decide
)

// strayFactor is how far a VaR may be from the nearer yardstick. After one wild day, ARCH with α = 1 has 1/√0.06 ≈ 4 times EWMA's σ.
const strayFactor = 4

// distance grows as the forecast is further off, in either direction.
func (s Stray) distance() float64 {
	if high := max(s.EWMA, s.Quantile); s.VaR > high {
		return 1 - high/s.VaR
	}
	return 1 - s.VaR/max(min(s.EWMA, s.Quantile), 1e-300)
}

// strays is the one guard for all models. A portfolio's yardsticks are of its own past returns.
func (f *Fitted) strays(forecast Forecast, thin []bool) (found []finding) {
	if findModel(f.spec.Model).isYardstick && (!f.spec.Once || f.looksAhead()) {
		return nil
	}
	// Near the median a VaR is about zero, and ratios mean nothing. There it is only held to the upper limit of a 90% VaR.
	p := numeric.Complement(forecast.confidence)
	inTail, p := p <= 0.1, min(p, 0.1)
	quantiles, variances := f.yardsticks(p)
	normal, fatness := -dist.Normal{}.Quantile(p), 1.0
	if f.spec.tail().Name != "normal" { // far out, a sound tail may be well above the normal
		fatness = max(-dist.StudentsT{DF: 3}.Quantile(p)/normal, 1)
	}

	for day, valueAtRisk := range forecast.VaR {
		s := Stray{Day: day, VaR: valueAtRisk, EWMA: normal * math.Sqrt(variances[day]), Quantile: quantiles[day]}
		low, high := min(s.EWMA, s.Quantile), max(fatness*s.EWMA, s.Quantile)
		concern, yardstick := VaRTooHigh, high
		switch {
		case valueAtRisk > strayFactor*high && valueAtRisk > 1e-14:
		case !inTail || low < 0 || valueAtRisk >= low/strayFactor:
			continue
		case valueAtRisk < 0:
			concern, yardstick = VaRIsGain, low
		default:
			concern, yardstick = VaRTooLow, low
		}
		s.Cause = f.blame(forecast, day, yardstick, normal)
		if s.Cause != ByMean && thin != nil && thin[f.windowOf(day)] {
			s.Cause = ByZeros
		}
		found = append(found, finding{concern, day, new(s)})
	}
	return found
}

// yardsticks returns each day's VaR by historical simulation, and its EWMA variance.
func (f *Fitted) yardsticks(p float64) (quantiles, variances []float64) {
	size, returns := f.spec.Window, f.position.returns
	if f.looksAhead() {
		variances = stepThrough(volatility.Fallback, Spec{Mean: "zero"}.sampleWindow(returns, 0, 0, false))
		return slices.Repeat([]float64{historicalVaR(returns, p)}, len(variances)), variances
	}
	variances, _ = volatility.Fallback.(volatility.Roller).Roll(returns, size, false)
	quantiles = make([]float64, len(variances))
	slideQuantile(returns, size, order.Linear.At(size, p), quantiles, nil)
	return quantiles, variances
}

// blame finds the part of a day's forecast that does most to take it away from a yardstick. normal is the normal's -q.
func (f *Fitted) blame(forecast Forecast, day int, yardstick, normal float64) Cause {
	away := func(from, to float64) float64 { return math.Abs(math.Log(max(to, 1e-300) / max(from, 1e-300))) }
	loss, neverRefitted := forecast.VaR[day], day > 0 && f.spec.Refit == RefitNever && f.spec.Uses("refit") && !f.looksAhead()
	m, _ := f.filteredOn(day)
	switch {
	case forecast.mean != nil && away(loss+forecast.mean[day], loss) > away(yardstick, loss+forecast.mean[day]):
		return ByMean
	case f.spec.Constant() && !f.looksAhead(), m == nil && neverRefitted:
		return ByOldFit
	case m == nil:
		return ByFewDays
	case forecast.mean != nil:
		loss += forecast.mean[day]
	}
	asNormal := normal * forecast.params(day)[0].Value // σ comes first
	switch {
	case loss < 0 || away(asNormal, loss) > away(yardstick, asNormal):
		return ByTail
	case neverRefitted && f.spec.Can().FitsVolatility:
		return ByOldFit
	}
	return ByVolatility
}
