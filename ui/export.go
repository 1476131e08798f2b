package ui

import (
	"context"
	"slices"

	"varscope/ui/internal/dialog"
	"varscope/ui/internal/export"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
	"varscope/ui/internal/view"
)

func (e *explorer) openExport(c view.Context) msg.Msg {
	r := e.shown()
	offer := export.Backtest(r, nil)
	if exporter, ok := e.front().(view.Exporter); ok {
		offer = exporter.Exports(c)
	}
	bare := *e
	bare.printing = true
	bare.theme = &theme.Theme{Tinted: true}
	screen := bare.draw()
	stem := export.Stem(r)
	kinds := slices.Concat(offer.Kinds, export.Panel(stem, paper.ItemOf(e.book().InHand(), report.Title(r))), []export.Kind{
		export.Text(stem+"-screen", ".svg", "a screenshot", func(context.Context) (string, error) { return paper.Screen(screen), nil }),
		study.Kind(e.session, NewViews, stem, offer),
	})
	return dialog.Export(kinds, c.Settings.Files)
}
