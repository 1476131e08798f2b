package report

import (
	"varscope/data"
	"varscope/model/describe"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/results"
	"varscope/ui/internal/settings"
)

// plots adds a part that has one plot for each sample.
func (s *study) plots(part string, samples []sample, draw func(sample) results.Plot) {
	if !s.wants(part) || len(samples) == 0 {
		return
	}
	var members []member
	var plots []results.Plot
	for _, one := range samples {
		plot := draw(one)
		legend := plot.Legend
		if plot.Figure == nil {
			legend = ""
		}
		name := s.naming(one)
		if part == "prices" { // which are the same on either side
			name = one.Name
		}
		caption := format.Sentences(plot.Title, name+"; the whole sample, "+one.Period(), legend, plot.Finding)
		members = append(members, member{one.Name, []string{one.Name}, panel.Item{Caption: caption, Figure: plot.Figure}})
		plots = append(plots, plot)
	}
	title := format.OneOf(distinct(plots, func(p results.Plot) string { return p.Title }))
	legends := distinct(plots, func(p results.Plot) string { return p.Legend })
	caption := format.Sentences(append([]string{title, wholeSample(samples)}, legends...)...)
	s.each(part, caption, func() []member { return members })
}

// naming gives a sample's name, and its side if that turns the sign of its returns.
func (s *study) naming(one sample) string {
	if !one.holding && s.Cells[0].Side == settings.Short {
		return one.Name + ", held short"
	}
	return one.Name
}

func (s sample) unit() figure.Unit { return figure.UnitFor(s.Subject.Relative()) }

func (s sample) over(unit figure.Unit, line figure.Line, include ...float64) figure.Lines {
	return figure.Lines{Days: s.days(), Unit: unit, Include: include, Lines: []figure.Line{line}}
}

func (s *study) prices(samples []sample) {
	s.plots("prices", keeping(samples, func(one sample) bool { return one.prices != nil }), func(one sample) results.Plot {
		line := figure.Line{Name: "price", Pen: results.DataPen, Value: results.ByDay(one.prices)}
		plot := results.Plot{Title: "Prices", Figure: one.over(figure.Numbers, line)}
		if one.Subject.Holdings != nil && !one.holding {
			plot.Legend = "The portfolio's price is an index of its returns when held long, which is 100 where the data begins"
		}
		return plot
	})
}

func (s *study) returns(samples []sample) {
	s.plots("returns", samples, func(one sample) results.Plot {
		what := one.Subject.ReturnsTitle()
		line := figure.Line{Name: what, Shape: figure.Stems, Value: results.ByDay(one.Returns)}
		return results.Plot{Title: format.Capitalised(what), Figure: one.over(one.unit(), line)}
	})
}

func (s *study) rolling(samples []sample) {
	if !s.wants("rolling-mean") && !s.wants("rolling-volatility") {
		return
	}
	long := keeping(samples, func(one sample) bool { return len(one.Returns) >= s.Rolling })
	for _, one := range keeping(samples, func(one sample) bool { return len(one.Returns) < s.Rolling }) {
		const text = "%s has too few %ss for a rolling volatility of %d, or a rolling mean"
		s.Notices = append(s.Notices, data.Say(data.NoEffect, text, one.Name, one.Subject.Noun(), s.Rolling))
	}
	plot := func(one sample, title, name string, values []float64) results.Plot {
		line := figure.Line{Name: name, Pen: results.DataPen, Value: results.ByDay(values)}
		return results.Plot{Title: title + " of the last " + format.Count(s.Rolling, "return"), Figure: one.over(one.unit(), line, 0)}
	}
	s.plots("rolling-mean", long, func(one sample) results.Plot {
		means, _ := describe.Rolling(one.Returns, s.Rolling, 0)
		return plot(one, "Mean", "mean", means)
	})
	s.plots("rolling-volatility", long, func(one sample) results.Plot {
		_, deviations := describe.Rolling(one.Returns, s.Rolling, 0)
		return plot(one, "Standard deviation", "volatility", deviations)
	})
}

// shapes returns a function that adds a part drawn from each sample's shape, which is fitted only once.
func (s *study) shapes(samples []sample) func(part string, draw func(results.Shape) results.Plot) {
	fitted := map[*float64]results.Shape{}
	return func(part string, draw func(results.Shape) results.Plot) {
		s.plots(part, samples, func(one sample) results.Plot {
			key := &one.Returns[0] // names need not differ
			if _, done := fitted[key]; !done {
				fitted[key] = results.ShapeOf(one.Subject, one.Known().Returns, one.Subject.Noun())
			}
			return draw(fitted[key])
		})
	}
}

// distributions sets the returns against the normal. The histogram picks out the tail of the study's main confidence.
func (s *study) distributions(samples []sample) {
	tail := 1 - s.computed().atMainLevel()[0].Settings.Confidence
	add, name := s.shapes(samples), format.Level(tail)+" quantile"
	add("histogram", func(shape results.Shape) results.Plot {
		return shape.Histogram(shape.Quantile(tail), name, "the sample's own "+name, false)
	})
	add("qq-normal", results.Shape.NormalQQ)
}

func (s *study) furtherShapes(samples []sample) {
	add := s.shapes(samples)
	add("cdf", results.Shape.CDF)
	add("qq-t", results.Shape.StudentQQ)
	add("acf", results.Shape.ACF)
	add("pacf", results.Shape.PACF)
	add("acf-squares", results.Shape.ACFOfSquares)
}
