package results

import (
	"fmt"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session"
)

// ExplainSource explains where the forecasts come from, with the parameters of one of the result's days.
func ExplainSource(r *session.Result, day int) rich.Section {
	section := r.Source().Explain()
	var params []string
	for _, pair := range Params(r, day) {
		params = append(params, pair[0]+" "+pair[1])
	}
	if params != nil {
		text := fmt.Sprintf("On %s: %s.", r.Subject.Day(r.Dates[day]), strings.Join(params, ", "))
		section.Paragraphs = append(section.Paragraphs, text)
	}
	return section
}

// ExplainKupiec works the Kupiec test through with the result's numbers.
func ExplainKupiec(r *session.Result) rich.Section {
	n, x, k := r.Days, len(r.Exceptions), ExactRegion(r)
	size := format.Plain(1 - r.Settings.TestLevel)
	outcome := "which is above " + size + ", so the count is plausible."
	if k.Objects() {
		outcome = "which is at most " + size + ", so the test objects."
	}
	expected, quiet := format.Plain(r.Expected), format.Plain(float64(n)-r.Expected)
	return rich.Titled("Right count? Kupiec's test",
		fmt.Sprintf("In n = %s a correct model expects np = %s exceptions. There were x = %d.", r.Count(n), expected, x),
		" LR = 2[x·ln(x/np) + (n-x)·ln((n-x)/(n-np))]",
		fmt.Sprintf(" = 2[%d·ln(%d/%s) + %d·ln(%d/%s)] = %s", x, x, expected, n-x, n-x, quiet, format.Fixed(k.Statistic, 3)),
		fmt.Sprintf("The likelihood ratio, LR, grows as the count strays from what is expected. The chance that a right model "+
			"strays as far is %s, %s The counts that pass are %s; too few fail as well as too many.", format.P(k.ExactPValue), outcome, Region(k)),
		fmt.Sprintf("That p-value is exact. Textbooks take it from the χ² law, which gives %s here.", format.P(k.PValue)))
}

// ExplainIndependence works Christoffersen's test through with the result's numbers.
func ExplainIndependence(r *session.Result) rich.Section {
	const heading = "Independence: do exceptions come in runs?"
	afterQuiet, anyQuiet := r.Transitions.Rate(0)
	afterException, anyException := r.Transitions.Rate(1)
	if !anyQuiet || !anyException {
		return rich.Titled(heading, "This compares the day after an exception with the day after a quiet one, "+
			"and the sample lacks one of the two.")
	}
	const text = "An exception followed %s of exceptions and %s of quiet days. For a correct model the two are alike. " +
		"Christoffersen's test of the difference gives %s."
	return rich.Titled(heading,
		fmt.Sprintf(text, format.Percent(afterException, 1), format.Percent(afterQuiet, 1), format.P(r.Independence.PValue)))
}

// ExplainBasel works the traffic light through with the result's numbers.
func ExplainBasel(r *session.Result) rich.Section {
	b := r.TrailingBasel()
	multiplier := fmt.Sprintf("The capital multiplier is defined only for %d daily forecasts at 99%%.", backtest.BaselDays)
	if b.Multiplier > 0 && b.Rules == backtest.FRTB {
		multiplier = "The multiplier, " + format.Fixed(b.Multiplier, 2) + ", runs from 1.5 to 2, and is for a charge based on ES. " +
			"Of an actual and a hypothetical P&L the greater count applies. A desk fails with over 12 exceptions at 99% or 30 at 97.5%."
	} else if b.Multiplier > 0 {
		multiplier = "A bank would hold " + format.Fixed(b.Multiplier, 2) +
			" times its average 10-day VaR as capital: 3 in green, 3.40 to 3.85 in yellow, 4 in red."
		if b.Rules == backtest.Rules2009 {
			multiplier += " The rules of 2009 add as many times its stressed VaR."
		}
	}
	return rich.Titled("Basel: the regulator's traffic light",
		fmt.Sprintf("Whatever the zoom, it counts the %s up to the last one shown, which had %s. "+
			"F is the chance that a correct model has at most that many:",
			r.Count(b.Days), format.Count(b.Exceptions, "exception")),
		fmt.Sprintf(" F = P(Binomial(%d, %s) ≤ %d) = %s",
			b.Days, format.Plain(1-r.Settings.Confidence), b.Exceptions, format.Percent(b.Probability, 3)),
		fmt.Sprintf("The light turns %s at F = 95%% (here %d) and red at 99.99%% (here %d), so it is %s. "+
			"Unlike Kupiec, it never objects to too few. %s",
			b.Rules.Name(backtest.Yellow), b.YellowFrom, b.RedFrom, b.Rules.Name(b.Zone), multiplier))
}

// ExplainBurst describes the burst test with the result's numbers.
func ExplainBurst(r *session.Result) rich.Section {
	section := rich.Titled("Clustered? The burst test",
		"A right model scatters its exceptions, though chance alone makes some fall close together. The test finds the most "+
			"crowded stretch of up to "+r.Count(60)+". It then puts the same number of exceptions on shuffled "+r.Noun()+"s, up to 1,999 times, "+
			"and its p-value is how often that gives as crowded a stretch.")
	if b := r.Burst(); b.Count > 0 {
		section.Paragraphs = append(section.Paragraphs, fmt.Sprintf("Here %s, from %s to %s.", r.BurstWords(), r.Day(b.First), r.Day(b.Last)))
	}
	return section
}

// ExplainVerdict says what the verdict rests on.
func ExplainVerdict(r *session.Result) rich.Section {
	size := 1 - r.Settings.TestLevel
	return rich.Titled("The verdict",
		"It asks three questions, each of one test that was chosen beforehand: how many (Kupiec), when (the burst test), and how deep "+
			"(the ES residual, which asks if the losses beyond the VaR average their ES).",
		"It judges the days that were tested. A model that understated the risk on those may still give the higher VaR tomorrow.",
		fmt.Sprintf("It is yellow if a test's exact or simulated p-value is at most %s, and red if it is at most a third of that. "+
			"So even a right model is red in up to %s of all samples. varscope lab shows how that looks.", format.Plain(size), format.Level(size)))
}
