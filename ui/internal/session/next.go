package session

import (
	"fmt"
	"math"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

// Loss is a forecast over the horizon, as a return and as the user asked for it.
type Loss struct {
	Return float64
	Amount float64 // in money if there is a --value, and otherwise the same as Return
	Held   float64 // in money for a portfolio's own holdings; otherwise 0
}

// Next returns the forecasts for the day after the last tested one. Either is nil if there is none.
func (r *Result) Next() (valueAtRisk, shortfall *Loss) { return r.After(r.Hi - 1) }

// After is Next for any of the result's days.
func (r *Result) After(day int) (valueAtRisk, shortfall *Loss) {
	next := r.forecast.Outlook(day+1, r.Settings.Horizon)
	return r.loss(next.VaR, day), r.loss(next.ES, day)
}

func (r *Result) loss(forecast float64, day int) *Loss {
	amount := forecast
	if r.Settings.Value > 0 {
		amount = r.Subject.Position.InMoney(forecast, r.Settings.Value)
	}
	if math.IsNaN(amount) || math.IsInf(amount, 0) {
		return nil
	}
	return &Loss{Return: forecast, Amount: amount, Held: forecast * r.GrossAfter(day)}
}

// Gross returns the sum of the sizes of a portfolio's holdings after the last tested day, or 0 for one asset.
func (r *Result) Gross() float64 { return r.GrossAfter(r.Hi - 1) }

// GrossAfter is Gross after any of the result's days.
func (r *Result) GrossAfter(day int) float64 {
	_, end := r.Covers(day)
	return r.Subject.Position.Gross(end)
}

// HeldInMoney reports whether the position is a portfolio whose amounts are money, and not mere weights.
func (r *Result) HeldInMoney() bool {
	const mostWeights = 3 // in all, as in a portfolio of 2 long and 1 short
	return r.Settings.Portfolio.HasAmounts() && r.Subject.Position.Gross(0) > mostWeights
}

// ShowLoss writes one of the Next forecasts.
func (r *Result) ShowLoss(loss *Loss) string {
	switch {
	case loss == nil:
		return format.None
	case r.Settings.Value > 0:
		return format.Money(loss.Amount)
	case r.HeldInMoney():
		return format.Money(loss.Held)
	}
	return r.Subject.Show(loss.Return)
}

// NextTitle names the period that Next covers.
func (r *Result) NextTitle() string {
	if r.Ahead() == 1 {
		return "Next " + r.Subject.Noun()
	}
	return "Next " + r.Subject.Count(r.Ahead())
}

// Ahead is how many of the subject's returns Next covers: those of the horizon, or of the holding period.
func (r *Result) Ahead() int { return r.Settings.Horizon * r.Holding() }

// HorizonNote says how a Next of several days comes about, or is "" for one day.
func (r *Result) HorizonNote() string {
	if r.Settings.Horizon == 1 || !settings.Horizon.Applies(r.Settings) {
		return ""
	}
	const text = "the %d-%s forecast comes from the square-root rule; the tests are of one %[2]s"
	return fmt.Sprintf(text, r.Settings.Horizon, r.Subject.Noun())
}
