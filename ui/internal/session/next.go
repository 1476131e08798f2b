package session

import (
	"fmt"
	"math"

	"varscope/ui/internal/format"
)

// Loss is a forecast over the horizon, as a return and as the user asked for it.
type Loss struct {
	Return float64
	Amount float64 // in money if there is a --value, and otherwise the same as Return
}

// Next returns the forecasts for the day after the last tested one. Either is nil if there is none.
func (r *Result) Next() (valueAtRisk, shortfall *Loss) {
	v, es := r.forecast.Outlook(r.Hi, r.Settings.Horizon)
	return r.loss(v), r.loss(es)
}

func (r *Result) loss(forecast float64) *Loss {
	amount := forecast
	if r.Settings.Value > 0 {
		amount = r.Subject.Position.InMoney(forecast, r.Settings.Value)
	}
	if math.IsNaN(amount) || math.IsInf(amount, 0) {
		return nil
	}
	return &Loss{Return: forecast, Amount: amount}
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
