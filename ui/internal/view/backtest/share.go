package backtest

import (
	"cmp"
	"fmt"

	"varscope/ui/internal/export"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/report"
	"varscope/ui/internal/view"
)

// Exports implements view.Exporter: what is on screen, with its picture drawn for print.
func (v *View) Exports(c view.Context) export.Offer {
	r := cmp.Or(v.Played(c), c.Result)
	baseline, _ := v.baseline.Get(baselineKeyOf(c))
	c.Result = r
	band := v.band(c)
	return export.Backtest(r, baseline).WithPicture(func() string {
		subtitle := fmt.Sprintf("%s: %d exceptions in %d days.", r.Period(), len(r.Exceptions), r.Days)
		if baseline != nil {
			subtitle += " Baseline: " + report.Forecasts(baseline) + "."
		}
		return paper.Band(band, report.Title(r), subtitle, r.Subject.ReturnsTitle())
	})
}

// Commands implements view.Commander.
func (v *View) Commands(c view.Context) []string {
	s, flags := cmp.Or(v.Played(c), c.Result).Settings, c.Display.Flags(baselineOption)
	return []string{s.Command("backtest", flags...), s.Command("series", flags...)}
}
