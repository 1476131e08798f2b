package backtest

import (
	"fmt"
	"slices"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	r := c.Result
	const terms = "The %s Value at Risk (VaR) is a loss that should be exceeded in only %s of %ss. A %[3]s in which it is exceeded is an " +
		"exception. The Expected Shortfall (ES) is the average loss in such a %[3]s. A backtest asks whether the exceptions look as they should."
	sections := []rich.Section{
		rich.Titled("The words", fmt.Sprintf(terms, format.Level(r.Settings.Confidence), format.Level(1-r.Settings.Confidence), r.Noun()),
			"p-value\thow often a right model would look at least this bad, by luck alone. A small p speaks against the model. "+
				"It is not the chance that the model is right.",
			"window\tthe past days from which the model makes each day's VaR.",
			"long\tholding the asset, so that a fall is a loss. Short is the reverse."),
		rich.Titled("The marks",
			"stems\teach day's return, up or down from zero.",
			"the line\tthe VaR, drawn as a loss. Where a column holds many days it is their middle one, and the shade reaches their largest.",
			"▼\tan exception, at its depth. One inside the shade fell on a day with a smaller VaR than its neighbours'.",
			"▼ sum\tbars that count the exceptions in each column.",
			"↑ ↓\tsomething runs off the plot.",
			"┊ ▲\tthe day in hand. The sentence above the plot and the figures below it follow it. On a gauge, ▲ is the count.",
			"all\twhen zoomed in: all the exceptions, with the days on screen in brackets. The tests cover only those days."),
		results.ExplainSource(r, c.Day()),
		results.ExplainKupiec(r),
		results.ExplainBurst(r),
		rich.Titled("Too deep? The ES residual",
			"The model also forecast how large an exception would be on average: its ES. This test asks if the real ones were larger "+
				"than chance can explain. It takes three exceptions."),
		results.ExplainVerdict(r),
		results.ExplainBasel(r),
		explainFigures(r),
	}
	if r.Subject.Simulation != nil {
		return slices.Insert(sections, 1, r.Subject.Simulation.Explain())
	}
	return sections
}

func explainFigures(r *session.Result) rich.Section {
	s := r.Settings
	next := "the forecast for the " + r.Noun() + " after the one in hand."
	if s.Horizon > 1 {
		next += fmt.Sprintf(" For %d days it is taken times √%[1]d, and any mean is added up over them. "+
			"That square-root rule is not tested here: every test is of one day. The key h tests it.", s.Horizon)
	}
	switch {
	case r.Subject.Returns != data.Log:
		next += " In money it is the value times that."
	case s.Side == settings.Short:
		next += " That is a log return x, so in money it is value·(exp(x) - 1)."
	default:
		next += " That is a log return x, so in money it is value·(1 - exp(-x))."
	}
	return rich.Titled("The other figures",
		"Expected\tthe exceptions that a right model has on average in so many days.",
		"Ratio\texceptions over those expected. By a rule of thumb, 0.8 to 1.2 is about right, "+
			"below 0.5 too few, and above 1.5 too many.",
		fmt.Sprintf("Rate\tthe share of days with an exception, and its %s confidence interval.", format.Level(s.TestLevel)),
		"Units\tu divides each return by its own day's VaR. A good model then looks like noise, and clusters stand out.",
		"Next\t"+next,
		"Baseline\tb pins a VaR. It is scored by quantile loss, which charges for unused cushion and for the size of "+
			"exceptions, so the model with more exceptions may still win.")
}
