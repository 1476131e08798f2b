package ui

import (
	"context"
	"runtime/debug"
	"slices"
	"strings"

	"varscope/ui/internal/dialog"
	"varscope/ui/internal/export"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
	"varscope/ui/internal/view"
)

// Version is the module's if it was built from a tag.
func Version() string {
	info, ok := debug.ReadBuildInfo()
	if ok && strings.HasPrefix(info.Main.Version, "v") && !strings.HasPrefix(info.Main.Version, "v0.0.0") {
		return info.Main.Version[1:]
	}
	return "0.1.0"
}

func (e *explorer) openExport(c view.Context) msg.Msg {
	r := e.shown()
	offer := export.Backtest(r, nil)
	if exporter, ok := e.front().(view.Exporter); ok {
		offer = exporter.Exports(c)
	}
	b := e.book()
	inHand := b.panels[slices.IndexFunc(b.panels, func(p panel.Panel) bool { return p.Name == b.reader.Focus })]
	bare := *e
	bare.printing = true
	bare.theme = &theme.Theme{Tinted: true}
	screen := bare.draw()
	stem := export.Stem(r)
	kinds := slices.Concat(offer.Kinds, export.Panel(stem, paper.ItemOf(inHand, report.Title(r))), []export.Kind{
		export.Text(stem+"-screen", ".svg", "a screenshot", func(context.Context) (string, error) { return paper.Screen(screen), nil }),
		e.wholeReport(stem, offer),
	})
	return dialog.Export(kinds, c.Settings.Files)
}

// wholeReport offers the study of what a view shows.
func (e *explorer) wholeReport(stem string, offer export.Offer) export.Kind {
	request := study.Request{
		Session: e.session, Cells: offer.Cells, NewViews: NewViews, Rolling: study.DefaultRolling, Lags: study.DefaultLags, Version: Version(),
	}
	request.Command = strings.Replace(offer.Command, "varscope compare", "varscope report", 1) + " --out DIR"
	return export.Kind{Name: stem + "-report", About: "a folder with the whole report", Folder: func(ctx context.Context) (map[string][]byte, error) {
		files, _, err := study.Files(ctx, request)
		return files, err
	}}
}
