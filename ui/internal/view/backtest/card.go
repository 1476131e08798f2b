package backtest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/settings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

func labelled(priority int, label string, value ...rich.Span) table.Entry {
	return table.Entry{Priority: priority, Labelled: true, Label: label, Value: value}
}

func headline(label string, value ...rich.Span) table.Entry {
	entry := labelled(10, label, value...)
	entry.Headline = true
	return entry
}

func detail(priority int, text string) table.Entry {
	return table.Entry{Priority: priority, Value: rich.Row(rich.Muted, text)}
}

func blank(priority int) table.Entry { return table.Entry{Priority: priority} }

func plain(text string) rich.Span { return rich.S(rich.Plain, text) }

func countOfDays(r *session.Result) rich.Span {
	return rich.S(rich.Strong, fmt.Sprintf("%d in %d", len(r.Exceptions), r.Days))
}

// card asks the verdict's three questions and the regulator's, and gives the forecast after one of the result's days.
func card(r *session.Result, tests []backtest.Test, day int) table.Card {
	return slices.Concat(
		countEntries(r), truthEntries(r), kupiecEntries(r), clusterEntries(r, tests), depthEntries(r, tests),
		baselEntries(r), deskEntries(r.Desk()), nextEntries(r, day))
}

func countEntries(r *session.Result) table.Card {
	ratio := labelled(3, "Ratio", plain(format.Fixed(r.ViolationRatio, 2)+"×"))
	ratio.Remark = rich.S(rich.Muted, format.Prefixed(" ", results.RatioRemark(r)))
	return table.Card{
		labelled(10, "Exceptions", countOfDays(r)),
		labelled(9, "Expected", plain(format.Fixed(r.Expected, 1))),
		ratio,
		labelled(2, "Rate", plain(format.Percent(r.FailureRate, 2))),
		detail(1, "interval "+format.Fixed(100*r.RateInterval[0], 2)+" to "+format.Percent(r.RateInterval[1], 2)),
	}
}

// countAnswer says whether the count is right, by the exact test that the verdict rests on.
func countAnswer(r *session.Result) rich.Span {
	answer, fault := r.Verdict().Answers[0], "many"
	if answer.Finding == backtest.TooFew {
		fault = "few"
	}
	return results.Concluded(answer.Conclusion, map[backtest.Conclusion]string{
		backtest.Passed: "yes", backtest.Inconclusive: "rather " + fault, backtest.Rejected: "NO, too " + fault,
		backtest.Untested: "cannot tell",
	}[answer.Conclusion])
}

// kupiecEntries show where the count falls among those that would pass.
func kupiecEntries(r *session.Result) table.Card {
	entries := table.Card{blank(5), headline("Right count?", countAnswer(r))}
	if r.Tested().Riskless() {
		return append(entries, detail(9, "there is no risk"))
	}
	if r.Verdict().Answers[0].Conclusion == backtest.Untested {
		return append(entries, detail(9, "losses equal the VaR"))
	}
	k, count := results.ExactRegion(r), len(r.Exceptions)
	pValue := format.P(k.ExactPValue)
	if k.Statistic >= 99.995 { // or the line would be cut
		pValue = strings.ReplaceAll(pValue, " ", "")
	}
	margin := max((k.Most-k.Least)/3, 1)
	gauge := figure.Gauge{
		Lo:    max(min(k.Least, count)-margin, 0),
		Hi:    max(k.Most, count) + margin,
		Count: count,
		Role:  countAnswer(r).Role,
		Zone: func(count int) backtest.Zone {
			if count >= k.Least && count <= k.Most {
				return backtest.Green
			}
			return ""
		},
	}
	legend := rich.Line{figure.ZoneMark(backtest.Green), rich.S(rich.Muted, " "+results.Region(k)+" would pass")}
	entries = append(entries, detail(9, "Kupiec LR "+format.Fixed(k.Statistic, 2)+", "+pValue),
		table.Entry{Priority: 8, Gauge: &gauge}, table.Entry{Priority: 8, Value: legend})
	if k.Split() { // or the lecture's formula, and the lab, would seem to be contradicted
		entries = append(entries, detail(8, map[bool]string{true: "the textbook's χ² rejects", false: "the textbook's χ² passes"}[k.Reject]))
	}
	return entries
}

// faultAnswer answers a question to which yes is the bad answer, and returns the p-value of its test, or "".
func faultAnswer(r *session.Result, tests []backtest.Test, topic backtest.Topic) (word rich.Span, p string) {
	answers := r.Verdict(tests...).Answers
	conclusion := answers[slices.IndexFunc(answers, func(a backtest.Answer) bool { return a.Topic == topic })].Conclusion
	at := slices.IndexFunc(tests, func(t backtest.Test) bool { return t.Decides() && t.Topic == topic })
	switch {
	case at < 0:
		return rich.S(rich.Muted, "…"), ""
	case conclusion == backtest.Untested:
		return rich.S(rich.Muted, "cannot tell"), ""
	}
	words := map[backtest.Conclusion]string{backtest.Passed: "no", backtest.Inconclusive: "perhaps", backtest.Rejected: "YES"}
	return results.Concluded(conclusion, words[conclusion]), format.P(tests[at].PValue)
}

