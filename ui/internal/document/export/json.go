package export

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

func backtestObject(b results.Backtest) object {
	// The numbers are the library's own, so that a program gets the same.
	var judged map[string]json.RawMessage
	report := backtest.Report{Result: b.Result.Result, Tests: b.Tests, Verdict: b.Verdict(b.Tests...)}
	if b.Subject.Dated {
		report.Date = b.Day
	}
	text, _ := json.Marshal(report)
	_ = json.Unmarshal(text, &judged) // they are all finite
	take := func(keys string) (o object) {
		for key := range strings.FieldsSeq(keys) {
			o = append(o, member{key, judged[key]})
		}
		return o
	}
	dates := b.TestedDates()
	return slices.Concat(object{{"asset", b.Subject.Name}}, take("days"), object{
		{"first", dateOrNull(b.Subject.Dated, dates[0])},
		{"last", dateOrNull(b.Subject.Dated, dates[len(dates)-1])},
	}, take("exceptions expected violation_ratio failure_rate failure_rate_interval quantile_loss fz0_loss"),
		object{{"next", nextObject(b)}}, take("basel"), object{{"basel_trailing", baselObject(b.TrailingBasel())}},
		take("tests verdict conclusion answers"), object{
			{"stress", stressObject(b.Result, b.WorstOfPast())},
			{"capital", capitalObject(b.Result)},
			{"columns", results.Columns(b.Subject)},
			{"pairing", pairingObject(b)},
			{"desk", deskObject(b.Desk())},
			{"baseline", baselineObject(b)},
			{"truth", truthObject(b.Result)},
			{"settings", settingsObject(b.Settings, b.Subject)},
			{"guesses", guessObjects(b.Subject.Decisions(b.Settings))},
			{"notices", list(data.Texts(b.Notices()))},
		})
}

func baselObject(b backtest.Basel) object {
	return object{
		{"days", b.Days},
		{"exceptions", b.Exceptions},
		{"zone", b.Zone},
		{"multiplier", when(b.Multiplier > 0, b.Multiplier)},
	}
}

func nextObject(b results.Backtest) object {
	next := object{{"var", nil}, {"es", nil}, {"var_return", nil}, {"es_return", nil}, {"var_holdings", nil}, {"es_holdings", nil}}
	held := b.Subject.Holdings != nil
	valueAtRisk, shortfall := b.Next()
	for key, loss := range map[string]*session.Loss{"var": valueAtRisk, "es": shortfall} {
		if loss != nil {
			next.set(key, loss.Amount)
			next.set(key+"_return", loss.Return)
			next.set(key+"_holdings", when(held, loss.Held))
		}
	}
	return append(next, member{"gross_exposure", when(held, b.Gross())}, member{"note", when(b.HorizonNote() != "", b.HorizonNote())})
}

func verdictObject(test backtest.Test) object {
	defined := test.Undefined == ""
	return object{
		{"statistic", when(defined, test.Statistic)},
		{"p_value", when(defined, test.PValue)},
		{"reject", when(defined, test.Reject)},
		{"reason", when(!defined, test.Undefined)},
	}
}

// settingsObject gives each setting as its flag would take it, and null where it has no
// effect. With a subject, what was left to varscope is filled in.
func settingsObject(s settings.Settings, subject *source.Subject) object {
	s.Spec = s.Spec.WithDefaults()
	s.Maturity = s.Life()
	if subject != nil && subject.Instrument == nil {
		s.Returns = subject.Returns
	}
	if subject != nil {
		s.Column = subject.Readings[0].Label
	}
	o := object{{"files", list(s.Files)}}
	for _, setting := range settings.All {
		text := setting.Get(s)
		absent := text == "none" && (setting.Numeric || setting == settings.Market || setting == settings.Instrument)
		value := when(text != "" && !absent && setting.Applies(s), text)
		x, err := strconv.ParseFloat(text, 64)
		if value != nil && err == nil && setting.Numeric {
			value = x
		}
		if value != nil && setting.Switch {
			value = text == settings.On
		}
		o = append(o, member{strings.ReplaceAll(setting.Name, "-", "_"), value})
	}
	return o
}

func pairingObject(b results.Backtest) any {
	p := b.Subject.Pairing
	if p == nil {
		return nil
	}
	return object{
		{"pnl", p.Outcome}, {"var", p.VaR}, {"es", when(p.ES != "", p.ES)}, {"lag", p.Lag},
		{"losses_positive", p.LossesPositive}, {"var_negative", p.Threshold}, {"var_unit", p.Unit},
		{"text", p.Sentence(b.Settings.Confidence)},
	}
}

func deskObject(d *session.Desk) any {
	if d == nil {
		return nil
	}
	var limits []object
	for _, limit := range d.Limits {
		o := object{
			{"confidence", 100 * limit.Confidence}, {"limit", limit.Most}, {"exceptions", nil}, {"actual", nil}, {"hypothetical", nil},
		}
		for i, count := range limit.Counts {
			o.set("exceptions", slices.Max(limit.Counts))
			o.set(d.Kinds[i], count)
		}
		limits = append(limits, o)
	}
	passes, known := d.Passes()
	return object{{"days", d.Days}, {"passes", when(known, passes)}, {"limits", limits}}
}

func baselineObject(b results.Backtest) any {
	if b.Baseline == nil {
		return nil
	}
	o := object{
		{"forecasts", b.Baseline.Settings.Forecasts()}, {"days", 0}, {"exceptions", nil}, {"quantile_loss", nil}, {"diebold_mariano", nil},
	}
	if now, then, err := b.Against(b.Baseline); err == nil {
		o.set("days", then.Days)
		o.set("exceptions", len(then.Exceptions))
		o.set("quantile_loss", then.QuantileLoss)
		o.set("diebold_mariano", verdictObject(now.DieboldMariano(then.Result)))
	}
	return o
}

func guessObjects(decisions []data.Decision) []object {
	all := []object{}
	for _, d := range decisions {
		all = append(all, object{
			{"topic", d.Topic}, {"taken", d.Taken}, {"runner_up", when(d.RunnerUp != nil, d.RunnerUp.String())}, {"settled", d.Settled},
		})
	}
	return all
}

func truthObject(r *session.Result) any {
	truth, known := r.Truth()
	if !known {
		return nil
	}
	off, ok := r.VaRError()
	return object{{"exceptions", len(session.ExceptionsOf(truth))}, {"var_error", when(ok, off)}}
}
