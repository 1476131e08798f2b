package ui

import (
	"fmt"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
)

func explanation(e *explorer) overlay {
	v := e.views[e.view]
	return &pager{name: "The " + v.title() + " view, explained", sections: v.explain(e), columnWidth: 56}
}

func (*backtestView) explain(e *explorer) []section {
	r := e.result
	p := format.Level(1 - r.Settings.Confidence)
	return []section{
		titled("What you see",
			fmt.Sprintf("The %s Value at Risk (VaR) is a loss that should be exceeded on only p = %s of days. Each day's VaR is the solid line, drawn below zero. "+
				"A day that falls through it is an exception, marked ▼ and counted in the hits strip. Expected Shortfall (ES) is the average loss on such a day.",
				format.Level(r.Settings.Confidence), p),
			"A shaded column spans the best and worst of its days, and the line there is the VaR of its worst exception or day. The panel tests only the days on screen."),
		explainModel(r, e.cursorDay(r.Lo, r.Hi)),
		explainKupiec(r),
		explainIndependence(r),
		explainBasel(r),
		explainFigures(r),
	}
}

func explainFigures(r *study.Result) section {
	s := r.Settings
	next := fmt.Sprintf("the forecast after the last day on screen, times √%d for the horizon.", s.Horizon)
	switch {
	case s.Value == 0:
	case r.Subject.Returns != "log":
		next += " In money it is the value times that."
	case s.Side == "short":
		next += " That is a log return x, so in money it is value·(exp(x) - 1)."
	default:
		next += " That is a log return x, so in money it is value·(1 - exp(-x))."
	}
	return titled("The other figures",
		"Ratio\texceptions over those expected. By a rule of thumb, 0.8 to 1.2 is a good model, and below 0.5 or above 1.5 an imprecise one.",
		fmt.Sprintf("Rate\tthe share of days with an exception, and its %s confidence interval.", format.Level(s.TestLevel)),
		"exact p\tKupiec's p-value from the binomial law itself, not from χ².",
		"Next\t"+next,
		"Baseline\tb pins a band. It is scored by quantile loss, which charges for unused cushion and for the size of exceptions, so the model with more exceptions may still win.")
}

func explainModel(r *study.Result, day int) section {
	s := r.Settings
	if s.VaRColumn != "" {
		return titled("Your own forecasts", fmt.Sprintf("Each row's return is tested against the same row's %s, taken as a %s VaR.", s.VaRColumn, format.Level(s.Confidence)))
	}
	out := titled("The model: "+s.ModelTitle(),
		fmt.Sprintf("Each forecast uses the W = %d returns before its day, and nothing else. %s", s.Spec.Window, s.Model().Assumes),
		" "+s.Model().Formula)
	if s.Spec.Uses("dist") {
		out.paragraphs = append(out.paragraphs, s.Dist().Assumes, " "+s.Dist().Formula, " VaR = -(μ + σ·q), ES = -(μ + σ·m); e is the return, less any mean")
	}
	if params := paramTexts(r, day); params != nil {
		out.paragraphs = append(out.paragraphs, fmt.Sprintf("On %s: %s.", r.Subject.Day(r.Dates[day]), strings.Join(params, ", ")))
	}
	return out
}

// paramTexts writes the model's parameters on one of the result's days.
func paramTexts(r *study.Result, day int) (texts []string) {
	for _, param := range r.Params(day) {
		value := fmt.Sprintf("%.3g", param.Value)
		if param.Name == "σ" || param.Name == "μ" {
			value = r.Subject.Show(param.Value)
		} else if param.Value > 0.99 && param.Value < 1 {
			value = fmt.Sprintf("%.4g", param.Value)
		}
		texts = append(texts, param.Name+" "+value)
	}
	return texts
}

func explainKupiec(r *study.Result) section {
	n, x, k := r.Days, len(r.Exceptions), r.Kupiec
	outcome := "which is not below %s, so the count is plausible."
	if k.Reject {
		outcome = "which is below %s, so the model is rejected."
	}
	return titled("Kupiec: is the count right?",
		fmt.Sprintf("In n = %d days a correct model expects np = %s exceptions. There were x = %d.", n, format.Plain(r.Expected), x),
		" LR = 2[x·ln(x/np) + (n-x)·ln((n-x)/(n-np))]",
		fmt.Sprintf(" = 2[%d·ln(%d/%s) + %d·ln(%d/%s)] = %s", x, x, format.Plain(r.Expected), n-x, n-x, format.Plain(float64(n)-r.Expected), format.Fixed(k.Statistic, 3)),
		fmt.Sprintf("Under a correct model LR follows χ² with one degree of freedom. That gives %s, "+outcome+" The counts that pass are %s; too few fail as well as too many.",
			format.P(k.PValue), format.Plain(1-r.Settings.TestLevel), report.Region(k)))
}

func explainIndependence(r *study.Result) section {
	const heading = "Independence: do exceptions come in runs?"
	afterQuiet, anyQuiet := r.Transitions.Rate(0)
	afterException, anyException := r.Transitions.Rate(1)
	if !anyQuiet || !anyException {
		return titled(heading, "This compares the day after an exception with the day after a quiet one, and the sample lacks one of the two.")
	}
	return titled(heading, fmt.Sprintf("An exception followed %s of exceptions and %s of quiet days. For a correct model the two are alike. Christoffersen's test of the difference gives %s.",
		format.Percent(afterException, 1), format.Percent(afterQuiet, 1), format.P(r.Independence.PValue)))
}

func explainBasel(r *study.Result) section {
	b := r.Basel
	multiplier := fmt.Sprintf("The capital multiplier is defined only for %d days at 99%%.", backtest.BaselDays)
	if b.Multiplier > 0 {
		multiplier = fmt.Sprintf("A bank would hold %s times its average 10-day VaR as capital: 3 in green, 3.40 to 3.85 in yellow, 4 in red.", format.Fixed(b.Multiplier, 2))
	}
	return titled("Basel: the regulator's traffic light",
		fmt.Sprintf("It counts only the last %s, which had %s. F is the chance that a correct model has at most that many:", format.Count(b.Days, "day"), format.Count(b.Exceptions, "exception")),
		fmt.Sprintf(" F = P(Binomial(%d, %s) ≤ %d) = %s", b.Days, format.Plain(1-r.Settings.Confidence), b.Exceptions, format.Percent(b.Probability, 3)),
		fmt.Sprintf("The light turns yellow at F = 95%% (here %d) and red at 99.99%% (here %d), so it is %s. Unlike Kupiec, it never objects to too few. %s",
			b.YellowFrom, b.RedFrom, b.Zone, multiplier))
}
