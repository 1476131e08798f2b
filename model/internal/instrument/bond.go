package instrument

import "math"

// LeastYield keeps a discount factor finite, whatever a model draws.
const LeastYield = -0.5

// coupons counts a bond's, which are paid twice a year.
func (t Terms) coupons() float64 { return math.Round(2 * t.Maturity) }

// annuity is the worth of 1 at the end of each of some half years, (1 - vⁿ)/(y/2) with v = 1/(1 + y/2). A bond that was
// bought at par is worth 1 - Δy/2 times that, since only its coupons' gap to the new yield counts.
func annuity(yield, payments float64) float64 {
	rate := max(yield, LeastYield) / 2
	if rate == 0 {
		return payments
	}
	return -math.Expm1(-payments*math.Log1p(rate)) / rate
}

// bondQuote is that of a bond at par. Its duration is half the annuity, and its convexity minus that's slope: Σk·vᵏ⁺¹/2.
func (t Terms) bondQuote(yield float64) Quote {
	q, discount := Quote{Price: 1, Delta: -annuity(yield, t.coupons()) / 2}, 1/(1+yield/2)
	for k, factor := 1.0, discount*discount; k <= t.coupons(); k, factor = k+1, factor*discount {
		q.Gamma += k * factor / 2
	}
	return q
}
