package results

import (
	"math"

	"varscope/model"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

// Terms says which instrument is bought each time.
func Terms(held *source.Instrument) string {
	if held.IsBond() {
		return "a bond at par with " + held.Life() + " to run"
	}
	implied := held.Implied
	if percent, fixed := held.FixedImplied(); fixed {
		implied = format.Plain(percent) + "%"
	}
	return "a " + held.Instrument + " struck at " + format.Plain(held.Strike) + "% with " + held.Life() +
		" to run, at the implied volatility " + implied
}

// Sensitivities lists an instrument's price and what moves it, for a long position.
func Sensitivities(r *session.Result, v model.Revaluation) table.Table {
	t := table.Table{Align: "lrl", Header: table.Headings("for a long position", "", "")}
	add := func(name string, value table.Cell, meaning string) {
		t.Rows = append(t.Rows, table.Row{table.Words(name), value, table.Text(rich.Muted, meaning)})
	}
	share := func(x float64) table.Cell { return ReturnCell(r.Subject, x) }
	plain := func(x float64) table.Cell { return table.Number(x, format.Number(math.Round(1e6*x)/1e6)) }
	add("Price", share(v.Price), "of "+r.Subject.Instrument.Base())
	if r.Subject.Instrument.IsBond() {
		add("Yield", share(v.Level), "and so the coupon")
		add("Duration D", plain(-v.Delta), "the % lost if the yield rises by one point")
		add("Convexity C", plain(v.Gamma), "how fast D falls as the yield rises")
		return t
	}
	add("Implied volatility", share(v.Level), "a year")
	add("Delta Δ", plain(v.Delta), "the % gained if the price rises by 1%")
	add("Gamma Γ", plain(v.Gamma), "how fast Δ changes; a 1% rise adds Γ/100")
	add("Theta Θ", share(v.Theta), "gained by a day's passing")
	add("Vega", share(v.Vega), "gained if the volatility rises by one point")
	return t
}
