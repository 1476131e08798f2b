package model

import "math"

// OverHorizon stretches one day's forecast over so many days, by the square-root rule.
// The shortfall is NaN if the model has no ES.
func (f *Fitted) OverHorizon(forecast Forecast, day, horizon int) (valueAtRisk, shortfall float64) {
	root := math.Sqrt(float64(horizon))
	if forecast.ES == nil {
		return forecast.VaR[day] * root, math.NaN()
	}
	return forecast.VaR[day] * root, forecast.ES[day] * root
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
