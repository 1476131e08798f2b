package report

import (
	"slices"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/results"
)

// mostOnOneAxis is how many series' returns fit a page, one above another.
const mostOnOneAxis = 6

// data writes the section that says what is studied, and what its returns are like.
func (s *study) data() {
	s.section("Data")
	all := s.samples()
	positions := keeping(all, func(one sample) bool { return !one.holding })
	pictured := all
	if len(all) > mostMultiples {
		pictured = positions
	}
	joint := len(pictured) > 1 && len(pictured) <= mostOnOneAxis && shareAnAxis(pictured)
	tables := results.Statistics(known(all), s.Lags)
	statistics := func(part string) {
		s.part(part, func() panel.Item {
			item := tables[slices.IndexFunc(tables, func(item panel.Item) bool { return item.Name == part })]
			if part != "statistics" { // which has the days in its columns
				item.Caption = format.Sentences(item.Caption, wholeSample(all))
			}
			return item
		})
	}

	s.prose(s.provenance(positions))
	s.introduced(s.onReturns(all), func() {
		statistics("statistics")
		s.inAndOutOfSample(all)
		statistics("return-tests")
	})
	s.introduced("The figures cover the whole sample that the statistics describe.", func() {
		s.prices(pictured)
		if joint {
			s.jointReturns(pictured)
		} else {
			s.returns(pictured)
		}
		s.distributions(pictured)
	})
	s.correlations(all)
	s.inAppendix(func() {
		statistics("percentiles")
		s.commonStart(all)
		if joint {
			s.returns(pictured)
		} else {
			s.jointReturns(pictured)
		}
		s.rolling(positions)
		s.furtherShapes(positions)
	})
}

// inAndOutOfSample adds, under --fit-to, the statistics of the returns that a model is estimated on beside those after them.
func (s *study) inAndOutOfSample(all []sample) {
	first := s.computed().first()
	fitTo := first.Settings.FitTo
	if fitTo.Open() {
		return
	}
	s.part("statistics", func() panel.Item {
		_, last, _ := fitTo.Period(first.Subject.Dated) // the result has read it already
		caption := format.Sentences("Statistics of the returns in sample, up to "+first.Subject.Day(last)+", and out of sample, after it",
			"The models are estimated on the first alone", wholeSample(all))
		return panel.Item{Caption: caption, Table: new(results.InAndOutOfSample(known(all), last))}
	}, "in and out of sample")
}
