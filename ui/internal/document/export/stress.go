package export

import (
	"slices"

	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

// stressObject has the same keys for every result. A loss is a return, and its amount is money if the user has named some.
func stressObject(r *session.Result, s session.Stress) object {
	note := results.StressNote(r)
	worst := func(spells []model.Spell, lossKey, firstKey, lastKey string) object {
		o := object{{lossKey, nil}, {lossKey + "_amount", nil}, {firstKey, nil}}
		if lastKey != "" {
			o = append(o, member{lastKey, nil})
		}
		if spells == nil {
			return o
		}
		o.set(lossKey, spells[0].Loss)
		o.set(firstKey, dateOrNull(r.Subject.Dated, r.Subject.Dates[spells[0].First]))
		o.set(lastKey, dateOrNull(r.Subject.Dated, r.Subject.Dates[spells[0].End-1]))
		if loss := r.LossToday(spells[0].Loss); loss != nil && r.Settings.Value > 0 {
			o.set(lossKey+"_amount", loss.Amount)
		} else if loss != nil && r.HeldInMoney() {
			o.set(lossKey+"_amount", loss.Held)
		}
		return o
	}
	var year []model.Spell
	if s.NoYear == nil {
		year = append(year, s.Year)
	}
	return slices.Concat(
		worst(year, "var", "first", "last"),
		worst(s.Days, "worst_day", "worst_day_date", ""),
		worst(s.TenDays, "worst_ten_days", "worst_ten_days_first", "worst_ten_days_last"),
		object{{"reason", reasonOrNull(s.NoYear)}, {"note", when(note != "", note)}})
}

// capitalObject gives the capital on the last tested day.
func capitalObject(r *session.Result) object {
	day, err := r.Capital()
	return object{
		{"total", when(err == nil, day.Capital)},
		{"for_var", when(err == nil, day.Capital-day.StressedCapital)},
		{"for_stressed_var", when(err == nil && day.Rules == backtest.Rules2009, day.StressedCapital)},
		{"reason", reasonOrNull(err)},
	}
}

func reasonOrNull(err error) any {
	if err == nil {
		return nil
	}
	return err.Error()
}
