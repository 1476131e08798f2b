package backtest

import (
	"fmt"

	"varscope/data"
	"varscope/ui/internal/format"
	"varscope/ui/internal/present"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	r := c.Result
	const plot = "The %s Value at Risk (VaR) is a loss that should be exceeded on only p = %s of days. " +
		"Each day's VaR is the solid line, drawn below zero. " +
		"A day that falls through it is an exception, marked ▼ and counted in the hits strip. " +
		"Expected Shortfall (ES) is the average loss on such a day."
	return []rich.Section{
		rich.Titled("What you see",
			fmt.Sprintf(plot, format.Level(r.Settings.Confidence), format.Level(1-r.Settings.Confidence)),
			"A shaded column spans the best and worst of its days, and the line there is the VaR of its worst exception or day. "+
				"The panel tests only the days on screen."),
		present.ExplainSource(r, c.Day()),
		present.ExplainKupiec(r),
		present.ExplainIndependence(r),
		present.ExplainBasel(r),
		explainFigures(r),
	}
}

func explainFigures(r *session.Result) rich.Section {
	s := r.Settings
	next := fmt.Sprintf("the forecast after the last day on screen, times √%d for the horizon.", s.Horizon)
	switch {
	case s.Value == 0:
	case r.Subject.Returns != data.Log:
		next += " In money it is the value times that."
	case s.Side == settings.Short:
		next += " That is a log return x, so in money it is value·(exp(x) - 1)."
	default:
		next += " That is a log return x, so in money it is value·(1 - exp(-x))."
	}
	return rich.Titled("The other figures",
		"Ratio\texceptions over those expected. By a rule of thumb, 0.8 to 1.2 is a good model, "+
			"and below 0.5 or above 1.5 an imprecise one.",
		fmt.Sprintf("Rate\tthe share of days with an exception, and its %s confidence interval.", format.Level(s.TestLevel)),
		"exact p\tKupiec's p-value from the binomial law itself, not from χ².",
		"Next\t"+next,
		"Baseline\tb pins a band. It is scored by quantile loss, which charges for unused cushion and for the size of "+
			"exceptions, so the model with more exceptions may still win.")
}
