package report

import (
	"slices"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// passage is a paragraph, and the formula in TeX that follows it. Either may be empty.
type passage struct{ text, formula string }

// methods says how the forecasts were made and tested. It is written from the cells' settings, so it holds only what the study uses.
func (s *study) methods() {
	s.section("Methods")
	all := s.computed()
	modelled := all.chosen(settings.Modelled)
	s.expound("Returns and risk measures", positionPassages(all), measurePassages(all))
	s.expound("Design", designPassages(all), ownPassages(all))
	s.expound("Models", modelPassages(modelled))
	s.illustrations(modelled)
	s.expound("Distribution of the shocks", tailPassages(modelled))
	s.expound("Holding period", holdingPassages(modelled))
	s.fittedParameters()
	s.expound("Backtests", coveragePassages(all), s.multilevelPassages(), timingPassages(), verdictPassages(all), s.furtherTestPassages())
	s.expound("Comparison of models", rankingPassages(all))
}

// expound writes a subsection, with each passage once however many cells gave it.
func (s *study) expound(title string, groups ...[]passage) {
	if s.Only != nil {
		return
	}
	passages := slices.Concat(groups...)
	for i, p := range passages {
		if i == 0 {
			s.subsection(title)
		}
		if slices.Contains(passages[:i], p) {
			continue
		}
		s.prose(p.text)
		if p.formula != "" {
			s.add(paper.Block{Formula: p.formula})
		}
	}
}

// chosen returns the cells whose settings match.
func (c cells) chosen(matches func(settings.Settings) bool) cells {
	return slices.DeleteFunc(slices.Clone(c), func(cell session.Cell) bool { return !matches(cell.Result.Settings) })
}

// spell lists the values that the cells' settings have, each once, as in "250, 500 and 750".
func (c cells) spell(value func(settings.Settings) string) string {
	var values []string
	for _, group := range c.by(func(cell session.Cell) string { return value(cell.Result.Settings) }) {
		values = append(values, value(group.first().Settings))
	}
	if values == nil {
		return ""
	}
	return format.AllOf(values)
}

// passages gathers those of every cell.
func (c cells) passages(of func(*session.Result) []passage) (all []passage) {
	for _, cell := range c {
		for _, p := range of(cell.Result) {
			if !slices.Contains(all, p) {
				all = append(all, p)
			}
		}
	}
	return all
}

// pointTo adds a sentence that refers to the first item that write adds. The items go to the appendix unless they are few.
func (s *study) pointTo(text string, few bool, write func()) {
	if s.Only != nil {
		write()
		return
	}
	s.prose(text)
	sentence, target := len(s.report.blocks)-1, &s.report
	if !few {
		target = &s.appendix
	}
	before := len(target.blocks)
	if few {
		write()
	} else {
		s.inAppendix(write)
	}
	added := target.blocks[before:]
	if at := slices.IndexFunc(added, func(b paper.Block) bool { return b.Item != nil }); at >= 0 {
		s.report.blocks[sentence].See = []string{added[at].Item.Name}
	}
}
