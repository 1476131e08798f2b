package report

import (
	"slices"

	"varscope/data"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

// sample is an asset's or a portfolio's returns, from the first that any forecast rests on to the last that is tested.
// They are those of the data's own rows, whatever the holding period.
type sample struct {
	results.Sample
	prices  []float64 // nil if there are none
	holding bool      // it is a part of a portfolio, and no position of the study
}

func (s sample) days() figure.Days { return s.Subject.Axis(s.Dates, figure.NoCursor) }

// samples returns those of every position.
func (s *study) samples() (all []sample) {
	for _, p := range s.positions() {
		all = append(all, p.samples()...)
	}
	return all
}

// samples returns the position's, after those of any holdings.
func (c cells) samples() (all []sample) {
	longest := slices.MaxFunc(c, func(a, b session.Cell) int { return len(a.Result.Subject.Dates) - len(b.Result.Subject.Dates) })
	subject := longest.Result.Subject
	lo, hi := len(subject.Dates), 0
	for _, cell := range c {
		r := cell.Result
		first, _ := slices.BinarySearch(subject.Dates, r.Subject.Dates[firstUsed(r)])
		end, _ := slices.BinarySearch(subject.Dates, r.Dates[r.Hi-1]+1)
		lo, hi = min(lo, first), max(hi, end)
	}
	of := func(name string, returns []float64) sample {
		return sample{Sample: results.Sample{Name: name, Subject: subject, Dates: subject.Dates[lo:hi], Returns: returns[lo:hi]}}
	}
	for i, holding := range subject.Holdings {
		held := of(holding.Name, subject.AssetReturns[i])
		if reading := subject.Readings[i]; reading.Kind == data.Prices {
			held.prices = source.ValuesOn(held.Dates, reading.Dates, reading.Values)
		}
		held.holding = true
		all = append(all, held)
	}
	whole := of(subject.Name, subject.Position.Returns())
	if subject.Prices != nil {
		whole.prices = subject.Prices[lo:hi]
	}
	return append(all, whole)
}

// firstUsed returns the place among the subject's returns of the first that a tested forecast rests on.
func firstUsed(r *session.Result) int {
	switch first, _ := r.Covers(r.Lo); {
	case r.Settings.LooksAhead:
		return first
	case !r.Settings.FitTo.Open():
		return 0
	}
	return r.WindowOf(r.Lo)
}

// known returns the samples without the days whose P&L is missing.
func known(samples []sample) (all []results.Sample) {
	for _, one := range samples {
		all = append(all, one.Known())
	}
	return all
}

// keeping returns the samples that pass a test.
func keeping(samples []sample, keep func(sample) bool) []sample {
	return slices.DeleteFunc(slices.Clone(samples), func(one sample) bool { return !keep(one) })
}

// distinct lists what something gives for each of some values, without repeats.
func distinct[T any](values []T, of func(T) string) (all []string) {
	for _, value := range values {
		if text := of(value); !slices.Contains(all, text) {
			all = append(all, text)
		}
	}
	return all
}
