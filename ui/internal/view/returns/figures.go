package returns

import (
	"fmt"
	"math"
	"sort"

	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/present"
	"varscope/ui/internal/report"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/table"
)

var (
	normalPen  = figure.Pen{Role: rich.Band}
	studentPen = figure.Pen{Role: rich.Second, Stroke: figure.Dashed}
)

func (s *statistics) tables() panel.Body {
	moments := table.Table{Align: "lr"}
	for _, pair := range report.Moments(s.summary, s.result.Subject) {
		moments.Rows = append(moments.Rows, table.Row{table.Text(rich.Muted, pair[0]), table.Text(rich.Plain, pair[1])})
	}
	tests := table.Table{Align: "lrrl", Header: table.Headings("test", "statistic", "p-value", "question")}
	for _, row := range report.DescriptiveTests(s.summary) {
		tests.Add(row...)
	}
	return panel.Body{Content: panel.Pair{
		Left:      panel.Body{Content: moments},
		Right:     panel.Body{Content: tests, Notes: []panel.Note{panel.Remark("A small p-value answers no.")}},
		LeftWidth: 24,
	}}
}

// reaching returns the range of returns to plot: four standard deviations, and a threshold.
func (s *statistics) reaching(threshold float64) figure.Interval {
	reach := max(4*s.summary.Std, 1.15*math.Abs(s.summary.Mean-threshold))
	return figure.Interval{Lo: s.summary.Mean - reach, Hi: s.summary.Mean + reach}
}

func (s *statistics) histogram(day int) panel.Body {
	r := s.result
	valueAtRisk := r.Sample(day, day+1).VaR[0]
	return panel.Body{Content: figure.Histogram{
		Values: s.sorted,
		Range:  s.reaching(-valueAtRisk),
		Unit:   present.Unit(r),
		Densities: []figure.Curve{
			{Name: "normal", Pen: normalPen, At: s.normal.Prob},
			{Name: "t, ν " + format.Fixed(s.student.Nu, 1), Pen: studentPen, At: s.student.Prob},
		},
		Peak:          s.student.Prob(s.summary.Mean),
		Threshold:     -valueAtRisk,
		ThresholdName: "VaR " + r.Subject.Show(valueAtRisk) + " on " + r.Subject.Day(r.Dates[day]),
	}}
}

func (s *statistics) qq(expected []float64, pen figure.Pen) panel.Body {
	return panel.Body{Content: figure.QQ{
		Expected: expected,
		Observed: s.ranked,
		Range:    figure.Interval{Lo: s.summary.Min, Hi: s.summary.Max},
		Unit:     present.Unit(s.result),
		Pen:      pen,
	}}
}

func (s *statistics) distribution() panel.Body {
	empirical := func(x float64) float64 { return float64(sort.SearchFloat64s(s.sorted, x)) / float64(len(s.sorted)) }
	return panel.Body{Content: figure.Curves{Range: s.reaching(s.summary.Mean), Unit: present.Unit(s.result), Curves: []figure.Curve{
		{Name: "share of days at or below", Pen: figure.Pen{Role: rich.Strong}, At: empirical},
		{Name: "normal", Pen: figure.ReferencePen, At: s.normal.CDF},
	}}}
}

func (s *statistics) lags(correlations []float64) panel.Body {
	if correlations == nil {
		return panel.Because("The squares do not vary.")
	}
	chance := 1.96 / math.Sqrt(float64(len(s.sorted)))
	return panel.Body{Content: figure.Correlogram{Values: correlations, Lags: mostLags, Chance: chance}}
}

func byDay(values []float64) func(int) float64 { return func(day int) float64 { return values[day] } }

func (s *statistics) price() panel.Body {
	if s.prices == nil {
		return panel.Because("The file holds " + s.result.Subject.ReturnsTitle() + ", not prices.")
	}
	return panel.Body{Content: figure.Lines{Days: present.Days(s.result), Lines: []figure.Line{
		{Name: fmt.Sprintf("%d-day moving average", averageDays), Pen: studentPen, Value: byDay(s.average)},
		{Name: "price", Pen: normalPen, Value: byDay(s.prices)},
	}}}
}

func (s *statistics) rollingVolatility() panel.Body {
	return panel.Body{Content: figure.Lines{
		Days:    present.Days(s.result),
		Unit:    present.Unit(s.result),
		Include: []float64{0},
		Lines:   []figure.Line{{Pen: normalPen, Peaks: true, Value: byDay(s.volatility)}},
	}}
}