// depthEntries say whether the losses beyond the VaR go deeper than the model expected.
func depthEntries(r *session.Result, tests []backtest.Test) table.Card {
	if r.Tested().ES == nil {
		return nil
	}
	word, p := faultAnswer(r, tests, backtest.HowDeep)
	if p == "" {
		return table.Card{blank(2), labelled(7, "Too deep?", word)}
	}
	return table.Card{blank(2), labelled(7, "Too deep?", word), detail(2, "against the ES, "+p)}
}

// clusterEntries answer by the burst test, and say where the exceptions are thickest.
func clusterEntries(r *session.Result, tests []backtest.Test) table.Card {
	word, p := faultAnswer(r, tests, backtest.When)
	entries := table.Card{blank(5), labelled(8, "Clustered?", word)}
	if b := r.Burst(); b.Count > 0 {
		entries = append(entries, detail(7, fmt.Sprintf("%d of the %d in %s", b.Count, len(r.Exceptions), r.Count(b.Span()))))
	}
	if p != "" {
		entries = append(entries, detail(2, "burst test, "+p))
	}
	return entries
}

// truthEntries hold a model against the simulated market's own.
func truthEntries(r *session.Result) table.Card {
	truth, known := r.Truth()
	if !known || settings.Exact(r.Settings) {
		return nil
	}
	entries := table.Card{labelled(9, "True model", rich.S(rich.Second, fmt.Sprintf("%d in %d", len(session.ExceptionsOf(truth)), r.Days)))}
	if off, ok := r.VaRError(); ok {
		entries = append(entries, labelled(9, "VaR is off by", plain(format.Percent(off, 0))))
		entries[1].Remark = rich.S(rich.Muted, " on average")
	}
	return entries
}

func deskEntries(d *session.Desk) table.Card {
	if d == nil {
		return nil
	}
	entries := table.Card{blank(5), labelled(9, "Desk", results.DeskOutcome(d))}
	if len(d.Kinds) > 1 {
		entries = append(entries, detail(8, d.Kinds[0]+", "+d.Kinds[1]))
	}
	for _, limit := range d.Limits {
		var counts []string
		for _, count := range limit.Counts {
			counts = append(counts, strconv.Itoa(count))
		}
		found := rich.S(rich.Plain, cmp.Or(strings.Join(counts, ", "), "no VaR"))
		if limit.Fails() {
			found.Role = rich.Bad
		}
		level, most := fmt.Sprintf("%-6s ", format.Level(limit.Confidence)), fmt.Sprintf("  limit %d", limit.Most)
		entries = append(entries, table.Entry{Priority: 8, Value: rich.Line{rich.S(rich.Muted, level), found, rich.S(rich.Muted, most)}})
	}
	return entries
}

func baselEntries(r *session.Result) table.Card {
	b := r.TrailingBasel()
	light := rich.Line{results.Zone(b)}
	if b.Multiplier > 0 {
		light = append(light, plain(" ×"+format.Fixed(b.Multiplier, 2)))
	}
	from := func(zone backtest.Zone, count int) rich.Line {
		return rich.Line{figure.ZoneMark(zone), rich.S(rich.Muted, fmt.Sprintf(" %s %d+ ", b.Rules.Name(zone), count))}
	}
	legend := from(backtest.Red, b.RedFrom)
	if b.YellowFrom < b.RedFrom {
		legend = append(from(backtest.Yellow, b.YellowFrom), legend...)
	}
	gauge := figure.Gauge{Hi: max(b.RedFrom*3/2, b.Exceptions+1), Count: b.Exceptions, Role: light[0].Role, Zone: b.ZoneOf}
	return table.Card{
		blank(5),
		headline("Basel light", light...),
		detail(9, fmt.Sprintf("%d in the last %s", b.Exceptions, r.Count(b.Days))),
		{Priority: 6, Gauge: &gauge},
		{Priority: 6, Value: legend},
	}
}

func nextEntries(r *session.Result, day int) table.Card {
	valueAtRisk, shortfall := r.After(day)
	if valueAtRisk == nil {
		return nil
	}
	entries := table.Card{
		blank(4),
		labelled(4, r.NextTitle(), rich.S(rich.Muted, "VaR "), rich.S(rich.Strong, r.ShowLoss(valueAtRisk))),
		labelled(4, "", rich.S(rich.Muted, "ES  "), plain(r.ShowLoss(shortfall))),
	}
	if r.Settings.Horizon > 1 {
		entries = append(entries, detail(4, "by the square-root rule"))
	}
	switch value := r.Settings.Value; {
	case value > 0 && r.HeldInMoney():
		return append(entries, detail(4, "on "+format.Money(value)+" gross"), detail(4, "as held, VaR "+format.Money(valueAtRisk.Held)))
	case value > 0 && r.Subject.Holdings != nil:
		return append(entries, detail(4, "on "+format.Money(value)+" gross"))
	case r.HeldInMoney():
		return append(entries, detail(4, r.Subject.Show(valueAtRisk.Return)+" of "+format.Money(r.GrossAfter(day))+" gross"))
	}
	return entries
}

// summary stands in for the card where there is no room for it.
func summary(r *session.Result) []rich.Line {
	banner := func(label string, word rich.Span) rich.Line {
		return rich.Row(word.Role.Banner(), " "+label+" "+word.Text+" ")
	}
	return []rich.Line{
		{countOfDays(r)},
		banner("Right count?", countAnswer(r)),
		banner("Basel", results.Zone(r.TrailingBasel())),
		rich.Row(rich.Muted, "expected "+format.Fixed(r.Expected, 1)),
	}
}
