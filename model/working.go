package model

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"varscope/model/internal/method"
	"varscope/model/internal/numeric"
)

// Working is how one day's VaR came about.
type Working struct {
	// Worst are the values that the quantile is read from, worst first, if it is read from any.
	// They are returns, or with Scaled set residuals z.
	Worst  []Outcome
	Scaled bool
	// Steps is the arithmetic. The result of the last step is the VaR.
	Steps []Step
	// CDF is the distribution of the day's return. A model that has none gives its window's, and sets NoDistribution.
	CDF            func(r float64) float64
	NoDistribution bool
	// FilterFailed and TailFailed say that the day is one of the [Fallbacks].
	FilterFailed, TailFailed bool
}

// Outcome is one value of a sample.
type Outcome struct {
	Index  int // among the position's returns, or -1 for a simulated one
	Value  float64
	Weight float64 // 0 where all weigh the same
	Used   bool    // the quantile is this value, or lies between it and another
}

// Step is one line of arithmetic: Name = Formula = Sum = Result. Formula or Sum may be empty.
type Step struct {
	Name, Formula string
	Sum           string // each {} stands for the next of Terms
	Terms         []Term
	Result        Term
}

// Term is a number in a step. Power is 1 for a return, 2 for a variance, and 0 for a plain number.
type Term struct {
	Value float64
	Power int
}

func stepOf(s method.Step) Step {
	step := Step{Name: s.Name, Formula: s.Formula, Sum: s.Sum, Result: Term{s.Result.Value, int(s.Result.Unit)}}
	for _, term := range s.Terms {
		step.Terms = append(step.Terms, Term{term.Value, int(term.Unit)})
	}
	return step
}

// Explain works a day's VaR out again from its window and parameters.
func (f *Fitted) Explain(forecast Forecast, day int) (Working, error) {
	if day < 0 || day >= len(forecast.VaR) {
		return Working{}, fmt.Errorf("there is no forecast for day %d", day)
	}
	f = f.makerOf(forecast)
	w := f.working(forecast, day)
	for i, outcome := range w.Worst {
		if outcome.Index >= 0 {
			w.Worst[i].Index += f.inSample.from
		}
	}
	return w, nil
}

// working is Explain for a day that has a forecast, with indices into f's own returns.
func (f *Fitted) working(forecast Forecast, day int) Working {
	w := f.forecaster.explain(day, numeric.Complement(forecast.confidence), forecast)
	if forecast.VaR[day] == 1 && w.Steps[len(w.Steps)-1].Result.Value > 1 {
		w.Steps = append(w.Steps, Step{Name: "VaR", Formula: "no more than all that is held", Result: Term{1, 1}})
	}
	return w
}

// sorted returns a sample worst first. first is the index of its first value among the returns, or -1.
func sorted(sample []float64, first int) []Outcome {
	all := make([]Outcome, len(sample))
	for i, value := range sample {
		all[i] = Outcome{Index: -1, Value: value}
		if first >= 0 {
			all[i].Index = first + i
		}
	}
	slices.SortStableFunc(all, func(a, b Outcome) int { return cmp.Compare(a.Value, b.Value) })
	return all
}

// sampleCDF returns the share of a sorted sample at or below a value.
func sampleCDF(all []Outcome) func(float64) float64 {
	return func(x float64) float64 {
		return float64(sort.Search(len(all), func(i int) bool { return all[i].Value > x })) / float64(len(all))
	}
}

// readQuantile reads a quantile off a sorted sample, whose values are Terms of this power. The last step has no name yet.
func readQuantile(spec Spec, all []Outcome, p float64, power int) Working {
	n := float64(len(all))
	index, share := spec.quantile(len(all), p).Place()
	rank := Step{Name: "rank", Sum: "1 + {} × {}", Terms: []Term{{n - 1, 0}, {p, 0}}, Result: Term{float64(index+1) + share, 0}}
	if spec.Quantile == "order" {
		rank.Sum, rank.Terms = "{} × {}, rounded up", []Term{{n, 0}, {p, 0}}
	}
	w := Working{Worst: slices.Clone(all[:min(index+2, len(all))]), CDF: sampleCDF(all)}
	below := Term{all[index].Value, power}
	value := Step{Result: below}
	w.Worst[index].Used = true
	if share > 0 {
		above := Term{all[index+1].Value, power}
		w.Worst[index+1].Used = true
		value = Step{Sum: "{} × {} + {} × {}", Terms: []Term{{1 - share, 0}, below, {share, 0}, above}}
		value.Result = Term{below.Value + share*(above.Value-below.Value), power}
	}
	w.Steps = []Step{rank, value}
	return w
}

// asLoss makes the last step, which gives a quantile of returns, give the VaR.
func (w Working) asLoss() Working {
	last := &w.Steps[len(w.Steps)-1]
	last.Name, last.Result.Value = "VaR", 0-last.Result.Value
	for i, term := range last.Terms {
		if term.Power == 1 {
			last.Terms[i].Value = 0 - term.Value
		}
	}
	return w
}
