package backtest

import (
	"cmp"

	"varscope/ui/internal/document/export"
	"varscope/ui/internal/view"
)

// Exports implements view.Exporter.
func (v *View) Exports(c view.Context) export.Offer {
	baseline, _ := v.baseline.Get(baselineKeyOf(c))
	return export.OfferBacktest(cmp.Or(v.Played(c), c.Result), baseline)
}

// Commands implements view.Commander.
func (v *View) Commands(c view.Context) []string {
	s, flags := cmp.Or(v.Played(c), c.Result).Settings, c.Display.Flags(baselineOption)
	if v.baseline.Err(baselineKeyOf(c)) != nil { // the screen goes on without it, and so must the numbers
		flags = nil
	}
	return []string{s.Command("backtest", flags...), s.Command("series", flags...)}
}
