package report

import (
	"cmp"
	"fmt"
	"slices"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// mostNotices is how many the report proper lists.
const mostNotices = 10

// limits says what the findings cannot show, and lists the notices.
func (s *study) limits(notices []data.Message) {
	s.section("Limits")
	if s.Only == nil && s.err == nil {
		s.add(paper.Block{List: slices.DeleteFunc(s.reservations(), func(text string) bool { return text == "" })})
	}
	var texts []string
	for _, notice := range notices {
		texts = append(texts, format.Sentences(notice.Error()))
	}
	if texts == nil {
		return
	}
	shown := len(texts)
	if s.Only == nil {
		shown = min(shown, mostNotices)
	}
	s.subsection("Notices")
	s.add(paper.Block{List: texts[:shown]})
	if rest := texts[shown:]; len(rest) > 0 {
		s.prose("The appendix has " + format.Count(len(rest), "further notice") + ".")
		s.inAppendix(func() { s.add(paper.Block{List: rest}) })
	}
}

func (s *study) reservations() []string {
	all, chosen := s.computed(), s.Cells[0]
	r := all.first()
	list := []string{s.onPower()}
	if len(all) > 1 {
		const text = "Each test rejects up to %s of right models, and this study has %d backtests. They share their days, so their " +
			"rejections, and their luck, tend to come together. A model that was picked for passing should be tried on other days."
		list = append(list, fmt.Sprintf(text, format.Level(1-chosen.TestLevel), len(all)))
	}
	if chosen.LooksAhead {
		list = append(list, "A model that is estimated on the days that it is tested on has seen the answers, so the p-values flatter it. "+
			"Historical simulation then has the right count by construction.")
	}
	if _, same := s.grid.Extent(); !same {
		list = append(list, "The backtests cover different days. "+
			"A difference between two of them may come from the days, and not from the model.")
	}
	if r.Subject.Simulation != nil {
		return append(list, "The market is simulated, and this is one history of it. Another seed gives other counts.")
	}
	list = append(list, fmt.Sprintf("The findings are of %s. A market may behave otherwise on days to come.", all.longest().first().Period()))
	if settings.Modelled(chosen) {
		list = append(list, "The data is used as given, and the position is taken to be sold at its price, without costs.")
	}
	return list
}

// onPower says how often a model with twice the promised rate would pass, where that is likeliest and where it is least likely.
func (s *study) onPower() string {
	byMissed := func(a, b session.Cell) int { return cmp.Compare(s.verdictOf(a).Missed, s.verdictOf(b).Missed) }
	of := func(cell session.Cell) string {
		share := format.Percent(s.verdictOf(cell).Missed, 0)
		if s.verdictOf(cell).Missed < 0.005 {
			share = "under 1%"
		}
		return fmt.Sprintf("%s of the time at %s on %s", share, levelOf(cell), cell.Result.Count(cell.Result.Days))
	}
	cases := slices.Compact([]string{of(slices.MaxFunc(s.computed(), byMissed)), of(slices.MinFunc(s.computed(), byMissed))})
	return "A pass is no proof. A model that fails twice as often as it promises would pass Kupiec's test " + format.AllOf(cases) + "."
}
