package model

import (
	"varscope/model/internal/numeric"
	"varscope/model/internal/volatility"
)

// shifted reports whether a forecast has a mean.
func (s Spec) shifted() bool { return s.Mean == "sample" || s.Mean == "ar1" }

// centred reports whether each window's mean is subtracted from its returns.
func (s Spec) centred() bool { return s.Mean != "zero" }

// windows returns a function that gives a day's window, valid until the next call, and the mean that it forecasts.
func (v *volatilityFit) windows() func(day int) (volatility.Window, float64) {
	if v.inSample {
		return v.sampleWindows()
	}
	returnsOf, centred := v.position.windows(v.spec.Window), v.spec.centred()
	var errors []float64
	var level, memory float64
	if centred {
		errors = make([]float64, v.spec.Window)
		level, memory = v.spec.meanOf(returnsOf(0))
	}
	return func(day int) (w volatility.Window, mean float64) {
		returns := returnsOf(day)
		w = volatility.Window{Errors: returns, Returns: returns, Centred: centred, Short: v.position.short}
		if centred {
			if !v.spec.Once {
				level, memory = v.spec.meanOf(returns)
			}
			before := 0.0
			for i, r := range returns {
				errors[i] = r - level - memory*before
				before = r - level
			}
			w.Errors, mean = errors, level+memory*before
		}
		w.MeanSquare = numeric.MeanSquare(w.Errors)
		return w, mean
	}
}

// meanOf returns a window's mean and, under the mean "ar1", its autocorrelation at lag 1.
func (s Spec) meanOf(returns []float64) (level, memory float64) {
	level = numeric.Mean(returns)
	if s.Mean != "ar1" {
		return level, 0
	}
	var products, squares, before float64
	for _, r := range returns {
		d := r - level
		products += d * before
		squares += d * d
		before = d
	}
	return level, products / max(squares, 1e-300)
}

// meanOn is meanOf the window that a day's mean is estimated on.
func (s Spec) meanOn(position Position, day int) (level, memory float64) {
	return s.meanOf(position.windows(s.Window)(s.estimatedOn(day)))
}

// meanAfter returns the μ of the day after some returns.
func meanAfter(returns []float64, level, memory float64) float64 {
	if len(returns) == 0 {
		return level
	}
	return level + memory*(returns[len(returns)-1]-level)
}

// explainMean works out a day's μ, given the returns before it.
func (s Spec) explainMean(position Position, day int, before []float64) Step {
	level, memory := s.meanOn(position, day)
	if s.Mean != "ar1" || len(before) == 0 {
		return Step{Name: "μ", Formula: "the window's mean", Result: Term{level, 1}}
	}
	last := before[len(before)-1] - level
	return Step{
		Name: "μ", Formula: "mean + φ·(r - mean) of the day before", Sum: "{} + {} × {}",
		Terms: []Term{{level, 1}, {memory, 0}, {last, 1}}, Result: Term{level + memory*last, 1},
	}
}
