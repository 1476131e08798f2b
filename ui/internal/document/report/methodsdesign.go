package report

import (
	"fmt"
	"slices"
	"strconv"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// designPassages say which days the models are estimated on, and which are tested.
func designPassages(all cells) (passages []passage) {
	estimated := all.chosen(func(s settings.Settings) bool { return settings.Modelled(s) && !settings.Truthful(s) })
	sizes := func(some cells) string {
		return some.spell(func(s settings.Settings) string { return strconv.Itoa(s.EffectiveSpec().Window) })
	}
	if rolling := estimated.chosen(settings.Window.Applies); len(rolling) > 0 {
		passages = append(passages, passage{text: "Every forecast is out of sample. It rests on a rolling window of the W returns before " +
			"its day, with W = " + sizes(rolling) + ", and on nothing later." + format.Prefixed(" ", refitting(rolling))})
		if len(rolling.chosen(func(s settings.Settings) bool { return s.Scaled(settings.ByOverlap) })) > 0 {
			passages = append(passages, passage{text: "Where those returns overlap, each is of a whole holding period, so they reach further back."})
		}
	}
	if once := estimated.chosen(func(s settings.Settings) bool { return !s.FitTo.Open() }); len(once) > 0 {
		const text = "Each model is estimated once, on all W = %s returns up to %s, and is tested out of sample on days after that. " +
			"The window, below, is that estimation sample. %s"
		moving := "keeps its parameters, but its recursion runs each day through the latest W returns"
		passages = append(passages, passage{text: fmt.Sprintf(text, sizes(once), once.spell(settings.FitTo.Get), afterFitting(once, moving))})
	}
	if ahead := estimated.chosen(func(s settings.Settings) bool { return s.LooksAhead }); len(ahead) > 0 {
		const text = "The study is in sample: each model is estimated once, on the W = %s tested days themselves. It therefore looks ahead, " +
			"and the tests measure fit and not the power to forecast. The window, below, is that whole sample. %s"
		moving := "keeps its parameters, and its recursion starts on the first day and steps through the sample"
		passages = append(passages, passage{text: fmt.Sprintf(text, sizes(ahead), afterFitting(ahead, moving))})
	}
	if limited := all.chosen(func(s settings.Settings) bool { return s.Days > 0 }); len(limited) > 0 {
		const text = "Only the first %s %ss of the range are tested."
		passages = append(passages, passage{text: fmt.Sprintf(text, limited.spell(settings.Days.Get), limited.first().Noun())})
	}
	if matched := all.chosen(func(s settings.Settings) bool { return s.Days == settings.DaysOfWindow }); len(matched) > 0 {
		const text = "Each window is tested on the first W %ss of the range, so windows of different lengths are judged on different samples."
		passages = append(passages, passage{text: fmt.Sprintf(text, matched.first().Noun())})
	}
	return passages
}

func refitting(rolling cells) string {
	fitted := rolling.chosen(settings.Refit.Applies)
	if len(fitted) == 0 {
		return ""
	}
	switch every := fitted.first().Settings.Spec.Refit; every {
	case 1:
		return "Any fitted parameter is estimated afresh each day."
	case model.RefitNever:
		return "Any fitted parameter is estimated once, on the first window of the data, and then held while the window moves."
	default:
		return fmt.Sprintf("Any fitted parameter is estimated every %d days, and held in between while the window moves.", every)
	}
}

// afterFitting says which of the models that are estimated once give a constant VaR, and how the others move.
func afterFitting(once cells, moving string) string {
	titles := func(constant bool) string {
		some := once.chosen(func(s settings.Settings) bool { return s.EffectiveSpec().Constant() == constant })
		return some.spell(func(s settings.Settings) string { return s.Model().Title })
	}
	var sentences []string
	if constant := titles(true); constant != "" {
		sentences = append(sentences, "A model without a recursion ("+constant+") then gives one constant VaR")
	}
	if others := titles(false); others != "" {
		sentences = append(sentences, "A recursive model ("+others+") "+moving)
	}
	return format.Sentences(sentences...)
}

// ownPassages are about forecasts that came with the data.
func ownPassages(all cells) []passage {
	own := all.chosen(func(s settings.Settings) bool { return !settings.Modelled(s) })
	if len(own) == 0 {
		return nil
	}
	missing := "is left out"
	if own.first().Settings.EffectiveInput().Missing == settings.Exception {
		missing = "counts as an exception"
	}
	const text = "The forecasts in %s come with the data, and are tested as they stand. The study cannot tell how they were made, " +
		"nor whether they used only the past. A day that lacks its outcome or its VaR %s."
	return []passage{{text: fmt.Sprintf(text, own.spell(settings.VaRColumn.Get), missing)}}
}

// holdingPassages say how the models get from one day to a holding period.
func holdingPassages(modelled cells) []passage {
	byScaling := modelled.chosen(settings.Periodic).by(func(cell session.Cell) string { return cell.Settings.Spec.Scaling })
	return slices.Concat(byScaling...).passages(func(r *session.Result) []passage {
		spec, outcome := r.Settings.Spec, "A period's return is the sum of its days'"
		switch {
		case r.Subject.Instrument != nil:
			outcome = "The instrument is held through the period, and what follows applies to its risk factor"
		case r.Subject.Holdings != nil:
			outcome = "Over a period each asset's returns compound, and the holdings that it starts with are kept"
		case r.Subject.Returns == data.Simple:
			outcome = "Over a period the asset's returns compound"
		}
		const text = "Each forecast covers h = %d days. The data are cut into periods of that length, which do not overlap and are counted " +
			"back from the last day. %s. The tests below count periods where they say days."
		passages := []passage{{text: fmt.Sprintf(text, spec.Holding, outcome)}}
		switch spec.Scaling {
		case settings.ByPaths:
			const paths = "By simulation, the model is run forwards through the period on N = %d paths, from the seed %d. Each simulated day " +
				"is drawn from the model's distribution and moves any recursion on, as a real day would. The VaR is −Q and the ES is −M " +
				"of the paths' returns."
			return append(passages, passage{text: fmt.Sprintf(paths, spec.Paths, spec.RandomSeed())})
		case settings.ByOverlap:
			return append(passages, passage{text: "With overlapping returns, historical simulation is applied to past returns of h days, " +
				"one ending on each day. Neighbours share all their days but one, so they hold far less information than their number suggests."})
		}
		return append(passages, squareRootPassages(r)...)
	})
}

func squareRootPassages(r *session.Result) []passage {
	passages := []passage{{
		"The square-root rule scales the VaR of the period's first day, and the ES likewise. It is exact only for independent normal days " +
			"of constant volatility. With μ the model's mean for that day, or zero if it has none,",
		`\mathrm{VaR}^{(h)} = \sqrt{h}\,(\mathrm{VaR} + \mu) - h\mu.`,
	}}
	spec := r.Settings.EffectiveSpec()
	if spec.Mean == "ar1" {
		passages = append(passages, passage{
			"An autoregressive mean fades, and passes each shock on, so that the rule becomes",
			`\mathrm{VaR}^{(h)} = (\mathrm{VaR} + \mu)\sqrt{\sum_{k=1}^{h}\left(\frac{1-\phi^k}{1-\phi}\right)^2}` +
				` - h\bar{r} - (\mu - \bar{r})\frac{1-\phi^h}{1-\phi}.`,
		})
	}
	if spec.Mean == "ar1" || spec.Mean == "sample" || spec.Model == "mc" && spec.Covariance != "ewma" {
		passages = append(passages, passage{text: "Where one day's VaR is a loss, the mean is not allowed to turn the period's into a gain."})
	}
	if r.Subject.Returns == data.Simple && r.Subject.Instrument == nil {
		passages = append(passages, passage{text: "A simple return is turned into a log return for this rule, and back, " +
			"unless the position is both long and short."})
	}
	return passages
}
