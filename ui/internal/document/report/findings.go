package report

import (
	"gonum.org/v1/gonum/stat/distuv"

	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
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
	names, subject := distinct(all, s.grid.Variant), all.first().Subject.Name
	models := "The model is " + names[0]
	if len(names) > mostNamed {
		models = "It compares " + format.Count(len(names), "model")
		if kinds := distinct(all, modelTitle); len(kinds) < len(names) {
			models = fmt.Sprintf("It compares %d variants of %s", len(names), someOf(kinds))
		}
	} else if len(names) > 1 {
		models = "It compares " + someOf(names)
	}
	if n := len(s.positions()); n > 1 {
		subject = format.Count(n, "asset")
	}
	longest := all.longest().first()
	days := longest.Count(longest.Days) + ", " + longest.Period()
	if _, same := s.grid.Extent(); !same {
		days = "up to " + days
	}
	const text = "This study tests the %s of %s (%s) at %s, on %s. %s"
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
	const opening = "The number of exceptions, the losses beyond the VaR, is "
	if many+few == 0 {
		return []string{fmt.Sprintf(opening+"plausible in all %d backtests", len(all))}
	}
	// The backtests are not independent, so the binomial only tells a stray rejection from a pattern.
	size := 1 - s.Cells[0].TestLevel
	luck, text := distuv.Binomial{N: float64(len(all)), P: size}, fmt.Sprintf(opening+"rejected in %d of the %d backtests", many+few, len(all))
	beyondDoubt := func(cell session.Cell) bool { return cell.Result.Kupiec.ExactPValue <= size/float64(len(all)) } // by Bonferroni's bound
	if chance := luck.Survival(float64(many + few - 1)); chance > size && !slices.ContainsFunc(all, beyondDoubt) {
		const byLuck = "%s, which luck alone could give: right models would do as badly in roughly %s of such studies"
		return []string{fmt.Sprintf(byLuck, text, format.Percent(chance, 0))}
	}
	sentences = []string{
		text + ": " + directions(many, few), "Right models would have up to " + format.Fixed(luck.Mean(), 1) + " rejections by luck",
	}
	if rejected := slices.DeleteFunc(slices.Clone(all), func(cell session.Cell) bool { return !wrongCount(cell) }); len(rejected) <= 2 {
		for _, cell := range rejected {
			r := cell.Result
			sentences = append(sentences, fmt.Sprintf("%s has %d for %s at %s, where %s were expected (%s)", s.grid.Variant(cell),
				len(r.Exceptions), r.Subject.Name, levelOf(cell), format.Fixed(r.Expected, 1), format.P(r.Kupiec.ExactPValue)))
		}
		return sentences
	}
	name, levels := s.grid.Variant, all.byLevel()
	if len(all.by(name)) > mostNamed && len(all.by(modelTitle)) > 1 {
		name = modelTitle
	}
	if models := all.by(name); len(models) < len(all) {
		sentences = append(sentences, contrast(models, name))
	}
	var worst []string
	for _, fault := range []backtest.Finding{backtest.TooMany, backtest.TooFew} {
		has := s.finds(fault)
		most := slices.MaxFunc(levels, func(a, b cells) int { return a.count(has) - b.count(has) }).count(has)
		var at []string
		for _, level := range levels {
			if level.count(has) == most {
				at = append(at, levelOf(level[0]))
			}
		}
		if len(at) < len(levels) {
			worst = append(worst, fmt.Sprintf("%s come most often at %s", fault, format.AllOf(at)))
		}
	}
	return append(sentences, format.Capitalised(strings.Join(worst, ", and ")))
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

// contrast names the models whose counts are rejected most and least often, or is "" if all are alike.
func contrast(groups []cells, name func(session.Cell) string) string {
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
		return fmt.Sprintf("for %s (%d of %d)", someOf(names), alike[0].count(wrongCount), len(alike[0]))
	}
	return "Rejections are most common " + with(slices.Max(shares)) + ". They are least common " + with(slices.Min(shares))
}

// mostNamed is how many models a sentence lists.
const mostNamed = 4

