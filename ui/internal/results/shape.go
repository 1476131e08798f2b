package results

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/describe"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session/source"
)

// Plot is a figure of one series, with the words for its caption.
type Plot struct {
	Figure        figure.Figure // nil if there can be none; Finding then says why
	Title, Legend string        // which hold for any series, so small multiples can share them
	Finding       string        // computed from this one
}

// DataPen draws the data itself.
var DataPen = figure.Pen{Role: rich.Returns}

var normalPen, studentPen = figure.Pen{Role: rich.Band}, figure.Pen{Role: rich.Second, Stroke: figure.Dashed}

const mostLags = 30

// Shape is the distribution and the memory of some returns.
type Shape struct {
	Summary describe.Summary

	subject *source.Subject
	noun    string // what each return covers
	sorted  []float64
	normal  distuv.Normal
	student distuv.StudentsT

	// Some of the sorted returns, and each distribution's quantiles at their ranks.
	ranked, normalQuantiles, studentQuantiles []float64

	acf, acfSquares []float64
}

// ShapeOf describes some returns in the units of a subject. noun is what each covers.
func ShapeOf(subject *source.Subject, returns []float64, noun string) Shape {
	s := Shape{
		Summary: describe.Summarize(returns), subject: subject, noun: noun, sorted: slices.Sorted(slices.Values(returns)),
		acf: describe.ACF(returns, mostLags), acfSquares: describe.ACF(describe.Squares(returns), mostLags),
	}
	if s.varies() {
		s.fit(describe.StudentDF(returns))
	}
	return s
}

func (s Shape) varies() bool { return !math.IsNaN(s.Summary.Skewness) }

// fit gives the normal and the t the returns' mean and variance.
func (s *Shape) fit(df float64) {
	s.normal = distuv.Normal{Mu: s.Summary.Mean, Sigma: s.Summary.Std}
	s.student = distuv.StudentsT{Mu: s.Summary.Mean, Sigma: s.Summary.Std * math.Sqrt((df-2)/df), Nu: df}
	// Every rank near the ends, where a QQ plot is decided, and fewer in between.
	n := len(s.sorted)
	for rank := 0; rank < n; rank += 1 + min(rank, n-1-rank)/25 {
		level := (float64(rank) + 0.5) / float64(n)
		s.ranked = append(s.ranked, s.sorted[rank])
		s.normalQuantiles = append(s.normalQuantiles, s.normal.Quantile(level))
		s.studentQuantiles = append(s.studentQuantiles, s.student.Quantile(level))
	}
}

// DF is the degrees of freedom of the fitted t.
func (s Shape) DF() float64 { return s.student.Nu }

// Quantile returns the value below which a share of the returns lies.
func (s Shape) Quantile(share float64) float64 {
	return describe.Percentiles(s.sorted, []float64{share})[0]
}

// plot draws what needs some spread in the returns.
func (s Shape) plot(title, legend string, draw func() (f figure.Figure, finding string)) Plot {
	p := Plot{Title: title, Legend: legend, Finding: "The returns do not vary."}
	if s.varies() {
		p.Figure, p.Finding = draw()
	}
	return p
}

// reaching returns the range of returns to plot: four standard deviations, and a threshold.
func (s Shape) reaching(threshold float64) figure.Interval {
	reach := max(4*s.Summary.Std, 1.15*math.Abs(s.Summary.Mean-threshold))
	return figure.Interval{Lo: s.Summary.Mean - reach, Hi: s.Summary.Mean + reach}
}

// Histogram picks out the returns below a threshold, which has a short name and a meaning in full.
func (s Shape) Histogram(threshold float64, name, meaning string, logCounts bool) Plot {
	legend := "The curves are a normal and a fitted Student t, with the returns' mean and variance. " +
		"The upright line is " + meaning + ", and the end bars hold all that lies beyond them"
	return s.plot("Histogram of the returns", legend, func() (figure.Figure, string) {
		shown := s.reaching(threshold)
		if logCounts {
			shown = figure.Interval{Lo: min(shown.Lo, s.Summary.Min), Hi: max(shown.Hi, s.Summary.Max)}
		}
		f := figure.Histogram{
			Values: s.sorted, Range: shown, LogCounts: logCounts, Unit: s.unit(), Threshold: threshold, ThresholdName: name,
			Densities: []figure.Curve{{Name: "normal", Pen: normalPen, At: s.normal.Prob}, {Name: "Student t", Pen: studentPen, At: s.student.Prob}},
			Peak:      s.student.Prob(s.Summary.Mean),
		}
		return f, format.Sentences("The excess kurtosis is "+format.Fixed(s.Summary.ExcessKurtosis, 2), s.fittedDF())
	})
}

