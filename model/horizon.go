package model

import "math"

// OverHorizon stretches one day's forecast over h days: the mean μ grows with h, and the loss
// measured from it with √h. The shortfall is NaN if the model has no ES.
func (f *Fitted) OverHorizon(forecast Forecast, day, horizon int) (valueAtRisk, shortfall float64) {
	root, drift := math.Sqrt(float64(horizon)), 0.0
	if forecast.mean != nil {
		drift = (float64(horizon) - root) * forecast.mean[day]
	}
	if forecast.ES == nil {
		return forecast.VaR[day]*root - drift, math.NaN()
	}
	return forecast.VaR[day]*root - drift, forecast.ES[day]*root - drift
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
