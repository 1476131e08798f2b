package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"varscope/model/describe"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// mostListed is how many names a sentence gives before it counts the rest.
const mostListed = 15

// listed writes "a, b and c".
func listed(names []string) string {
	if len(names) > mostListed {
		names = append(slices.Clone(names[:mostListed-1]), fmt.Sprintf("%d more", len(names)-mostListed+1))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// between writes the range of some numbers, or the one that they all show as.
func between[T cmp.Ordered](values []T, show func(T) string) string {
	least, most := show(slices.Min(values)), show(slices.Max(values))
	if least == most {
		return least
	}
	return least + " to " + most
}

func whole(count int) string { return format.Whole(float64(count)) }

// provenance is the paragraph that says what the data is.
func (s *study) provenance(positions []sample) string {
	first, sentences := s.computed().first(), []string(nil)
	if simulation := first.Subject.Simulation; simulation != nil {
		const text = "The data is simulated: log returns drawn from the seed %d, and held %s. The market is %s"
		sentences = append(sentences, fmt.Sprintf(text, first.Settings.Spec.RandomSeed(), first.Settings.Side, simulation.Market.Formula))
	} else {
		sentences = append(sentences, origin(positions, first.Settings), holdingsOf(first))
	}
	own := slices.DeleteFunc(s.computed(), func(cell session.Cell) bool { return cell.Result.Subject.Pairing == nil })
	pairs := distinct(own, func(cell session.Cell) string { return cell.Result.Subject.Pairing.Sentence(cell.Settings.Confidence) })
	sentences = append(sentences, format.Prefixed("The VaR that comes with the data is paired thus: ", strings.Join(pairs, "; ")))
	return format.Sentences(append(sentences, extent(positions), s.tested())...)
}

func origin(positions []sample, chosen settings.Settings) string {
	var readings []source.Reading
	var columns []string
	for _, one := range positions {
		readings, columns = append(readings, one.Subject.Readings...), append(columns, results.Columns(one.Subject)...)
	}
	names := distinct(positions, func(one sample) string { return one.Name })
	kinds := distinct(positions, func(one sample) string { return one.Subject.ReturnsTitle() })
	files := listed(distinct(readings, func(r source.Reading) string { return r.Path }))
	columns = distinct(columns, strings.TrimSpace)
	read, what := "the column "+listed(columns), listed(names)
	switch {
	case len(names) > 1 && slices.Equal(columns, names):
		read = "the columns of those names"
	case len(columns) > 1:
		read = "the columns " + listed(columns)
	}
	if positions[0].Subject.Holdings != nil {
		what = "a portfolio"
	}
	held := "held " + string(chosen.Side)
	if len(names) > 1 {
		held = "each " + held
	}
	return fmt.Sprintf("The study is of the %s of %s, %s. The data is read from %s in %s", listed(kinds), what, held, read, files)
}

// holdingsOf says what a portfolio holds, or is "".
func holdingsOf(r *session.Result) string {
	if r.Subject.Holdings == nil {
		return ""
	}
	amounts := distinct(r.Subject.Holdings, func(h settings.Holding) string { return format.Money(h.Amount) + " in " + h.Name })
	policy := "is never rebalanced"
	if r.Settings.Rebalance == settings.Daily {
		policy = "is rebalanced to those weights every " + r.Subject.Noun()
	}
	text := "Where the data begins, the portfolio has " + listed(amounts) + ". It " + policy
	if r.Settings.Side == settings.Short {
		text += "; the position is the opposite of that"
	}
	return text + ". A holding's own statistics are those of its asset, held long"
}

func extent(positions []sample) string {
	var counts []int
	for _, one := range known(positions) {
		counts = append(counts, len(one.Returns))
	}
	nouns := distinct(positions, func(one sample) string { return one.Subject.Noun() + "s" })
	text := "The sample has " + between(counts, whole) + " " + format.OneOf(nouns)
	if slices.ContainsFunc(positions, func(one sample) bool { return len(one.Known().Returns) < len(one.Returns) }) {
		text += " with a known P&L"
	}
	if len(positions) > 1 {
		text += " for each"
	}
	if periods := distinct(positions, sample.Period); len(periods) == 1 {
		return text + ", from " + periods[0]
	}
	return text + ", on the dates that the statistics give"
}

// tested says which part of the sample the forecasts are of.
func (s *study) tested() string {
	all, first := s.computed(), s.computed().first()
	var counts []int
	for _, cell := range all {
		counts = append(counts, cell.Result.Days)
	}
	text := between(counts, whole) + " " + format.OneOf(distinct(all, func(c session.Cell) string { return c.Result.Noun() + "s" }))
	if first.Holding() > 1 {
		text += " of " + first.Subject.Count(first.Holding())
	}
	if periods := distinct(all, func(c session.Cell) string { return c.Result.Period() }); len(periods) == 1 {
		text += ", from " + periods[0]
	} else {
		text += ", and not all on the same dates"
	}
	text = "The forecasts are tested on " + text
	if first.Holding() > 1 {
		text += ". This section describes the returns of single " + first.Subject.Noun() + "s"
	}
	return text
}

// wholeSample says which days a figure or a table of some samples covers.
func wholeSample(samples []sample) string {
	if periods := distinct(samples, sample.Period); len(periods) == 1 {
		return "The whole sample, " + periods[0]
	}
	return "The whole sample of each series; their dates differ"
}

// onReturns says what the statistics and the tests of the returns show.
func (s *study) onReturns(all []sample) string {
	if s.Only != nil {
		return ""
	}
	var summaries []describe.Summary
	var kurtoses []float64
	for _, one := range known(all) {
		if len(one.Returns) == 0 {
			continue
		}
		summary := describe.Summarize(one.Returns).WithLags(one.Returns, s.Lags)
		if summaries = append(summaries, summary); summary.JarqueBera.Undefined == "" {
			kurtoses = append(kurtoses, summary.ExcessKurtosis)
		}
	}
	if kurtoses == nil {
		return "The returns are too few, or vary too little, to be tested."
	}
	rejects := func(hypothesis string, test func(describe.Summary) describe.Test) string {
		tested, rejected := 0, 0
		for _, summary := range summaries {
			if t := test(summary); t.Undefined == "" {
				if tested++; t.PValue < results.UsualSize {
					rejected++
				}
			}
		}
		switch {
		case tested == 0:
			return "cannot test " + hypothesis
		case len(all) == 1 && rejected == 0:
			return "does not reject " + hypothesis
		case len(all) == 1:
			return "rejects " + hypothesis
		}
		return fmt.Sprintf("rejects %s in %d of %d series", hypothesis, rejected, tested)
	}
	const text = "At a significance of %s, the Jarque-Bera test %s; the excess kurtosis, which is 0 for a normal, is %s. " +
		"The Ljung-Box test %s. On the squared returns it %s."
	return fmt.Sprintf(text, format.Level(results.UsualSize),
		rejects("normality", func(s describe.Summary) describe.Test { return s.JarqueBera }),
		between(kurtoses, twoDecimals),
		rejects("zero autocorrelation", func(s describe.Summary) describe.Test { return s.LjungBox }),
		rejects("a steady volatility", func(s describe.Summary) describe.Test { return s.LjungBoxSquare }))
}

func twoDecimals(x float64) string { return format.Fixed(x, 2) }
