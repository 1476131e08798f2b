package returns

import (
	"fmt"

	"varscope/data"
	"varscope/model/describe"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

const volatilityDays, averageDays = 20, 50

// statistics is all that the view shows, computed once for a result.
type statistics struct {
	result *session.Result
	results.Shape

	volatility []float64 // by tested day, NaN until there is enough history
	prices     []float64 // by tested day; nil if the file has none
	average    []float64 // of the price, NaN as the volatility is
}

func statisticsOf(r *session.Result) *statistics {
	sample := r.Tested()
	var returns []float64
	for day, value := range sample.Returns {
		if missing, _ := r.Subject.Pairing.Lacks(r.Lo + day); !missing {
			returns = append(returns, value)
		}
	}
	s := &statistics{result: r, Shape: results.ShapeOf(r.Subject, returns, r.Noun())}
	// The rolling figures reach back before the first tested day, as forecasts do.
	all, prices, first := r.Subject.Position.Returns(), r.Subject.Prices, r.Source().History()+r.Lo
	if r.Holding() > 1 {
		all, prices, first = r.Sample(0, r.Hi).Returns, source.Pick(prices, data.Locate(r.Dates, r.Subject.Dates)), r.Lo
	}
	_, s.volatility = describe.Rolling(all[:first+r.Days], volatilityDays, first)
	if prices != nil {
		s.prices = prices[first:]
		s.average, _ = describe.Rolling(prices[:first+r.Days], averageDays, first)
	}
	return s
}

// caption names the returns, which are the same under every model.
func (s *statistics) caption(title string, texts ...string) string {
	r := s.result
	whose := fmt.Sprintf("%s, %s: %s, %s", r.Subject.Name, r.Settings.Side, r.Spanning(r.Subject.ReturnsTitle()), r.Period())
	return format.Sentences(append([]string{title, whose}, texts...)...)
}
