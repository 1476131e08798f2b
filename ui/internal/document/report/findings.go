package report

import (
	"fmt"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

// findings opens the report with a paragraph and one table, and then gives the contents.
func (s *study) findings() {
	if s.Only == nil && s.err == nil {
		s.prose(format.Sentences(slices.Concat([]string{s.scope()}, s.onCounts(), s.onTiming(), s.onRanking(), s.onTrust())...))
	}
	s.part("findings", s.findingsTable)
	if s.Only == nil {
		s.add(paper.Block{Contents: true})
	}
}

// scope says what was studied.
func (s *study) scope() string {
	all := s.computed()
	models, subject := s.grid.Variant(all[0]), all.first().Subject.Name
	if n := len(all.by(s.grid.Variant)); n > 1 {
		models = format.Count(n, "model")
	}
	if n := len(s.positions()); n > 1 {
		subject = format.Count(n, "asset")
	}
	longest := all.longest().first()
	days := longest.Count(longest.Days) + ", " + longest.Period()
	if _, same := s.grid.Extent(); !same {
		days = "up to " + days
	}
	const text = "This study tests the %s of %s (%s) at %s, on %s. It uses %s"
	return fmt.Sprintf(text, longest.Spanning("Value at Risk (VaR)"), subject, longest.Settings.Side, format.AllOf(all.levels()), days, models)
}

// onCounts says where the number of exceptions is wrong, beside how often luck would have it so.
func (s *study) onCounts() (sentences []string) {
	all := s.computed()
	if len(all) == 1 {
		r := all.first()
		const text = "The loss exceeded the VaR %s, where %s were expected"
		return []string{fmt.Sprintf(text, format.Count(len(r.Exceptions), "time"), format.Fixed(r.Expected, 1)), s.verdictOf(all[0]).Text}
	}
	many, few := all.count(s.finds(backtest.TooMany)), all.count(s.finds(backtest.TooFew))
	text := fmt.Sprintf("The number of exceptions, the losses beyond the VaR, is plausible in all %d backtests", len(all))
	if many+few > 0 {
		text = fmt.Sprintf("The number of exceptions, the losses beyond the VaR, is rejected in %d of the %d backtests: %s. "+
			"Luck alone would reject about %s at most", many+few, len(all), directions(many, few),
			format.Fixed(float64(len(all))*(1-s.Cells[0].TestLevel), 1))
	}
	sentences = []string{text}
	models, levels := all.by(s.grid.Variant), all.byLevel()
	if len(models) > 1 && len(models) < len(all) {
		sentences = append(sentences, contrast(models, "for", s.grid.Variant))
	}
	if len(levels) > 1 && len(levels) < len(all) {
		sentences = append(sentences, contrast(levels, "at", levelOf))
	}
	return sentences
}

func directions(many, few int) string {
	switch {
	case few == 0:
		return "there are too many, so the risk was understated"
	case many == 0:
		return "there are too few, so the risk was overstated"
	}
	return fmt.Sprintf("%d have too many, and %d too few", many, few)
}

// contrast names the groups whose counts are rejected most and least often, or is "" if all are alike.
func contrast(groups []cells, preposition string, name func(session.Cell) string) string {
	share := func(group cells) float64 { return float64(group.count(wrongCount)) / float64(len(group)) }
	var shares []float64
	for _, group := range groups {
		shares = append(shares, share(group))
	}
	if slices.Min(shares) == slices.Max(shares) {
		return ""
	}
	with := func(wanted float64) string {
		alike := slices.DeleteFunc(slices.Clone(groups), func(group cells) bool { return share(group) != wanted })
		var names []string
		for _, group := range alike {
			names = append(names, name(group[0]))
		}
		return fmt.Sprintf("%s %s (%d of %d)", preposition, someOf(names), alike[0].count(wrongCount), len(alike[0]))
	}
	return "Rejections are most common " + with(slices.Max(shares)) + ", and least " + with(slices.Min(shares))
}

// someOf lists a few names. Those of models may hold commas.
func someOf(names []string) string {
	const most = 3
	if len(names) > most+1 {
		names = append(names[:most:most], format.Count(len(names)-most, "other"))
	}
	if strings.Contains(strings.Join(names, ""), ",") && len(names) > 1 {
		return strings.Join(names[:len(names)-1], "; ") + "; and " + names[len(names)-1]
	}
	return format.AllOf(names)
}

// onTiming gives the other two tests at the main level, and for one position names the models that pass all three.
func (s *study) onTiming() []string {
	main := s.computed().atMainLevel()
	if len(s.computed()) == 1 {
		return nil
	}
	const text = "At %s the exceptions are clustered in %d of %s, and the losses go deeper than forecast in %d"
	sentences := []string{fmt.Sprintf(text, levelOf(main[0]), main.count(s.finds(backtest.Clustered)), format.Count(len(main), "backtest"),
		main.count(s.finds(backtest.TooDeep)))}
	var passing []string
	for _, cell := range main {
		if s.verdictOf(cell).Conclusion == backtest.Passed {
			passing = append(passing, s.grid.Variant(cell))
		}
	}
	switch {
	case len(main) == 1:
		return []string{"At " + levelOf(main[0]) + " the verdict is this. " + s.verdictOf(main[0]).Text}
	case passing == nil:
		return append(sentences, "None passes all three tests")
	case len(s.positions()) > 1 || len(passing) == len(main):
		return append(sentences, fmt.Sprintf("No test objects to %d of them", len(passing)))
	}
	return append(sentences, "No test objects to "+someOf(passing))
}

// onRanking names the model with the least loss at the main level. Only cells of the same position and days are rivals.
func (s *study) onRanking() []string {
	main, loss := s.computed().atMainLevel(), results.LossName(s.Cells[0])
	leaders := cells(slices.DeleteFunc(slices.Clone(main), func(cell session.Cell) bool { return !leads(cell) }))
	if len(leaders) == 0 {
		return nil
	}
	alone := leaders.count(func(leader session.Cell) bool { return s.rivalsOf(leader).count(session.Cell.InSet) == 1 })
	if len(s.positions()) > 1 {
		best := slices.MaxFunc(leaders.by(s.grid.Variant), func(a, b cells) int { return len(a) - len(b) })
		const text = "%s has the least %s in %d of %d comparisons. In %d of the %[4]d the leader is ahead of all its rivals by more than chance"
		return []string{fmt.Sprintf(text, s.grid.Variant(best[0]), loss, len(best), len(leaders), alone)}
	}
	leader, sample := leaders.longest()[0], ""
	if len(main.bySample()) > 1 {
		sample = " on the " + leader.Result.Count(leader.Result.Days)
	}
	text := fmt.Sprintf("The least %s%s is that of %s", loss, sample, s.grid.Variant(leader))
	if tied := s.rivalsOf(leader)[1:].count(session.Cell.InSet); tied > 0 {
		return []string{text + ", but the data cannot tell " + format.Count(tied, "other model") + " from it"}
	}
	return []string{text + ", by more than chance"}
}

// onTrust says what a reader must know before relying on the findings.
func (s *study) onTrust() (sentences []string) {
	all := s.computed()
	if s.Cells[0].LooksAhead {
		sentences = append(sentences, "The models were estimated on the very days that they are tested on, so all this looks ahead")
	}
	if inSample := s.inSampleCells(); inSample != nil {
		const text = "These are out of sample. In sample, on the days that the models were fitted to, the count is rejected in %d of %d"
		sentences = append(sentences, fmt.Sprintf(text, inSample.count(wrongCount), len(inSample)))
	}
	if weak := all.count(func(cell session.Cell) bool { return s.verdictOf(cell).Missed > 0.5 }); weak > 0 && len(all) > 1 {
		const text = "A pass means little in %d of the backtests: on so few %ss, a model that fails twice as often would more likely pass than not"
		sentences = append(sentences, fmt.Sprintf(text, weak, all.first().Noun()))
	}
	if failed := len(s.grid.Cells) - len(all); failed > 0 {
		sentences = append(sentences, format.Count(failed, "further backtest")+" could not be computed; the section Limits says why")
	}
	return sentences
}