func (s Shape) unit() figure.Unit { return figure.UnitFor(s.subject.Relative()) }

func (s Shape) fittedDF() string {
	if s.DF() > 199.9 {
		return "The t is at its bound of 200 degrees of freedom, where it is all but normal"
	}
	return "The t has " + format.Fixed(s.DF(), 1) + " degrees of freedom"
}

// NormalQQ sets the returns' quantiles against the normal's.
func (s Shape) NormalQQ() Plot { return s.qq(s.normalQuantiles, normalPen, "normal", "the normal", "") }

// StudentQQ sets them against the fitted t's.
func (s Shape) StudentQQ() Plot {
	return s.qq(s.studentQuantiles, studentPen, "t", "a fitted Student t", s.fittedDF())
}

func (s Shape) qq(expected []float64, pen figure.Pen, name, law, finding string) Plot {
	legend := "A point is a return, set against where that law puts its rank, given the same mean and variance; the line is a perfect fit. " +
		"Towards the middle only some ranks are drawn"
	return s.plot("Quantile-quantile plot against "+law, legend, func() (figure.Figure, string) {
		whole := figure.Interval{Lo: s.Summary.Min, Hi: s.Summary.Max}
		least := fmt.Sprintf("The least return is %s, where the %s puts %s", s.subject.Show(s.ranked[0]), name, s.subject.Show(expected[0]))
		return figure.QQ{Expected: expected, Observed: s.ranked, Range: whole, Unit: s.unit(), Pen: pen, Name: name},
			format.Sentences(finding, least)
	})
}

// CDF is the empirical distribution function, beside the normal's.
func (s Shape) CDF() Plot {
	legend := "It is the share of " + s.noun + "s at or below each return, within four standard deviations of the mean, " +
		"beside that of a normal with the same mean and variance"
	return s.plot("Empirical distribution function", legend, func() (figure.Figure, string) {
		empirical := func(x float64) float64 { return float64(sort.SearchFloat64s(s.sorted, x)) / float64(len(s.sorted)) }
		return figure.Curves{Range: s.reaching(s.Summary.Mean), Unit: s.unit(), Curves: []figure.Curve{
			{Name: "share of " + s.noun + "s at or below", Pen: DataPen, At: empirical},
			{Name: "normal", Pen: figure.Pen{Role: rich.Band, Stroke: figure.Dotted}, At: s.normal.CDF},
		}}, ""
	})
}

// ACF is the autocorrelations of the returns.
func (s Shape) ACF() Plot { return s.lags("Autocorrelations of the returns", s.acf) }

// PACF is their partial autocorrelations.
func (s Shape) PACF() Plot {
	return s.lags("Partial autocorrelations of the returns", describe.PACF(s.acf))
}

// ACFOfSquares is the autocorrelations of the squared returns.
func (s Shape) ACFOfSquares() Plot {
	return s.lags("Autocorrelations of the squared returns", s.acfSquares)
}

// PACFOfSquares is their partial autocorrelations.
func (s Shape) PACFOfSquares() Plot {
	return s.lags("Partial autocorrelations of the squared returns", describe.PACF(s.acfSquares))
}

func (s Shape) lags(title string, correlations []float64) Plot {
	legend := "A bar is a lag in " + s.noun + "s. Independent returns would leave the band, ±1.96/√n, at one lag in twenty"
	return s.plot(title, legend, func() (figure.Figure, string) {
		if correlations == nil {
			return nil, "The squares do not vary."
		}
		chance := 1.96 / math.Sqrt(float64(len(s.sorted)))
		outside := floats.Count(func(value float64) bool { return math.Abs(value) > chance }, correlations)
		return figure.Correlogram{Values: correlations, Lags: mostLags, Chance: chance},
			fmt.Sprintf("These leave it at %d of %s", outside, format.Count(len(correlations), "lag"))
	})
}
