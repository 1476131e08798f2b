package report

import (
	"fmt"
	"math"
	"slices"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/session"
)

// mostBars are the models that a figure of counts can tell apart in grey.
const mostBars = 4

// countFigures set each model's exceptions against those expected at each confidence.
func (s *study) countFigures() {
	const caption = "The number of exceptions at each confidence: as expected, and under each model."
	s.each("counts", caption, func() (members []member) {
		samples := s.computed().bySample()
		for _, sample := range samples {
			r, name := sample.first(), s.grid.Variant
			title, words := r.Subject.Name, []string{r.Subject.Name}
			if len(samples) > len(s.positions()) { // the sample then stands for the window
				title, words, name = title+", "+r.Count(r.Days), append(words, r.Count(r.Days)), s.modelIn(sample)
			}
			for models := range slices.Chunk(sample.by(s.grid.Variant), mostBars) {
				about := format.Sentences(caption, r.Subject.Name+", "+r.Count(r.Days)+", "+r.Period())
				members = append(members, member{title, words, panel.Item{Caption: about, Figure: bars(sample, models, name)}})
			}
		}
		return members
	})
}

func (s *study) countTables() {
	s.part("counts", func() panel.Item { return s.grid.Cross("confidence", "rate") }, "failure-rates")
	s.part("counts", func() panel.Item { return s.grid.Cross("confidence", "kupiec-p") }, "kupiec-p-values")
}

// modelIn names cells by their model alone, if that tells those of a sample apart.
func (s *study) modelIn(sample cells) func(session.Cell) string {
	if len(sample.by(modelTitle)) < len(sample.by(s.grid.Variant)) {
		return s.grid.Variant
	}
	return modelTitle
}

func bars(sample cells, models []cells, name func(session.Cell) string) figure.Bars {
	f := figure.Bars{Labels: sample.levels(), Across: "confidence", Label: "exceptions", Unit: figure.Counts}
	series := func(name string, of cells, value func(*session.Result) float64) figure.BarSeries {
		values := slices.Repeat([]float64{math.NaN()}, len(f.Labels))
		for _, cell := range of {
			values[slices.Index(f.Labels, levelOf(cell))] = value(cell.Result)
		}
		return figure.BarSeries{Name: name, Values: values}
	}
	f.Series = []figure.BarSeries{series("expected", sample, func(r *session.Result) float64 { return r.Expected })}
	f.Series[0].Expected = true
	for _, model := range models {
		f.Series = append(f.Series, series(name(model[0]), model, func(r *session.Result) float64 { return float64(len(r.Exceptions)) }))
	}
	return f
}

// onLevels says how the exceptions compare with those expected at the lowest level and at the highest.
func (s *study) onLevels() string {
	levels := s.computed().byLevel()
	ratio := func(level cells) string {
		var seen, expected float64
		for _, cell := range level {
			seen, expected = seen+float64(len(cell.Result.Exceptions)), expected+cell.Result.Expected
		}
		return format.Fixed(seen/expected, 2)
	}
	low, high := levels[0], levels[len(levels)-1]
	if len(levels) == 1 {
		return fmt.Sprintf("In all, there are %s times the exceptions that were expected.", ratio(low))
	}
	const text = "In all, there are %s times the exceptions that were expected at %s, and %s times at %s."
	return fmt.Sprintf(text, ratio(low), levelOf(low[0]), ratio(high), levelOf(high[0]))
}
