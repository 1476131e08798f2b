package report

import (
	"strings"

	"varscope/model"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// tailFormulas describe each value of --dist, given the cells that use it.
var tailFormulas = map[string]func(cells) []passage{
	"normal": always("Under the normal distribution, with Φ its distribution function and f its density,",
		`q = \Phi^{-1}(p), \qquad \bar{q} = -\frac{f(q)}{p}.`),
	"t": studentPassages,
	"empirical": always("The empirical distribution is that of the window's standardised shocks. "+
		"With a moving volatility, this is filtered historical simulation:", `q = Q(z_1, \dots, z_W), \qquad \bar{q} = M(z_1, \dots, z_W).`),
	"evt": always("Following "+cite("es_residual")+", extreme value theory fits a generalised Pareto distribution by maximum likelihood to "+
		"the k largest standardised losses, a tenth of the window rounded up. The threshold u is the next largest, s is the scale, and "+
		"the shape ξ lies between −0.9 and 0.95. At a confidence of 90% or less, Q and M of the shocks are used instead.",
		`-q = u + \frac{s}{\xi}\left[\left(\frac{pW}{k}\right)^{-\xi} - 1\right], \qquad -\bar{q} = \frac{-q + s - \xi u}{1 - \xi}.`),
	"nig": always("The normal inverse Gaussian (NIG) distribution is fitted by maximum likelihood, with tail weight α, skew β, scale δ and "+
		"location m. With K the modified Bessel function of the second kind, its density is",
		`f(z) \propto \frac{K_1(\alpha s)}{s} \exp\left(\beta (z - m)\right), \qquad s = \sqrt{\delta^2 + (z - m)^2}.`),
	"hyperbolic": always("The hyperbolic distribution is fitted by maximum likelihood, with tail weight α, skew β, scale δ and location m. "+
		"Its density is", `f(z) \propto \exp\left(\beta (z - m) - \alpha \sqrt{\delta^2 + (z - m)^2}\right).`),
	"stable": always("The stable distribution, in the S0 form, has the index α between 1.1 and 2, a skew β, a scale s and a location m. "+
		"They are estimated by the regression of "+cite("stable")+" on the characteristic function, whose modulus at u is",
		`\left| \mathrm{E}\left[\exp(\mathrm{i} u z)\right] \right| = \exp\left(-|s u|^{\alpha}\right).`),
	"skewt": always("The skewed t of "+cite("skewt")+" is fitted by maximum likelihood. Here g is the density of a t with ν degrees of "+
		"freedom and unit variance, and m and s give z a mean of 0 and a variance of 1. A skew ξ below 1 lengthens the tail of losses:",
		`f(z) = \frac{2s}{\xi + 1/\xi}\, g\left(y\, \xi^{-\mathrm{sign}(y)}\right), \qquad y = s z + m.`),
	"mixture": always("A mixture of two normals, with means m and standard deviations s, is fitted by maximum likelihood. The second is the "+
		"wider, and has the weight π. With Φ the normal distribution function,",
		`F(z) = (1 - \pi)\, \Phi\left(\frac{z - m_1}{s_1}\right) + \pi\, \Phi\left(\frac{z - m_2}{s_2}\right).`),
	"kernel": always("The kernel estimate puts a normal distribution Φ of width b around each of the window's standardised shocks, "+
		"whose standard deviation is s and whose interquartile range is IQR:",
		`F(z) = \frac{1}{W} \sum_{i=1}^{W} \Phi\left(\frac{z - z_i}{b}\right), \qquad `+
			`b = 0.9 \min\left(s, \frac{\mathrm{IQR}}{1.34}\right) W^{-1/5}.`),
	"cornish-fisher": always("The expansion of "+cite("cornish-fisher")+" corrects the normal p-quantile x by the skewness S and the excess "+
		"kurtosis K of the standardised shocks. The fit counts as failed unless q increases with x throughout the tail:",
		`q = x + \frac{x^2 - 1}{6} S + \frac{x^3 - 3x}{24} K - \frac{2x^3 - 5x}{36} S^2.`),
	"bootstrap": always("The bootstrap averages the empirical estimates over all resamples z* of the window's standardised shocks. "+
		"That mean has a closed form, so nothing is drawn at random:",
		`q = \mathrm{E}\left[Q(z^{*}_1, \dots, z^{*}_W)\right], \qquad \bar{q} = \mathrm{E}\left[M(z^{*}_1, \dots, z^{*}_W)\right].`),
}

func tailPassages(modelled cells) (passages []passage) {
	for _, group := range modelled.chosen(settings.Dist.Applies).by(func(cell session.Cell) string { return cell.Settings.Spec.Dist }) {
		passages = append(passages, tailFormulas[group[0].Settings.Spec.Dist](group)...)
	}
	if len(modelled.chosen(func(s settings.Settings) bool { return settings.Dist.Applies(s) && s.Spec.Dist != "normal" })) > 0 {
		passages = append(passages, passage{text: "Where a distribution cannot be fitted, the normal stands in, and a notice counts those days."})
	}
	return passages
}

func studentPassages(c cells) []passage {
	const law = "Student's t has ν degrees of freedom, the density g and the p-quantile τ. "
	passages := c.passages(func(r *session.Result) []passage {
		if r.Settings.Spec.TScale == "raw" {
			return []passage{{
				law + "It is used raw, without rescaling to unit variance. So σ acts as its scale, and the forecast's variance is " +
					"ν/(ν − 2) times σ², which raises the VaR:",
				`q = \tau, \qquad \bar{q} = -\frac{g(\tau)}{p} \cdot \frac{\nu + \tau^2}{\nu - 1}.`,
			}}
		}
		return []passage{{
			law + "It is scaled to unit variance, so that σ remains the standard deviation:",
			`q = \tau \sqrt{\frac{\nu - 2}{\nu}}, \qquad ` +
				`\bar{q} = -\frac{g(\tau)}{p} \cdot \frac{\nu + \tau^2}{\nu - 1} \sqrt{\frac{\nu - 2}{\nu}}.`,
		}}
	})
	var ways []string
	if len(c.chosen(func(s settings.Settings) bool { return s.Spec.DF == 0 })) > 0 {
		ways = append(ways, "estimated between 2.1 and 200, by maximising the likelihood of the standardised shocks under the t of unit variance")
	}
	if len(c.chosen(func(s settings.Settings) bool { return s.Spec.DF == model.DFMoments })) > 0 {
		ways = append(ways, "set to 4 + 6/K, with K the excess kurtosis of the standardised shocks, and to 200 if that is less or K ≤ 0")
	}
	if fixed := c.chosen(func(s settings.Settings) bool { return s.Spec.DF > 0 }); len(fixed) > 0 {
		ways = append(ways, "fixed at "+fixed.spell(settings.DF.Get))
	}
	return append(passages, passage{text: "The degrees of freedom are " + strings.Join(ways, "; or they are ") + "."})
}
