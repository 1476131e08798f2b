package report

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/source"
)

// object is a JSON object that keeps its keys in order.
type object []member

type member struct {
	key   string
	value any
}

func (o object) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, m := range o {
		value, err := json.Marshal(m.value)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(strconv.AppendQuote(out, m.key), ':'), value...)
	}
	return append(out, '}'), nil
}

func encode(value any) (string, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(value)
	return b.String(), err
}

// when returns value, or null if it is not defined.
func when(defined bool, value any) any {
	if !defined {
		return nil
	}
	return value
}

func dateOrNull(dated bool, date data.Date) any { return when(dated, date.String()) }

// list keeps an empty list from being written as null.
func list[T any](items []T) []T { return append([]T{}, items...) }

// JSON is the report for programs.
func (b Backtest) JSON() (string, error) { return encode(b.object()) }

func (b Backtest) object() object {
	dates := b.TestedDates()
	fz0, hasFZ0 := b.FZ0()
	var tests object
	for _, test := range b.Tests {
		tests = append(tests, member{test.Key, b.testObject(test)})
	}
	return object{
		{"asset", b.Subject.Name},
		{"days", b.Days},
		{"first", dateOrNull(b.Subject.Dated, dates[0])},
		{"last", dateOrNull(b.Subject.Dated, dates[len(dates)-1])},
		{"exceptions", len(b.Exceptions)},
		{"expected", b.Expected},
		{"violation_ratio", b.ViolationRatio},
		{"failure_rate", b.FailureRate},
		{"failure_rate_interval", b.RateInterval},
		{"quantile_loss", b.QuantileLoss},
		{"fz0_loss", when(hasFZ0, fz0)},
		{"next", b.nextObject()},
		{"basel", baselObject(b.Basel)},
		{"basel_trailing", baselObject(b.TrailingBasel())},
		{"tests", tests},
		{"verdict", b.Verdict().Text},
		{"settings", settingsObject(b.Settings, b.Subject)},
		{"notices", list(b.Notices())},
	}
}

func baselObject(b backtest.Basel) object {
	return object{
		{"days", b.Days},
		{"exceptions", b.Exceptions},
		{"zone", b.Zone},
		{"multiplier", when(b.Multiplier > 0, b.Multiplier)},
	}
}

func (b Backtest) nextObject() object {
	next := object{{"var", nil}, {"es", nil}, {"var_return", nil}, {"es_return", nil}}
	valueAtRisk, shortfall := b.Next()
	for i, loss := range []*session.Loss{valueAtRisk, shortfall} {
		if loss != nil {
			next[i].value, next[i+2].value = loss.Amount, loss.Return
		}
	}
	return next
}

func (b Backtest) testObject(test backtest.Test) object {
	simulated := test.SimulatedPValue > 0
	o := append(verdictObject(test),
		member{"simulated_p_value", when(simulated, test.SimulatedPValue)}, member{"simulated_reject", when(simulated, test.SimulatedReject)})
	if k := b.Kupiec; test.Key == k.Key {
		o = append(o, member{"region", when(k.Least <= k.Most, [2]int{k.Least, k.Most})}, member{"exact_p_value", k.ExactPValue})
	} else if test.Key == "duration" {
		o = append(o, member{"shape", when(test.Undefined == "", test.Shape)})
	}
	return o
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
	if subject != nil {
		s.Returns = subject.Returns
		s.Column = subject.Readings[0].Label
	}
	o := object{{"files", s.Files}}
	for _, setting := range settings.All {
		text := setting.Get(s)
		value := when(text != "" && text != "none" && setting.Applies(s), text)
		// Free text, which has no usual values, stays text even if it looks like a number.
		x, err := strconv.ParseFloat(text, 64)
		if value != nil && err == nil && setting.Steps != nil && !math.IsInf(x, 0) {
			value = x
		}
		o = append(o, member{strings.ReplaceAll(setting.Name, "-", "_"), value})
	}
	return o
}
