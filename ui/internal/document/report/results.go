package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// mostRows is the longest table of cells that the report proper takes, and mostFigures the most of one kind that it sets one by one.
const mostRows, mostFigures = 24, 4

func (s *study) results() {
	s.section("Results")
	s.howMany()
	s.when()
	s.whichModel()
	s.subsection("The size of the risk")
	s.introduced("These describe how large the losses can be, and are no test of a model.", func() {
		s.part("var-table", s.varTable)
		s.inReportIf(len(s.positions()) == 1, func() {
			for _, p := range s.positions() {
				s.panelsOf(p.atMainLevel().longest()[0], []string{"payoff", "sensitivities", "stress"})
			}
		})
		s.portfolio()
	})
}

func (s *study) howMany() {
	all := s.computed()
	few, levels, models := len(s.grid.Cells) <= mostRows, len(all.byLevel()) > 1, len(all.atMainLevel())
	s.subsection("How many exceptions")
	s.introduced(s.onLevels(), func() {
		s.inReportIf(few && s.Cells[0].FitTo.Open(), func() { s.part("coverage", s.grid.Coverage) })
		s.part("coverage", s.inAndOut, "in-and-out-of-sample")
		s.inReportIf(levels && len(all.longest().by(s.grid.Variant)) <= mostBars, s.countFigures)
		s.inReportIf(levels && !few, s.countTables)
		if levels {
			s.inAppendix(func() { s.part("levels", func() panel.Item { return s.grid.Cross("confidence", "exceptions") }) })
			s.part("levels", func() panel.Item { return s.grid.Cross("confidence", "zone") }, "zones")
		}
	})
	s.inReportIf(models <= mostFigures, func() {
		s.introduced("A short sample can hide a fault, so the tests are repeated on ever more days.", s.growing)
	})
}

func (s *study) when() {
	all := s.computed()
	main := all.atMainLevel()
	s.subsection("When they came, and how deep")
	s.introduced(s.onBursts(main), func() {
		s.bands()
		s.everyAsset()
		if len(all) > len(main) || len(s.positions()) > 1 { // or it is the table of the findings
			s.part("verdicts", func() panel.Item { return s.threeTests(main) }, "three-tests")
		}
		s.inReportIf(len(s.positions()) == 1 && len(all) == len(main) && len(all) > 1 && len(all) <= mostRows, func() {
			s.part("verdicts", s.grid.Verdicts)
		})
	})
	s.inAppendix(func() { s.part("tests", s.grid.EveryTest) })
}

// onBursts names the most crowded stretch of exceptions among those that are clustered beyond chance.
func (s *study) onBursts(main cells) string {
	clustered := cells(slices.DeleteFunc(slices.Clone(main), func(cell session.Cell) bool { return !s.finds(backtest.Clustered)(cell) }))
	if len(clustered) == 0 {
		return "At " + levelOf(main[0]) + " the burst test finds no clustering beyond chance."
	}
	worst := slices.MaxFunc(clustered, func(a, b session.Cell) int { return cmp.Compare(s.crowding(a), s.crowding(b)) })
	r, burst := worst.Result, worst.Result.Burst()
	const text = "At %s the burst test finds clustering in %d of %s. The most crowded stretch is that of %s under %s: %s, from %s to %s."
	return fmt.Sprintf(text, levelOf(worst), len(clustered), format.Count(len(main), "backtest"), r.Subject.Name, s.grid.Variant(worst),
		r.BurstWords(), r.Day(burst.First), r.Day(burst.Last))
}

// crowding is the burst test's statistic.
func (s *study) crowding(cell session.Cell) float64 {
	return s.verdictOf(cell).Answers[1].Objection.Statistic
}

func (s *study) whichModel() {
	s.subsection("Which model")
	if len(s.grid.Cells) > 1 {
		short := len(s.grid.Cells) <= mostRows && slices.ContainsFunc(s.computed(), leads)
		s.prose(format.Sentences(s.onRanking()...), "comparison")
		s.inReportIf(short, func() { s.part("comparison", s.grid.Item) })
	}
	s.inAppendix(s.sweeps)
}

// sweeps vary one setting of each position's first model that has it.
func (s *study) sweeps() {
	s.subsection("Other windows, decays and confidences")
	for _, p := range s.positions() {
		for _, name := range sweepPanels {
			setting := settings.Listed[slices.IndexFunc(settings.Listed, func(setting *settings.Setting) bool {
				return strings.HasPrefix(name, "sweep-"+setting.Name)
			})]
			main := p.atMainLevel()
			hasIt := func(cell session.Cell) bool {
				return settings.Modelled(cell.Settings) && setting.Applies(cell.Settings)
			}
			if at := slices.IndexFunc(main, hasIt); at >= 0 {
				s.panelsOf(main[at], []string{name})
			}
		}
	}
}
