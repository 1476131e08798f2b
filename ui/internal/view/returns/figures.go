package returns

import (
	"fmt"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
)

func (s *statistics) moments() panel.Body {
	t := table.Table{Align: "lr", Rows: results.MomentRows(s.Summary, s.result.Subject)}
	printed := t
	printed.Header = table.Headings("statistic", "value")
	return panel.Body{Content: t, Printed: printed, Caption: s.caption("Statistics of " + s.result.Count(s.Summary.Count))}
}

func (s *statistics) tests() panel.Body {
	t := table.Table{Align: "lrrl", Header: table.Headings("test", "statistic", "p-value", "question")}
	t.Rows = results.DescriptiveTestRows(s.Summary)
	return panel.Body{Content: t, Caption: s.caption("Tests of the returns",
		"Ljung-Box is over 10 lags, and r² are the squared returns", "No means a p-value below 0.05")}
}

func (s *statistics) body(plot results.Plot) panel.Body {
	if plot.Figure == nil {
		return panel.Because(plot.Finding)
	}
	return panel.Body{Content: plot.Figure, Caption: s.caption(plot.Title, plot.Legend, plot.Finding)}
}

func (s *statistics) histogram(day int, logCounts bool) panel.Body {
	r := s.result
	valueAtRisk, on := r.Sample(day, day+1).VaR[0], r.Subject.Day(r.Dates[day])
	meaning := "the VaR of " + on + " (" + results.Forecasts(r) + ")"
	plot := s.Histogram(-valueAtRisk, "VaR "+r.Subject.Show(valueAtRisk)+" on "+on, meaning, logCounts)
	if f, drawn := plot.Figure.(figure.Histogram); drawn {
		f.Densities[1].Name = "t, ν " + format.Fixed(s.DF(), 1)
	}
	return s.body(plot)
}

func (s *statistics) price(cursor int) panel.Body {
	if s.prices == nil {
		return panel.Because("The file holds " + s.result.Subject.ReturnsTitle() + ", not prices.")
	}
	return panel.Body{Content: figure.Lines{Days: results.Days(s.result, cursor), Label: "price", Show: format.Number, Lines: []figure.Line{
		{Name: fmt.Sprintf("average of the last %d", averageDays), Pen: figure.BaselinePen, Value: results.ByDay(s.average)},
		{Name: "price", Pen: results.DataPen, Value: results.ByDay(s.prices)},
	}}}.Captioned(format.Sentences("The price, and its average over the last "+s.result.Count(averageDays),
		s.result.Subject.Name+", "+s.result.Period()))
}

func (s *statistics) rollingVolatility(cursor int) panel.Body {
	return panel.Body{Content: figure.Lines{
		Days: results.Days(s.result, cursor), Unit: results.Unit(s.result), Show: s.result.Subject.Show,
		Include: []float64{0}, Clip: true,
		Lines: []figure.Line{{
			Name: fmt.Sprintf("standard deviation of the last %d returns", volatilityDays), Pen: results.DataPen, Value: results.ByDay(s.volatility),
		}},
	}}.Captioned(s.caption("The standard deviation of the last " + s.result.Count(volatilityDays)))
}
