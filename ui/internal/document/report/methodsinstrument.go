package report

import (
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// instrumentPassages define an instrument's gain, and the valuation that a cell's forecasts use.
func instrumentPassages(r *session.Result) []passage {
	held := r.Subject.Instrument
	opening := "The position is " + results.Terms(held) + ", bought afresh before each forecast and sold at the end of it. " +
		"Its gain r, called its return below, is a share of " + held.Base() + ". "
	passages := []passage{{
		opening + "With S the underlying's price, K the strike, s the implied volatility times the root of the years to run, and Φ the " +
			"normal distribution function, a call is priced after " + cite("black_scholes") + " without interest or dividends. A put is " +
			"worth K − S more, and a straddle is the two together:",
		`C = S\,\Phi(d) - K\,\Phi(d - s), \qquad d = \frac{\ln (S/K)}{s} + \frac{s}{2}.`,
	}}
	factor, formulas := "the underlying's log return", map[string]passage{
		"delta": {"The delta method uses the price's slope Δ, and the underlying's simple return x:", `r \approx \Delta x.`},
		"delta-gamma": {"Delta-gamma uses the price's slope Δ and curvature Γ in the underlying's simple return x, and the effect Θ of the " +
			"days that pass:", `r \approx \Delta x + \frac{1}{2} \Gamma x^2 + \Theta.`},
	}
	if held.IsBond() {
		passages = []passage{{
			opening + "It pays its yield y as a coupon, in N half-yearly parts. When the yield changes by x, and without the interest earned,",
			`r = -\frac{x}{y + x} \left[ 1 - \left( 1 + \frac{y + x}{2} \right)^{-N} \right].`,
		}}
		factor, formulas = "the change of yield", map[string]passage{
			"delta":       {"The delta method uses the modified duration D:", `r \approx -D x.`},
			"delta-gamma": {"Delta-gamma uses the modified duration D and the convexity C:", `r \approx -D x + \frac{1}{2} C x^2.`},
		}
	}
	formulas[settings.FullValuation] = passage{text: "Full revaluation prices the instrument anew under each move."}
	passages = append(passages, passage{text: "The models below are of the risk factor, " + factor + ". The VaR and the ES are those of the " +
		"gains that its forecast distribution implies under a valuation. The gain that tests them is always the full one."},
		formulas[r.Settings.Spec.Valuation])
	if r.ImpliedMoves() {
		passages = append(passages, passage{text: format.Sentences("Under full revaluation, a historical scenario also multiplies the " +
			"implied volatility by its own day's ratio. Every other forecast holds it still")})
	}
	return passages
}
