package returns

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"varscope/data"
	"varscope/model/describe"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

const mostLags, volatilityDays, averageDays = 30, 20, 50

// statistics is all that the view shows, computed once for a result.
type statistics struct {
	result  *session.Result
	summary describe.Summary
	sorted  []float64
	normal  distuv.Normal
	student distuv.StudentsT

	// Some of the sorted returns, and each distribution's quantiles at their ranks.
	ranked, normalQuantiles, studentQuantiles []float64

	acf, acfSquares []float64
	volatility      []float64 // by tested day, NaN until there is enough history
	prices          []float64 // by tested day; nil if the file has none
	average         []float64 // of the price, NaN as the volatility is
}

func statisticsOf(r *session.Result) *statistics {
	sample := r.Tested()
	var returns []float64
	for day, value := range sample.Returns {
		if missing, _ := r.Subject.Pairing.Lacks(r.Lo + day); !missing {
			returns = append(returns, value)
		}
	}
	s := &statistics{
		result:     r,
		summary:    describe.Summarize(returns),
		sorted:     slices.Sorted(slices.Values(returns)),
		acf:        describe.ACF(returns, mostLags),
		acfSquares: describe.ACF(describe.Squares(returns), mostLags),
	}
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
	if s.varies() {
		s.fit(describe.StudentDF(returns))
	}
	return s
}

func (s *statistics) varies() bool { return !math.IsNaN(s.summary.Skewness) }

// fit gives the normal and the t the returns' mean and variance.
func (s *statistics) fit(df float64) {
	s.normal = distuv.Normal{Mu: s.summary.Mean, Sigma: s.summary.Std}
	s.student = distuv.StudentsT{Mu: s.summary.Mean, Sigma: s.summary.Std * math.Sqrt((df-2)/df), Nu: df}
	// Every rank near the ends, where a QQ plot is decided, and fewer in between.
	n := len(s.sorted)
	for rank := 0; rank < n; rank += 1 + min(rank, n-1-rank)/25 {
		level := (float64(rank) + 0.5) / float64(n)
		s.ranked = append(s.ranked, s.sorted[rank])
		s.normalQuantiles = append(s.normalQuantiles, s.normal.Quantile(level))
		s.studentQuantiles = append(s.studentQuantiles, s.student.Quantile(level))
	}
}
