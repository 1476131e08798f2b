package ui

import (
	"context"
	"slices"

	"varscope/ui/internal/dialog"
	"varscope/ui/internal/document/export"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/document/report"
	"varscope/ui/internal/results"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

func (e *explorer) openExport(c view.Context) msg.Msg {
	r := e.shown()
	offer := export.OfferBacktest(r, nil)
	if exporter, ok := e.front().(view.Exporter); ok {
		offer = exporter.Exports(c)
	}
	bare := *e
	bare.printing = true
	bare.theme = &canvas.Theme{Tinted: true}
	screen := bare.draw()
	stem, item := export.Stem(r), paper.ItemOf(e.book().InHand(), results.Title(r))
	item.Stamp, item.LooksAhead = r.Settings.Shock.Stamp(), r.Settings.LooksAhead
	kinds := slices.Concat(export.Stamped(offer.Kinds, item.Stamp), export.Panel(stem, item), []export.Kind{
		export.Text(stem+"-screen", ".svg", "a screenshot", func(context.Context) (string, error) { return paper.Screen(screen), nil }),
		report.Kind(e.session, NewViews, stem, offer),
	})
	return dialog.Export(kinds, c.Settings.Files)
}
