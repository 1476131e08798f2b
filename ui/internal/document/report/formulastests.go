package report

import (
	"fmt"
	"slices"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

func coveragePassages(all cells) []passage {
	basel, middle := cite("1996"), all.first().Settings.Rules.Name(backtest.Yellow)
	if all.first().Settings.Rules == backtest.FRTB {
		basel = cite("frtb")
	}
	const zones = "The traffic light of the %s rests on the binomial probability of at most as many exceptions as were seen. " +
		"The zone is green if that is below 95%% or there is no exception, %s if it is below 99.99%%, and otherwise red. " +
		"It counts the last 250 days, or all if there are fewer, unless a table says otherwise."
	return []passage{{
		"An exception is a day that loses more than its VaR; I is 1 on such a day and otherwise 0. Under a correct model, exceptions are " +
			"independent and have the probability p. A test rejects at a p-value below " + format.Level(1-all.first().Settings.TestLevel) +
			". For x exceptions in n days, the test of " + cite("kupiec") + " has the likelihood ratio",
		`\mathrm{LR}_{\mathrm{uc}} = 2\left[ x \ln\frac{x}{np} + (n - x) \ln\frac{n - x}{n(1 - p)} \right].`,
	}, {
		text: "It objects to too few exceptions as well as to too many. Its usual p-value comes from the χ² distribution with one degree of " +
			"freedom, which is a poor guide when few are expected. Its exact p-value is the binomial probability of a ratio at least as large.",
	}, {text: fmt.Sprintf(zones, basel, middle)}}
}

// ran reports whether a test has a result for any cell.
func (s *study) ran(key string) bool {
	return slices.ContainsFunc(slices.Concat(s.grid.Tests...), func(t backtest.Test) bool { return t.Key == key && t.Undefined == "" })
}

func (s *study) multilevelPassages() []passage {
	if !s.ran(results.MultilevelKey) {
		return nil
	}
	return s.computed().passages(func(r *session.Result) []passage {
		var levels []string
		for _, level := range slices.Sorted(slices.Values(r.Settings.Levels.Values())) {
			levels = append(levels, format.Level(level))
		}
		const text = "The multilevel test of %s takes the VaRs at K = %d confidences together: %s. They cut the returns into K + 1 slices, " +
			"and each slice's count of days is set against the probability π that a correct model gives it:"
		return []passage{{
			fmt.Sprintf(text, cite("multilevel"), len(levels), format.AllOf(levels)),
			`\mathrm{LR}_{\mathrm{ml}} = 2 \sum_{j=0}^{K} n_j \ln\frac{n_j}{n \pi_j} \sim \chi^2(K).`,
		}}
	})
}

func timingPassages() []passage {
	return []passage{{
		"The independence test of " + cite("independence") + " asks whether an exception changes the chance of one on the next day. " +
			"It counts the n − 1 pairs of neighbouring days by the values i and j of I on the first and the second; " +
			"a dot is a sum over both values:",
		`\mathrm{LR}_{\mathrm{ind}} = 2 \sum_{i,j} n_{ij} \ln\frac{(n - 1)\, n_{ij}}{n_{i \cdot}\, n_{\cdot j}} \sim \chi^2(1).`,
	}, {
		"That test misses clusters whose days are not neighbours, so the burst test applies the scan statistic of " + cite("burst") +
			". A stretch of d days, at most 60 and at most n/2, holds k exceptions where c = xd/n are due. The highest score B of any " +
			"stretch with k > c is ranked among those of up to 1,999 samples in which the x exceptions fall on random days:",
		`B = \max\left[ k \ln\frac{k}{c} + (x - k) \ln\frac{x - k}{x - c} \right].`,
	}}
}

// verdictPassages describe the last of the three deciding tests, where there is an ES to test, and the verdict's rule.
func verdictPassages(all cells) (passages []passage) {
	third := "Without a forecast of the ES, their depth is not tested"
	if slices.ContainsFunc(all, func(cell session.Cell) bool { return cell.Result.Tested().ES != nil }) {
		third = "The ES residual test judges their depth"
		passages = append(passages, passage{
			"The ES residual test, after " + cite("es_residual") + ", asks whether the losses on the exceptions average their ES. " +
				"With s the standard deviation of the residuals u, the p-value of T is one-sided, from a bootstrap of the centred residuals. " +
				"It needs three exceptions:",
			`u_t = \frac{-r_t - \mathrm{ES}_t}{\mathrm{ES}_t}, \qquad T = \frac{\bar{u}}{s / \sqrt{x}}.`,
		})
	}
	const text = "The verdict rests on tests that were fixed beforehand. Kupiec's test judges the number of exceptions, and the burst test " +
		"their timing. %s. A model is rejected if an exact or simulated p-value of these is at most %s, and is in doubt if one is at most " +
		"%s. The first limit is a third of the second, so that three tests reject a correct model no more often than one would."
	size := 1 - all.first().Settings.TestLevel
	return append(passages, passage{text: fmt.Sprintf(text, third, format.Percent(size/3, 2), format.Level(size))})
}

// furtherTestPassages credit the tests that only the full table has.
func (s *study) furtherTestPassages() []passage {
	var sources []string
	for _, test := range [][2]string{
		{"haas", "haas"}, {"duration", "duration"}, {"dq", "caviar"}, {"berkowitz", "berkowitz"}, {"es_z2", "es_z2"}, {"es_de", "es_de"},
	} {
		if key, source := test[0], test[1]; s.ran(key) {
			sources = append(sources, cite(source))
		}
	}
	if sources == nil {
		return nil
	}
	return []passage{{text: "The table of every test adds others that have no part in the verdict, among them those of " +
		format.AllOf(sources) + "."}}
}

func rankingPassages(all cells) []passage {
	if !slices.ContainsFunc(all, func(cell session.Cell) bool { return cell.Rank > 1 }) {
		return nil
	}
	const ranked = "Models of one position, confidence and sample are ranked by the mean of a daily loss L, where lower is better. It is "
	const ofFZ0 = `\frac{I_t (-r_t - \mathrm{VaR}_t)}{p\, \mathrm{ES}_t} + \frac{\mathrm{VaR}_t}{\mathrm{ES}_t} + \ln \mathrm{ES}_t - 1.`
	const ofQuantile = `(p - I_t)(r_t + \mathrm{VaR}_t).`
	fz0 := "the FZ0 loss of " + cite("fz0") + ", which scores the VaR and the ES together:"
	loss, other := passage{ranked + "the quantile loss:", "L_t = " + ofQuantile}, passage{"The tables also give the mean of " + fz0, ofFZ0}
	if len(all.chosen(func(s settings.Settings) bool { return s.Loss == backtest.ByFZ0 })) > 0 {
		loss, other = passage{ranked + fz0, "L_t = " + ofFZ0}, passage{"The tables also give the mean of the quantile loss:", ofQuantile}
	}
	return []passage{loss, other, {
		"The two-sided test of " + cite("diebold_mariano") + " sets each model against the leader. With d the daily difference in loss and " +
			"γ its autocovariances, the variance is that of " + cite("newey_west") + ", and DM is referred to the standard normal:",
		`\mathrm{DM} = \frac{\bar{d}}{\sqrt{\hat{v} / n}}, \qquad ` +
			`\hat{v} = \gamma_0 + 2 \sum_{k=1}^{J} \left(1 - \frac{k}{J + 1}\right) \gamma_k, \qquad J = \lfloor n^{1/3} \rfloor.`,
	}, {
		text: "That test ignores that the leader was picked from the same data. The model confidence set (MCS) of " + cite("mcs") +
			" allows for it. It drops the worst model for as long as the largest standardised difference in loss is significant, by a " +
			"stationary bootstrap of 1,999 resamples with blocks of J days on average. Models with an MCS p-value above 0.10 remain.",
	}}
}
