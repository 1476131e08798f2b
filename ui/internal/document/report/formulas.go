package report

import (
	"fmt"
	"slices"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// modelFormulas describe each value of --model, given the cells that use it.
var modelFormulas = map[string]func(cells) []passage{
	"hs": always("Historical simulation takes the window's returns, numbered 1 to W, as equally likely outcomes of day t:",
		`\mathrm{VaR}_t = -Q(r_1, \dots, r_W), \qquad \mathrm{ES}_t = -M(r_1, \dots, r_W).`),
	"ewhs": func(c cells) []passage {
		return []passage{{
			"Age-weighted historical simulation gives a return of age i, with 0 for the newest, the probability π below, where λ = " +
				c.spell(decayOf) + ". These are added up from the worst return. The VaR is the loss at which they reach p, " +
				"and the ES is the weighted mean of the worst losses whose probabilities add up to exactly p.",
			`\pi_i = \frac{\lambda^i}{\sum_k \lambda^k}.`,
		}}
	},
	"sma": func(c cells) []passage {
		divisor := "W - 1"
		if c.first().Settings.Spec.Mean == "zero" {
			divisor = "W"
		}
		return []passage{{
			"The simple moving average (SMA) gives each of the window's shocks, numbered 1 to W, the same weight:",
			`\sigma_t^2 = \frac{1}{` + divisor + `} \sum_{i=1}^{W} e_i^2.`,
		}}
	},
	"ewma": func(c cells) []passage {
		return []passage{{
			"The exponentially weighted moving average (EWMA) of " + cite("ewma") + " discounts older days, here with λ = " + c.spell(decayOf) + ":",
			`\sigma_t^2 = \lambda \sigma_{t-1}^2 + (1 - \lambda) e_{t-1}^2.`,
		}}
	},
	"arch": always("The ARCH(1) model of "+cite("arch")+" reacts to the last shock alone, with ω > 0 and 0 ≤ α < 1:",
		`\sigma_t^2 = \omega + \alpha e_{t-1}^2.`),
	"garch": always("The GARCH(1,1) model of "+cite("garch")+" reverts to a long-run variance. It has ω > 0, α ≥ 0, β ≥ 0 and α + β < 1:",
		`\sigma_t^2 = \omega + \alpha e_{t-1}^2 + \beta \sigma_{t-1}^2.`),
	"gjr": always("The GJR-GARCH model of "+cite("gjr")+" lets a fall count for more than a rise. D is 1 on a day when the asset fell, "+
		"whichever side is held, and otherwise 0; α + γ/2 + β < 1:",
		`\sigma_t^2 = \omega + (\alpha + \gamma D_{t-1}) e_{t-1}^2 + \beta \sigma_{t-1}^2.`),
	"egarch": always("The EGARCH model of "+cite("egarch")+" is a recursion in the log variance. Here z has the sign of the asset's move, "+
		"whichever side is held, and E|z| is under the distribution that the fit assumes. The parameters are bounded, the more tightly "+
		"the shorter the window:",
		`\ln \sigma_t^2 = \omega + \alpha z_{t-1} + \gamma \left( |z_{t-1}| - \mathrm{E}|z| \right) + \beta \ln \sigma_{t-1}^2.`),
	"aparch": always("The APARCH model of "+cite("aparch")+" also estimates the power δ, between 0.1 and 4. Here e has the sign of the "+
		"asset's move, whichever side is held, and the recursion starts at the window's mean of |e| to that power:",
		`\sigma_t^{\delta} = \omega + \alpha \left( |e_{t-1}| - \gamma e_{t-1} \right)^{\delta} + \beta \sigma_{t-1}^{\delta}.`),
	"mc": func(c cells) []passage { return c.passages(monteCarloPassages) },
	"caviar": always("The symmetric absolute value CAViaR model of "+cite("caviar")+" is a recursion of the VaR itself, started at the "+
		"window's historical VaR. For each confidence, the coefficients b minimise the window's quantile loss. It gives no ES.",
		`\mathrm{VaR}_t = b_0 + b_1 \mathrm{VaR}_{t-1} + b_2 |r_{t-1}|, \qquad 0 \le b_1 \le 0.99, \quad b_2 \ge 0.`),
	"true": always("The true model estimates nothing. It uses the volatility σ that the simulated market had on the day, "+
		"and the distribution F of the position's standardised shocks:", `\mathrm{VaR}_t = -\sigma_t F^{-1}(p).`),
}

// always is the description of a model or a tail that has no options.
func always(text, formula string) func(cells) []passage {
	return func(cells) []passage { return []passage{{text, formula}} }
}

func decayOf(s settings.Settings) string { return format.Plain(s.Spec.WithDefaults().Lambda) }

// modelPassages describe the models without a volatility filter, and then the filters.
func modelPassages(modelled cells) []passage {
	describe := func(some cells) (passages []passage) {
		for _, group := range some.by(func(cell session.Cell) string { return cell.Settings.Spec.Model }) {
			passages = append(passages, modelFormulas[group[0].Settings.Spec.Model](group)...)
		}
		return passages
	}
	filters := modelled.chosen(settings.Dist.Applies)
	return slices.Concat(
		modelled.chosen(settings.Quantile.Applies).passages(quantilePassages),
		describe(modelled.chosen(func(s settings.Settings) bool { return !settings.Dist.Applies(s) })),
		filters.passages(filterPassages), describe(filters), fittingPassages(filters), filters.passages(covariancePassages))
}

// quantilePassages define Q and M, which every model that reads a sample shares.
func quantilePassages(r *session.Result) []passage {
	spec := r.Settings.Spec
	text, quantile := "interpolates between two ranks", `k = 1 + (N-1)p, \qquad Q = y_{(\lfloor k \rfloor)} + `+
		`(k - \lfloor k \rfloor)\left(y_{(\lfloor k \rfloor + 1)} - y_{(\lfloor k \rfloor)}\right)`
	mean := `\frac{1}{\lfloor k \rfloor} \sum_{i=1}^{\lfloor k \rfloor} y_{(i)}`
	if spec.Quantile == "order" {
		text, quantile, mean = "is the value of rank k", `k = \lceil Np \rceil, \qquad Q = y_{(k)}`, `\frac{1}{k} \sum_{i=1}^{k} y_{(i)}`
	}
	text = "For a sample of N values y, sorted from the lowest, the p-quantile Q " + text
	if spec.ES == "mass" {
		return []passage{
			{text + ":", quantile + "."},
			{"The tail mean M averages exactly Np of them, the last in part, and is never above Q:",
				`M = \frac{1}{Np} \sum_{i=1}^{\lceil Np \rceil} \min(1, Np - i + 1)\, y_{(i)}.`},
		}
	}
	return []passage{{text + ", and the tail mean M averages the values up to it:", quantile + `, \qquad M = ` + mean + "."}}
}

func monteCarloPassages(r *session.Result) []passage {
	spec := r.Settings.EffectiveSpec()
	moves := "log returns"
	if !r.Subject.Relative() {
		moves = "changes"
	}
	const text = "Monte Carlo simulation draws N = %d vectors x of the assets' %s for a day, from the seed %d, and revalues the position " +
		"under each. The VaR is −Q and the ES is −M of the simulated returns. With ε independent standard normal draws, and %s,"
	if spec.Covariance != "ewma" {
		return []passage{{
			fmt.Sprintf(text, spec.Paths, moves, spec.RandomSeed(), "μ and Σ the window's sample means and covariance"),
			`x = \mu + L\epsilon, \qquad L L^{\top} = \Sigma.`,
		}}
	}
	covariance := "Σ the exponentially weighted covariance of " + cite("ewma") + ", which has no mean, starts at the window's mean " +
		"cross-products and decays by λ = " + decayOf(r.Settings)
	return []passage{{
		fmt.Sprintf(text, spec.Paths, moves, spec.RandomSeed(), covariance),
		`x = L\epsilon, \qquad L L^{\top} = \Sigma_t = \lambda \Sigma_{t-1} + (1 - \lambda)\, x_{t-1} x_{t-1}^{\top}.`,
	}}
}

// meanFormulas are by the value of --mean.
var meanFormulas = map[string]passage{
	"zero":   {text: "A volatility model takes the mean to be zero, so μ = 0 and the shock e is the return itself."},
	"sample": {text: "The mean μ is that of the window, and the shock e is the return less that mean."},
	"relative": {text: "The shock e is the return less the window's mean. The VaR is measured from that mean and not from zero, " +
		"so μ = 0 in these formulas."},
	"ar1": {"The mean is autoregressive about the window's mean return, with φ the window's autocorrelation at lag 1:",
		`\mu_t = \bar{r} + \phi\,(r_{t-1} - \bar{r}), \qquad e_t = r_t - \mu_t.`},
}

func filterPassages(r *session.Result) []passage {
	return []passage{{
		"A volatility model forecasts a mean μ and a volatility σ. The shock e over its volatility is the standardised shock z, " +
			"which is taken to have the distribution function F, with the p-quantile q. Then",
		`\mathrm{VaR}_t = -(\mu_t + \sigma_t q), \qquad \mathrm{ES}_t = -(\mu_t + \sigma_t \bar{q}), \qquad ` +
			`q = F^{-1}(p), \quad \bar{q} = \mathrm{E}[\, z \mid z \le q \,].`,
	}, meanFormulas[r.Settings.Spec.Mean]}
}

// fittingPassages say where the recursions start, and how their parameters are found.
func fittingPassages(filters cells) (passages []passage) {
	if len(filters.chosen(func(s settings.Settings) bool { return s.Spec.Can().Recursion && s.Spec.Model != "aparch" })) > 0 {
		passages = append(passages, passage{text: "A recursion of the variance starts at the window's mean squared shock."})
	}
	fitted := filters.chosen(func(s settings.Settings) bool { return s.Spec.Can().FitsVolatility })
	if len(fitted) == 0 {
		return passages
	}
	joint := fitted.chosen(func(s settings.Settings) bool { return s.EffectiveSpec().Joint() })
	const twoStep = "f is the normal density, and any parameters of F are then fitted to the standardised shocks in a second step"
	how := "Here " + twoStep
	if len(joint) > 0 {
		tails := joint.spell(func(s settings.Settings) string { return s.Dist().Title })
		how = "In a joint fit (" + tails + "), f is the density of F, whose parameters are estimated with those of the volatility"
		if len(joint) < len(fitted) {
			how += ". In every other fit " + twoStep
		}
	}
	return append(passages,
		passage{"The parameters of a fitted volatility maximise the window's log-likelihood,",
			`\ell = \sum_{i} \left[ \ln f\left(e_i / \sigma_i\right) - \ln \sigma_i \right].`},
		passage{text: how + ". Should a fit fail, an EWMA with λ = 0.94 stands in for it, and a notice counts those days."})
}

// covariancePassages say where a filter takes a portfolio's variance from.
func covariancePassages(r *session.Result) []passage {
	switch spec := r.Settings.EffectiveSpec(); {
	case r.Subject.Holdings == nil:
		return nil
	case spec.Covariance == "harris":
		return []passage{{
			"For GARCH, the portfolio's variance comes from the covariance matrix Σ of " + cite("harris") + ". The model is fitted to each " +
				"asset, which gives the diagonal, and to the sum and the difference of each pair j, k. Negative eigenvalues of Σ are set to " +
				"zero. Any parameters of F are still fitted to the shocks of a GARCH model of the portfolio's own returns.",
			`\Sigma_{jk} = \frac{\sigma_{j+k}^2 - \sigma_{j-k}^2}{4}, \qquad \sigma_t^2 = w_t^{\top} \Sigma_t w_t.`,
		}}
	case spec.Can().FitsVolatility:
		return []passage{{text: r.Settings.Model().Title + " is fitted to the portfolio's own returns, and has no covariance matrix."}}
	}
	return []passage{{
		"A moving average of the portfolio's squared shocks is the variance-covariance method: " +
			"with Σ the same average of the products of the assets' shocks,",
		`\sigma_t^2 = w_t^{\top} \Sigma_t w_t.`,
	}}
}
