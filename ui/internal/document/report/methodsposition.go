package report

import (
	"fmt"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// positionPassages define the return r, by each kind of position that the study has.
func positionPassages(all cells) []passage {
	passages := all.passages(func(r *session.Result) []passage {
		switch {
		case r.Subject.Instrument != nil:
			return instrumentPassages(r)
		case r.Subject.Simulation != nil:
			return marketPassages(r)
		case r.Subject.Holdings != nil:
			return portfolioPassages(r)
		}
		return assetPassages(r)
	})
	return append(passages, all.passages(func(r *session.Result) (notes []passage) {
		if r.Settings.Side == settings.Short && r.Subject.Holdings == nil {
			notes = append(notes, passage{text: "The position is short, so from here on r has the opposite sign: a rise is a loss."})
		}
		if noun := r.Subject.Noun(); noun != "day" {
			notes = append(notes, passage{text: "The data are not daily. Wherever this section says a day, it means one " + noun + "."})
		}
		return notes
	})...)
}

func assetPassages(r *session.Result) []passage {
	switch subject := r.Subject; {
	case subject.Prices == nil && subject.Relative():
		return []passage{{text: fmt.Sprintf("The return r of day t is given in the data, and is taken to be a %s return.", subject.Returns)}}
	case subject.Prices == nil:
		return []passage{{text: "The outcome r of day t, called its return below, is the profit or loss in money that the data give."}}
	case subject.Returns == data.Diff:
		return []passage{{"The outcome r of day t, called its return below, is the change in the price P:", `r_t = P_t - P_{t-1}.`}}
	case subject.Returns == data.Simple:
		return []passage{{"The return r of day t is the simple return of the price P:", `r_t = \frac{P_t}{P_{t-1}} - 1.`}}
	}
	return []passage{{"The return r of day t is the log return of the price P:", `r_t = \ln P_t - \ln P_{t-1}.`}}
}

func marketPassages(r *session.Result) []passage {
	const text = "The log return r of day t is simulated from the seed %d, so its true distribution is known. " +
		"With σ the volatility and z the standardised shock, the market is as follows: %s."
	return []passage{{text: fmt.Sprintf(text, r.Settings.Spec.RandomSeed(), r.Subject.Simulation.Market.Formula)}}
}

func portfolioPassages(r *session.Result) []passage {
	var amounts []string
	for _, holding := range r.Subject.Holdings {
		amount := holding.Amount
		if r.Settings.Side == settings.Short {
			amount = -amount
		}
		amounts = append(amounts, format.Money(amount)+" in "+holding.Name)
	}
	upkeep := "It is never rebalanced, so the holdings drift with the prices."
	if r.Settings.Rebalance == settings.Daily {
		upkeep = "It is rebalanced to these holdings every day."
	}
	passages := []passage{{
		"On the first date that its assets share, the position holds " + format.AllOf(amounts) + ". " + upkeep +
			" With V the money held in asset j going into day t (negative if short) and R that asset's simple return, " +
			"the weights w and the return r are shares of the gross exposure:",
		`w_{j,t} = \frac{V_{j,t}}{\sum_k |V_{k,t}|}, \qquad r_t = \sum_j w_{j,t} R_{j,t}.`,
	}}
	if settings.Modelled(r.Settings) {
		passages = append(passages, passage{text: "A model sees the assets' past returns under the weights of the day that it forecasts."})
	}
	if settings.Modelled(r.Settings) && r.Settings.EffectiveSpec().Constant() {
		passages = append(passages, passage{text: "A constant VaR, however, is that of the weights at the end of the estimation sample."})
	}
	return passages
}

func measurePassages(all cells) []passage {
	levels := all.spell(func(s settings.Settings) string { return format.Level(s.Confidence) })
	return []passage{{
		"The Value at Risk (VaR) at the confidence 1 − p is the loss that is exceeded with probability p, and the Expected Shortfall (ES) " +
			"is the mean loss beyond it. Both are written as positive losses. This study sets the confidence to " + levels + ".",
		`\Pr(r_t < -\mathrm{VaR}_t) = p, \qquad \mathrm{ES}_t = -\mathrm{E}[\, r_t \mid r_t \le -\mathrm{VaR}_t \,].`,
	}}
}
