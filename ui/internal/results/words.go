package results

import (
	"fmt"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// AnswerLine writes a topic as a question, with its answer.
func AnswerLine(a backtest.Answer) string {
	return format.Capitalised(string(a.Topic)) + "? " + format.Capitalised(a.Text) + "."
}

// Region writes the counts that the Kupiec test does not reject.
func Region(k backtest.Kupiec) string {
	if k.Least > k.Most {
		return "empty"
	}
	return fmt.Sprintf("%d to %d", k.Least, k.Most)
}

// RatioRemark is the rule of thumb's word for a result's violation ratio, unless the test of the count says otherwise.
// The rule knows nothing of the number of days.
func RatioRemark(r *session.Result) string {
	word, count := ratioWord(r.ViolationRatio), r.Verdict().Answers[0]
	if count.Conclusion == backtest.Untested || (word == "about right") != (count.Conclusion == backtest.Passed) {
		return ""
	}
	return word
}

// ratioWord is "" between the rule's bands.
func ratioWord(ratio float64) string {
	switch {
	case ratio >= 0.8 && ratio <= 1.2:
		return "about right"
	case ratio < 0.5:
		return "too few"
	case ratio > 1.5:
		return "too many"
	}
	return ""
}

// DeskCounts writes the exceptions at one of a desk's limits.
func DeskCounts(d *session.Desk, limit session.DeskCount) string {
	if limit.Counts == nil {
		return "no VaR at this level"
	}
	var counts []string
	for i, count := range limit.Counts {
		counts = append(counts, strings.TrimSpace(d.Kinds[i]+" "+strconv.Itoa(count)))
	}
	return strings.Join(counts, ", ")
}

// Window writes the length of the window, if there is one.
func Window(s settings.Settings) string { return applied(settings.Window, s) }

func applied(setting *settings.Setting, s settings.Settings) string {
	if !setting.Applies(s) {
		return format.None
	}
	return setting.Get(s)
}

// LossName is what the loss that the settings choose is called.
func LossName(s settings.Settings) string {
	if s.Loss == backtest.ByFZ0 {
		return "FZ0 loss"
	}
	return "quantile loss"
}

// PValue writes a test's p-value, if it has one.
func PValue(test backtest.Test) table.Cell {
	if test.Undefined != "" {
		return table.Words(format.None)
	}
	return table.Number(test.PValue, format.PValue(test.PValue))
}

// Promise names a VaR with its holding period and its window, whose rows are called by a noun.
func Promise(s settings.Settings, noun string) string {
	text := format.Level(s.Confidence) + " VaR"
	if settings.HoldsInstrument(s) {
		text += " " + s.ValuedBy()
	}
	if settings.Periodic(s) {
		text += " over " + format.Count(s.Spec.Holding, noun) + " " + s.ScaledBy()
	}
	if settings.Window.Applies(s) {
		text += fmt.Sprintf(", %d-%s window", s.Spec.Window, noun)
	}
	return text
}
