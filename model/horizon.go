package model

import "math"

// OverHorizon stretches one day's forecast over h days: the mean μ grows with h, and the loss measured from it with √h.
// The shortfall is NaN if the model has no ES. See [Forecast.Stretch] for the whole rule.
func (f *Fitted) OverHorizon(forecast Forecast, day, horizon int) (valueAtRisk, shortfall float64) {
	forecast.fitted = f.makerOf(forecast)
	s := forecast.Stretch(day, horizon)
	return s.VaR, s.ES
}

// Stretched is one day's forecast, taken over several days by the square-root rule.
type Stretched struct {
	VaR float64
	ES  float64 // NaN if the model has none
	// WithoutMean is the VaR that the rule gives if the mean is left out.
	WithoutMean float64
}

// Stretch applies the square-root rule to a day's forecast. An autoregressive mean fades over the days, and passes a share of
// each day's surprise on. Simple returns are stretched as log returns, so that a long position cannot lose more than it holds.
// A window's mean is too uncertain to promise a gain, so where one day's VaR or ES is a loss, neither grows into a gain.
// An instrument's loss does not follow the rule, so it gives NaN: see Spec.Holding instead.
func (f Forecast) Stretch(day, horizon int) Stretched {
	s := Stretched{VaR: f.VaR[day], ES: math.NaN()}
	if f.ES != nil {
		s.ES = f.ES[day]
	}
	if horizon == 1 {
		s.WithoutMean = s.VaR + f.meanOn(day)
		return s
	}
	if f.fitted.position.contract != nil {
		return Stretched{math.NaN(), math.NaN(), math.NaN()}
	}
	rule, oneDay := f.ruleOn(day, horizon), s
	s.VaR, s.ES = rule.stretch(s.VaR), rule.stretch(s.ES)
	rule.drift = 0
	s.WithoutMean = rule.stretch(oneDay.VaR)
	if oneDay.VaR > 0 || oneDay.ES > 0 {
		s.VaR, s.ES = max(s.VaR, min(oneDay.VaR, 0)), max(s.ES, 0)
	}
	return s
}

func (f Forecast) meanOn(day int) float64 {
	if f.mean == nil {
		return 0
	}
	return f.mean[day]
}

// squareRoot is the rule for one forecast and one horizon.
type squareRoot struct {
	mean, drift float64 // of one day, and of all
	spread      float64 // their standard deviation over one day's
	side        float64 // that simple returns compound on, or 0
}

// ruleOn returns that of h days from a day. With the window's mean m and the autocorrelation φ, day k has the mean
// m + (μ - m)·φᵏ⁻¹, and the surprise of the k-th day from the end counts 1 + φ + … + φᵏ⁻¹ times.
func (f Forecast) ruleOn(day, horizon int) squareRoot {
	spec, position, h, mean := f.fitted.spec, f.fitted.position, float64(horizon), f.meanOn(day)
	rule := squareRoot{mean: mean, drift: h * mean, spread: math.Sqrt(h), side: position.compoundingSide(f.fitted.periods().start(day))}
	if spec.Mean != "ar1" || !spec.Uses("mean") || spec.Holding > 1 {
		return rule
	}
	level, memory := spec.meanOn(position, day)
	var counts, variance float64
	for range horizon {
		counts = 1 + memory*counts
		variance += counts * counts
	}
	rule.drift, rule.spread = h*level+(mean-level)*counts, math.Sqrt(variance)
	return rule
}

// stretch turns one day's loss into that of all the days.
func (s squareRoot) stretch(loss float64) float64 {
	return s.asLog(loss, func(loss float64) float64 { return (loss+s.mean)*s.spread - s.drift })
}

// shrink turns the return of all the days into the one-day return that is as unlikely.
func (s squareRoot) shrink(r float64) float64 {
	return -s.asLog(-r, func(loss float64) float64 { return (loss+s.drift)/s.spread - s.mean })
}

// asLog applies a change to a loss, as a log return if it is a simple one.
func (s squareRoot) asLog(loss float64, change func(float64) float64) float64 {
	if s.side == 0 {
		return change(loss)
	}
	return -s.side * math.Expm1(-s.side*change(-s.side*math.Log1p(max(-s.side*loss, -1))))
}

// InMoney turns a VaR or ES into money, for a position worth value. For a [PnLAsset], value counts
// the units held. A log return x loses value·(1 - e⁻ˣ) if long, and value·(eˣ - 1) if short.
func (p Position) InMoney(loss, value float64) float64 {
	switch {
	case p.simple || p.inUnits:
		return value * loss
	case p.short:
		return value * math.Expm1(loss)
	}
	return -value * math.Expm1(-loss)
}