// someOf lists a few models. Their names may hold commas, and in LaTeX a dot becomes one.
func someOf(names []string) string {
	if len(names) > mostNamed {
		names = append(names[:mostNamed-1:mostNamed-1], format.Count(len(names)-mostNamed+1, "other"))
	}
	if strings.ContainsAny(strings.Join(names, ""), ",·") && len(names) > 2 {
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
	var partly int
	for _, cell := range main {
		switch v := s.verdictOf(cell); {
		case v.Conclusion != backtest.Passed:
		case slices.ContainsFunc(v.Answers, func(a backtest.Answer) bool { return a.Conclusion == backtest.Untested }):
			partly++
		default:
			passing = append(passing, s.grid.Variant(cell))
		}
	}
	switch {
	case len(main) == 1:
		return []string{"At " + levelOf(main[0]) + " the verdict is this. " + s.verdictOf(main[0]).Text}
	case passing == nil:
		sentences = append(sentences, "In none do all three tests pass")
	case len(s.positions()) > 1 || len(passing) == len(main):
		sentences = append(sentences, fmt.Sprintf("All three tests pass in %d", len(passing)))
	default:
		sentences = append(sentences, "All three tests pass for "+someOf(passing))
	}
	if partly > 0 {
		sentences = append(sentences, fmt.Sprintf("In %d no test objects, but not all three could be run", partly))
	}
	return sentences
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
		const text = "At %s, %s has the least %s in %d of %d comparisons. A leader is ahead of all its rivals by more than chance in %s"
		clearly := "none"
		if alone > 0 {
			clearly = strconv.Itoa(alone)
		}
		return []string{fmt.Sprintf(text, levelOf(main[0]), s.grid.Variant(best[0]), loss, len(best), len(leaders), clearly)}
	}
	leader, sample := leaders.longest()[0], ""
	if len(main.bySample()) > 1 {
		sample = " on the " + leader.Result.Count(leader.Result.Days)
	}
	name := s.modelIn(s.rivalsOf(leader))
	text := fmt.Sprintf("At %s the least %s%s is that of %s", levelOf(leader), loss, sample, name(leader))
	if tied := slices.DeleteFunc(s.rivalsOf(leader)[1:], func(cell session.Cell) bool { return !cell.InSet() }); len(tied) > 0 {
		return []string{text + ", but the data cannot tell it from " + someOf(distinct(tied, name))}
	}
	return []string{text + ", by more than chance"}
}

// onTrust says what a reader must know before relying on the findings.
func (s *study) onTrust() (sentences []string) {
	all := s.computed()
	if s.Cells[0].LooksAhead {
		sentences = append(sentences, "The models were estimated on the very days that they are tested on, so all this looks ahead")
	}
	if chosen := s.Cells[0]; all.first().Subject.HasPeers && chosen.Column == "" && !chosen.Portfolio.Any() && len(s.positions()) == 1 {
		sentences = append(sentences, "The data has further assets or desks, and this study is of "+all.first().Subject.Name+" alone")
	}
	if slices.Contains(s.Cells[0].Files, "synthetic") && settings.ReadsFiles(s.Cells[0]) {
		sentences = append(sentences, "The data is synthetic, and of no real market")
	}
	if inSample := s.inSampleCells(); inSample != nil {
		const text = "These are out of sample. In sample, on the days that the models were fitted to, the count is rejected in %d of %d"
		sentences = append(sentences, fmt.Sprintf(text, inSample.count(wrongCount), len(inSample)))
	}
	if weak := all.count(func(cell session.Cell) bool { return s.verdictOf(cell).Missed > 0.5 }); weak > 0 && len(all) > 1 {
		const text = "A pass means little in %d of the backtests: on so few %ss, " +
			"a model that fails twice as often would more likely pass than not"
		sentences = append(sentences, fmt.Sprintf(text, weak, all.first().Noun()))
	}
	if failed := len(s.grid.Cells) - len(all); failed > 0 {
		sentences = append(sentences, format.Count(failed, "further backtest")+" could not be computed; the section Limits says why")
	}
	return sentences
}
