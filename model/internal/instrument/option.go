package instrument

import "math"

func normalCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// value is Black and Scholes's without interest or dividends: a call is S·Φ(d₁) - K·Φ(d₂), and a put K·Φ(-d₂) - S·Φ(-d₁),
// with d₁ = ln(S/K)/s + s/2, d₂ = d₁ - s and the spread s = σ√T.
func (t Terms) value(price, logMoneyness, spread float64) float64 {
	d1 := math.Copysign(math.Inf(1), logMoneyness) // at expiry
	if spread > 0 {
		d1 = logMoneyness/spread + spread/2
	}
	d2 := d1 - spread
	switch t.Kind {
	case Call:
		return price*normalCDF(d1) - t.Strike*normalCDF(d2)
	case Put:
		return t.Strike*normalCDF(-d2) - price*normalCDF(-d1)
	}
	return price*math.Erf(d1/math.Sqrt2) - t.Strike*math.Erf(d2/math.Sqrt2)
}

// optionQuote has Δ = Φ(d₁) for a call and -Φ(-d₁) for a put. Both have Γ = φ(d₁)/s, Θ = -σ²Γ/2 and a vega of φ(d₁)·√T.
func (t Terms) optionQuote(volatility float64) Quote {
	spread, logMoneyness := volatility*math.Sqrt(t.Maturity), -math.Log(t.Strike)
	d1 := logMoneyness/spread + spread/2
	density := math.Exp(-d1*d1/2) / math.Sqrt(2*math.Pi)
	q := Quote{Price: t.value(1, logMoneyness, spread)}
	switch t.Kind {
	case Call:
		q.Delta = normalCDF(d1)
	case Put:
		q.Delta = -normalCDF(-d1)
	default:
		q.Delta, density = math.Erf(d1/math.Sqrt2), 2*density
	}
	q.Gamma, q.Vega = density/spread, density*math.Sqrt(t.Maturity)
	q.Theta = -volatility * volatility * q.Gamma / 2
	return q
}
