package results

import (
	"fmt"
	"strings"

	"varscope/ui/internal/settings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
)

// Backtest is a result with the tests to report.
type Backtest struct {
	*session.Result
	Tests    []backtest.Test
	Baseline *session.Result // nil for none
	Stressed *session.Stress // nil unless WorstOfPast was found ahead
}

// Title says what was tested.
func Title(r *session.Result) string {
	return r.Subject.Name + ", " + string(r.Settings.Side) + ": " + Forecasts(r)
}

// Forecasts says how a result's forecasts were made.
func Forecasts(r *session.Result) string {
	s := r.Settings
	text := r.Source().Title() + ", " + Promise(s, r.Subject.Noun())
	for _, change := range s.Unusual() {
		if change.Label != settings.Levels.Name { // the one test that they bear on names them
			text += ", " + change.Label + " " + change.Value
		}
	}
	return text
}

// Summary lists the count, the light, the scores, the next forecast and the stress.
func (b Backtest) Summary() table.Table {
	t := table.Table{Align: "ll"}
	if p := b.Subject.Pairing; p != nil {
		t.Add("Paired", p.Sentence(b.Settings.Confidence))
	} else if b.Subject.Simulation != nil {
		t.Add("Simulated", b.Subject.Simulation.Market.Formula)
	} else {
		t.Add("Read from", strings.Join(Columns(b.Subject), ", "))
	}
	t.Add("Tested", fmt.Sprintf("%s of %s, %s", b.Count(b.Days), b.Spanning(b.Subject.ReturnsTitle()), b.Period()))
	if held := b.Subject.Instrument; held != nil {
		t.Add("Instrument", Terms(held)+"; figures are shares of "+held.Base())
	}
	t.Add("Exceptions", fmt.Sprintf("%d, against %s expected", len(b.Exceptions), format.Fixed(b.Expected, 1)))
	if truth, known := b.Truth(); known && !settings.Exact(b.Settings) {
		text := format.Count(len(session.ExceptionsOf(truth)), "exception")
		if off, ok := b.VaRError(); ok {
			text += "; this model's VaR is off the true one by " + format.Percent(off, 1) + " on average"
		}
		t.Add("True model", text)
	}
	t.Add("Violation ratio", format.Fixed(b.ViolationRatio, 2)+format.Prefixed(", ", RatioRemark(b.Result)))
	t.Add("Failure rate", fmt.Sprintf("%s (%s interval %s to %s)", format.Percent(b.FailureRate, 2),
		format.Level(b.Settings.TestLevel), format.Percent(b.RateInterval[0], 2), format.Percent(b.RateInterval[1], 2)))
	region := fmt.Sprintf("%s; exact %s", Region(b.Kupiec), format.P(b.Kupiec.ExactPValue))
	if b.Kupiec.Split() {
		region = fmt.Sprintf("%s by χ², but %s by the exact test, which decides", Region(b.Kupiec), Region(ExactRegion(b.Result)))
	}
	t.Add("Kupiec region", region)
	t.Add("Basel", b.light(b.Basel))
	if trailing := b.TrailingBasel(); trailing != b.Basel {
		t.Add("Basel, trailing", b.light(trailing)+"; this includes forecasts before the tested days")
	}
	if b.Settings.Rules == backtest.Rules2009 {
		t.Add("Capital", b.capital())
	}
	if desk := b.Desk(); desk != nil {
		t.Add("Desk", DeskOutcome(desk).Text+", on the last "+format.Count(desk.Days, "day"))
		for _, limit := range desk.Limits {
			t.Add("  at "+format.Level(limit.Confidence), DeskCounts(desk, limit)+fmt.Sprintf("; the limit is %d", limit.Most))
		}
	}
	t.Add("Quantile loss", format.Number(b.QuantileLoss))
	if fz0, ok := b.FZ0(); ok {
		t.Add("FZ0 loss", format.Number(fz0))
	}
	if valueAtRisk, shortfall := b.Next(); valueAtRisk != nil {
		t.Add(b.NextTitle(), "VaR "+b.ShowLoss(valueAtRisk)+", ES "+b.ShowLoss(shortfall)+b.exposureNote(valueAtRisk, shortfall))
	}
	if note := b.HorizonNote(); note != "" {
		t.Add("", note)
	}
	b.addStress(&t)
	if b.Baseline != nil {
		t.Add("Baseline", Forecasts(b.Baseline)+": "+b.baselineScore())
	}
	return t
}

// exposureNote says what a portfolio's next forecast is of.
func (b Backtest) exposureNote(valueAtRisk, shortfall *session.Loss) string {
	held := "VaR " + format.Money(valueAtRisk.Held)
	if shortfall != nil {
		held += ", ES " + format.Money(shortfall.Held)
	}
	switch value := b.Settings.Value; {
	case b.Subject.Holdings == nil:
		return ""
	case value > 0 && b.HeldInMoney():
		const text = " on a gross exposure of %s; these holdings, %s gross, have %s"
		return fmt.Sprintf(text, format.Money(value), format.Money(b.Gross()), held)
	case value > 0:
		return " on a gross exposure of " + format.Money(value)
	case b.HeldInMoney():
		return fmt.Sprintf("; the VaR is %s of the gross exposure, %s", b.Subject.Show(valueAtRisk.Return), format.Money(b.Gross()))
	}
	return " of the gross exposure"
}

func (b Backtest) baselineScore() string {
	now, then, err := b.Against(b.Baseline)
	if err != nil {
		return err.Error()
	}
	text := fmt.Sprintf("%d exceptions against these forecasts' %d in %s",
		len(then.Exceptions), len(now.Exceptions), b.Count(now.Days))
	if versus := now.DieboldMariano(then.Result); versus.Undefined == "" {
		text += fmt.Sprintf("; quantile loss %s against %s, %s",
			format.Number(then.QuantileLoss), format.Number(now.QuantileLoss), format.P(versus.PValue))
	}
	return text
}

// capital gives that of 2009 on the last tested day, in its two parts.
func (b Backtest) capital() string {
	day, err := b.Capital()
	if err != nil {
		return "none: " + err.Error()
	}
	show := b.Subject.Show
	return fmt.Sprintf("%s: %s for the VaR and %s for the stressed VaR",
		show(day.Capital), show(day.Capital-day.StressedCapital), show(day.StressedCapital))
}

func (b Backtest) light(basel backtest.Basel) string {
	text := fmt.Sprintf("%s, %d in the last %s", basel.Rules.Name(basel.Zone), basel.Exceptions, b.Count(basel.Days))
	if basel.Multiplier > 0 {
		text += ", multiplier " + format.Fixed(basel.Multiplier, 2)
	}
	return text
}
