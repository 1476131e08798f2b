package report

import (
	"fmt"
	"math"
	"slices"

	"varscope/data"
	"varscope/model/describe"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session/source"
)

// shareAnAxis reports whether a date means the same in all the samples. The row numbers of different files do not.
func shareAnAxis(samples []sample) bool {
	return len(distinct(samples, func(one sample) string {
		if one.Subject.Dated {
			return one.Subject.Noun()
		}
		return "rows of " + one.Subject.Readings[0].Path
	})) == 1
}

// jointReturns sets several series' returns one above another, on all the days that any has.
func (s *study) jointReturns(samples []sample) {
	if len(samples) < 2 || !shareAnAxis(samples) {
		return
	}
	var dates []data.Date
	for _, one := range samples {
		dates = append(dates, one.Dates...)
	}
	days := samples[0].Subject.Axis(slices.Compact(slices.Sorted(slices.Values(dates))), figure.NoCursor)
	pages := (len(samples) + mostOnOneAxis - 1) / mostOnOneAxis
	for some := range slices.Chunk(samples, (len(samples)+pages-1)/pages) {
		s.part("joint-returns", func() panel.Item {
			gallery := figure.Gallery{Across: 1}
			for _, one := range some {
				values := source.ValuesOn(days.Dates, one.Dates, one.Returns)
				line := figure.Line{Name: one.Subject.ReturnsTitle(), Shape: figure.Stems, Value: results.ByDay(values)}
				gallery.Titles = append(gallery.Titles, s.naming(one))
				gallery.Figures = append(gallery.Figures, figure.Lines{Days: days, Unit: one.unit(), Lines: []figure.Line{line}})
			}
			kinds := listed(distinct(some, func(one sample) string { return one.Subject.ReturnsTitle() }))
			return panel.Item{Figure: gallery, Caption: format.Sentences(format.Capitalised(kinds)+" on one time axis", wholeSample(some))}
		})
	}
}

// The fewest shared days that give a correlation, and the most series that a matrix on paper can hold.
const fewestShared, mostCorrelated = 3, 40

// correlations adds those of a portfolio's holdings, or else of the positions.
func (s *study) correlations(all []sample) {
	if holdings := keeping(all, func(one sample) bool { return one.holding }); len(holdings) > 0 {
		all = holdings
	}
	if len(all) < 2 || !s.wants("correlations") {
		return
	}
	samples := known(all)
	shared := samples[0].Dates
	for _, one := range samples {
		shared = source.Pick(shared, data.Locate(one.Dates, shared))
	}
	if !shareAnAxis(all) || len(shared) < fewestShared || len(all) > mostCorrelated {
		const text = "there are no correlations: they take at most %d series, of one frequency and with %d dates in common"
		s.Notices = append(s.Notices, data.Say(data.NoEffect, text, mostCorrelated, fewestShared))
		return
	}
	var names []string
	var aligned [][]float64
	for _, one := range samples {
		names, aligned = append(names, one.Name), append(aligned, source.Pick(one.Returns, data.Locate(shared, one.Dates)))
	}
	values, subject := describe.Correlation(aligned), samples[0].Subject
	caption := fmt.Sprintf("Sample correlations of the returns, on the %s that all the series share, %s to %s.",
		subject.Count(len(shared)), subject.Day(shared[0]), subject.Day(shared[len(shared)-1]))
	s.introduced(correlationFinding(names, values), func() {
		s.part("correlations", func() panel.Item {
			return panel.Item{Figure: figure.Heatmap{Names: names, Values: values}, Caption: caption + " A cell is darker the further it is from 0."}
		}, "heatmap")
	})
	s.inAppendix(func() {
		s.part("correlations", func() panel.Item {
			return panel.Item{Table: new(results.Correlations(names, values)), Caption: caption}
		})
	})
}

// correlationFinding names the pairs of the least and the greatest correlation. It is "" if no pair has one.
func correlationFinding(names []string, values [][]float64) string {
	var pairs []string
	var defined []float64
	for i, row := range values {
		for j := i + 1; j < len(row); j++ {
			if !math.IsNaN(row[j]) {
				pairs, defined = append(pairs, names[i]+" and "+names[j]), append(defined, row[j])
			}
		}
	}
	switch len(pairs) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("The returns of %s have a correlation of %s.", pairs[0], twoDecimals(defined[0]))
	}
	named := func(value float64) string { return twoDecimals(value) + ", for " + pairs[slices.Index(defined, value)] }
	return fmt.Sprintf("The correlations of the returns run from %s, to %s.", named(slices.Min(defined)), named(slices.Max(defined)))
}

// pens tell overlaid lines apart, in colour and in grey.
var pens = []figure.Pen{figure.VaRPen, figure.BaselinePen, figure.ESPen}

// commonStart overlays the prices, a few in each figure.
func (s *study) commonStart(all []sample) {
	priced := keeping(all, func(one sample) bool { return one.prices != nil && slices.Min(one.prices) > 0 })
	if len(priced) < 2 {
		return
	}
	for some := range slices.Chunk(priced, len(pens)) {
		if len(some) == 1 {
			some = []sample{priced[0], some[0]}
		}
		s.part("assets", func() panel.Item { return indexed(some) })
	}
}

// indexed draws prices from a common start, on the days that they share.
func indexed(samples []sample) panel.Item {
	noun := samples[0].Subject.Noun()
	f := figure.Lines{Days: samples[0].days(), Label: "price, first " + noun + " = 100"}
	for _, one := range samples {
		f.Dates = source.Pick(f.Dates, data.Locate(one.Dates, f.Dates))
	}
	if f.Dates == nil {
		return panel.Item{}
	}
	var names []string
	for i, one := range samples {
		prices := source.Pick(one.prices, data.Locate(f.Dates, one.Dates))
		names = append(names, one.Name)
		f.Lines = append(f.Lines, figure.Line{
			Name: format.Shortened(one.Name, 30), Pen: pens[i], Value: func(day int) float64 { return 100 * prices[day] / prices[0] },
		})
	}
	const text = "Prices of %s, from a common start, on the %ss that they share, %s to %s."
	return panel.Item{Caption: fmt.Sprintf(text, listed(names), noun, f.Name(0), f.Name(len(f.Dates)-1)), Figure: f}
}
