package report

import (
	"context"
	"strings"

	"varscope/ui/internal/document/export"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// Kind offers the study of what a view shows.
func Kind(in *session.Session, newViews func() []view.View, stem string, offer export.Offer) export.Kind {
	request := Request{
		Session: in, Cells: offer.Cells, NewViews: newViews, Rolling: DefaultRolling, Lags: DefaultLags,
	}
	request.Command = strings.Replace(offer.Command, "varscope compare", "varscope report", 1) + " --out DIR"
	build := func(ctx context.Context) (map[string][]byte, error) {
		files, _, err := Files(ctx, request)
		return files, err
	}
	return export.Kind{Name: stem + "-report", About: "a folder with the whole report", Folder: build}
}
