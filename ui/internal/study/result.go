package study

import (
	"fmt"
	"math"
	"slices"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/format"
)

// Result is a model's forecasts for every day that has one, and the backtest of the
// days in [Lo, Hi). It is never changed once made.
type Result struct {
	Settings Settings
	Subject  *Subject
	Dates    []data.Date // every day that can be tested
	Lo, Hi   int
	*backtest.Result

	returns  []float64      // on each of Dates
	forecast model.Forecast // likewise, and one more if there is a model
	fitted   *model.Fitted  // nil for the user's own forecasts
	only     []int          // the tested days, in a comparison that leaves out some between Lo and Hi
}

// Judge tests the same forecasts under settings that differ only in their Judging.
func (r *Result) Judge(settings Settings) (*Result, error) {
	lo, hi, err := settings.span(r.Dates, r.Subject)
	if err != nil {
		return nil, err
	}
	judged := *r
	judged.Settings, judged.Lo, judged.Hi, judged.only = settings, lo, hi, nil
	judged.Result, err = backtest.Run(judged.Tested(), settings.TestLevel)
	return &judged, err
}

// Zoomed returns settings with --from and --to choosing r's days [lo, hi).
func (r *Result) Zoomed(settings Settings, lo, hi int) Settings {
	settings.From, settings.To = "", ""
	if lo > 0 {
		settings.From = r.Subject.bound(r.Dates[lo])
	}
	if hi < len(r.Dates) {
		settings.To = r.Subject.bound(r.Dates[hi-1])
	}
	return settings
}

// Span returns r's days [lo, hi) that settings choose.
func (r *Result) Span(settings Settings) (lo, hi int, err error) {
	return settings.span(r.Dates, r.Subject)
}

// Sample returns the returns and forecasts of days [lo, hi).
func (r *Result) Sample(lo, hi int) backtest.Sample {
	s := backtest.Sample{Returns: r.returns[lo:hi], VaR: r.forecast.VaR[lo:hi], Confidence: r.Settings.Confidence}
	if r.forecast.ES != nil {
		s.ES = r.forecast.ES[lo:hi]
	}
	return s
}

// Tested returns the returns and forecasts of the tested days.
func (r *Result) Tested() backtest.Sample {
	s := r.Sample(r.Lo, r.Hi)
	if r.only != nil {
		s.Returns, s.VaR, s.ES = pick(r.returns, r.only), pick(r.forecast.VaR, r.only), pick(r.forecast.ES, r.only)
	}
	return s
}

// TestedDates returns the dates of the tested days.
func (r *Result) TestedDates() []data.Date {
	if r.only != nil {
		return pick(r.Dates, r.only)
	}
	return r.Dates[r.Lo:r.Hi]
}

// Day writes the date of a tested day, counted from 0.
func (r *Result) Day(tested int) string { return r.Subject.Day(r.TestedDates()[tested]) }

// Period writes the first and last tested day.
func (r *Result) Period() string { return r.Day(0) + " to " + r.Day(r.Days-1) }

// Params returns the model's parameters on one of Dates.
func (r *Result) Params(day int) []model.Param { return r.forecast.Params(day) }

// Loss is a forecast over the horizon, as a return and as the user asked for it.
type Loss struct {
	Return float64
	Amount float64 // in money if there is a --value, and otherwise the same as Return
}

// Next returns the forecasts for the day after the last tested one. Either is nil if there is none.
func (r *Result) Next() (valueAtRisk, shortfall *Loss) {
	if r.fitted == nil {
		return nil, nil
	}
	if r.forecast.ES != nil {
		shortfall = r.loss(r.forecast.ES[r.Hi])
	}
	return r.loss(r.forecast.VaR[r.Hi]), shortfall
}

func (r *Result) loss(oneDay float64) *Loss {
	s := r.Settings
	loss := oneDay * math.Sqrt(float64(s.Horizon))
	switch {
	case s.Value == 0:
		return &Loss{loss, loss}
	case r.Subject.Returns != "log":
		return &Loss{loss, s.Value * loss}
	}
	money := -s.Value * math.Expm1(-loss)
	if s.Side == "short" {
		money = s.Value * math.Expm1(loss)
	}
	if math.IsInf(money, 0) {
		return nil
	}
	return &Loss{loss, money}
}

// ShowLoss writes one of the Next forecasts.
func (r *Result) ShowLoss(loss *Loss) string {
	switch {
	case loss == nil:
		return format.None
	case r.Settings.Value > 0:
		return format.Money(loss.Amount)
	}
	return r.Subject.Show(loss.Return)
}

// NextTitle names the period that Next covers.
func (r *Result) NextTitle() string {
	if r.Settings.Horizon == 1 {
		return "Next day"
	}
	return fmt.Sprintf("Next %d days", r.Settings.Horizon)
}

// Notices lists what the reader of this result should know.
func (r *Result) Notices() []string {
	notices := slices.Clone(r.Subject.Notices)
	if r.fitted != nil {
		spec, fallbacks := r.Settings.Spec, r.fitted.Fallbacks(r.Lo, r.Hi+1)
		count := func(n int, text string) {
			if n > 0 {
				notices = append(notices, fmt.Sprintf(text, format.Count(n, "forecast")))
			}
		}
		count(fallbacks.Filters, "the "+spec.Model+" fit failed for %s, which used ewma instead")
		count(fallbacks.Tails, "the "+spec.Dist+" fit failed for %s, which used the normal instead")
		count(r.wildShortfalls(), "ES is over five times VaR in %s: the fitted tail barely has a mean there, so do not rely on it")
		count(fallbacks.Covariances, "the Harris covariance was not positive definite for %s; its negative eigenvalues were set to zero")
	}
	if r.Days < backtest.BaselDays {
		notices = append(notices, fmt.Sprintf("the Basel zone is meant for %d days, but rests on only %d", backtest.BaselDays, r.Days))
	}
	if r.Settings.Value > 0 && r.fitted != nil && !r.Subject.Relative() {
		notices = append(notices, "--value counts the units held, not money, because the VaR is of "+r.Subject.ReturnsTitle())
	}
	return notices
}

// wildShortfalls counts the forecasts whose tail is so heavy that the bound on its shape decides the ES.
func (r *Result) wildShortfalls() (count int) {
	if s := r.Settings; s.Confidence < 0.9 || !s.Spec.Uses("dist") || s.Spec.Dist != "evt" && s.Spec.Dist != "stable" {
		return 0
	}
	for day := r.Lo; day <= r.Hi; day++ {
		if loss := r.forecast.VaR[day]; loss > 0 && r.forecast.ES[day] > 5*loss {
			count++
		}
	}
	return count
}
