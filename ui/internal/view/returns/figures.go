package returns

import (
	"fmt"
	"math"
	"sort"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
)

var (
	dataPen    = figure.Pen{Role: rich.Returns}
	normalPen  = figure.Pen{Role: rich.Band}
	studentPen = figure.Pen{Role: rich.Second, Stroke: figure.Dashed}
)

func (s *statistics) moments() panel.Body {
	t := table.Table{Align: "lr"}
	for _, pair := range results.Moments(s.summary, s.result.Subject) {
		t.Rows = append(t.Rows, table.Row{table.Text(rich.Muted, pair[0]), table.Text(rich.Plain, pair[1])})
	}
	return panel.Body{Content: t}
}

func (s *statistics) tests() panel.Body {
	t := table.Table{Align: "lrrl", Header: table.Headings("test", "statistic", "p-value", "question")}
	for _, row := range results.DescriptiveTests(s.summary) {
		t.Add(row...)
	}
	return panel.Body{Content: t}
}

// reaching returns the range of returns to plot: four standard deviations, and a threshold.
func (s *statistics) reaching(threshold float64) figure.Interval {
	reach := max(4*s.summary.Std, 1.15*math.Abs(s.summary.Mean-threshold))
	return figure.Interval{Lo: s.summary.Mean - reach, Hi: s.summary.Mean + reach}
}

func (s *statistics) histogram(day int, logCounts bool) panel.Body {
	r := s.result
	valueAtRisk := r.Sample(day, day+1).VaR[0]
	shown := s.reaching(-valueAtRisk)
	if logCounts {
		shown = figure.Interval{Lo: min(shown.Lo, s.summary.Min), Hi: max(shown.Hi, s.summary.Max)}
	}
	return panel.Body{Content: figure.Histogram{
		Values:    s.sorted,
		Range:     shown,
		LogCounts: logCounts,
		Unit:      results.Unit(r),
		Densities: []figure.Curve{
			{Name: "normal", Pen: normalPen, At: s.normal.Prob},
			{Name: "t, ν " + format.Fixed(s.student.Nu, 1), Pen: studentPen, At: s.student.Prob},
		},
		Peak:          s.student.Prob(s.summary.Mean),
		Threshold:     -valueAtRisk,
		ThresholdName: "VaR " + r.Subject.Show(valueAtRisk) + " on " + r.Subject.Day(r.Dates[day]),
	}}
}

func (s *statistics) qq(expected []float64, pen figure.Pen, name string) panel.Body {
	return panel.Body{Content: figure.QQ{
		Expected: expected,
		Observed: s.ranked,
		Range:    figure.Interval{Lo: s.summary.Min, Hi: s.summary.Max},
		Unit:     results.Unit(s.result),
		Pen:      pen,
		Name:     name,
	}}
}

func (s *statistics) distribution() panel.Body {
	empirical := func(x float64) float64 { return float64(sort.SearchFloat64s(s.sorted, x)) / float64(len(s.sorted)) }
	return panel.Body{Content: figure.Curves{Range: s.reaching(s.summary.Mean), Unit: results.Unit(s.result), Curves: []figure.Curve{
		{Name: "share of " + s.result.Noun() + "s at or below", Pen: dataPen, At: empirical},
		{Name: "normal", Pen: figure.Pen{Role: rich.Band, Stroke: figure.Dotted}, At: s.normal.CDF},
	}}}
}

func (s *statistics) lags(correlations []float64) panel.Body {
	if correlations == nil {
		return panel.Because("The squares do not vary.")
	}
	chance := 1.96 / math.Sqrt(float64(len(s.sorted)))
	return panel.Body{Content: figure.Correlogram{Values: correlations, Lags: mostLags, Chance: chance}}
}

func (s *statistics) price(cursor int) panel.Body {
	if s.prices == nil {
		return panel.Because("The file holds " + s.result.Subject.ReturnsTitle() + ", not prices.")
	}
	return panel.Body{Content: figure.Lines{Days: results.Days(s.result, cursor), Label: "price", Show: format.Number, Lines: []figure.Line{
		{Name: fmt.Sprintf("average of the last %d", averageDays), Pen: studentPen, Value: results.ByDay(s.average)},
		{Name: "price", Pen: dataPen, Value: results.ByDay(s.prices)},
	}}}
}

func (s *statistics) rollingVolatility(cursor int) panel.Body {
	return panel.Body{Content: figure.Lines{
		Days: results.Days(s.result, cursor), Unit: results.Unit(s.result), Show: s.result.Subject.Show,
		Include: []float64{0}, Clip: true,
		Lines: []figure.Line{{
			Name: fmt.Sprintf("standard deviation of the last %d returns", volatilityDays), Pen: dataPen, Value: results.ByDay(s.volatility),
		}},
	}}
}
