// Package export writes results for the commands and for files, and lists the files that can be made of what is on screen.
package export

import (
	"context"
	"slices"
	"strings"

	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// Offer is what a view can export besides its panels.
type Offer struct {
	Kinds []Kind
	// Cells are the settings that a report of the view is of, and Command is the compare command that has them.
	Cells   []settings.Settings
	Command string
}

// Kind is one sort of file, or of folder. Its function runs in the background, so it must not touch a view.
type Kind struct {
	Name, Extension, About string
	File                   func(context.Context) ([]byte, error)
	Folder                 func(context.Context) (map[string][]byte, error)
}

// Text makes the kind of a text file.
func Text(name, extension, about string, build func(context.Context) (string, error)) Kind {
	return Kind{Name: name, Extension: extension, About: about, File: func(ctx context.Context) ([]byte, error) {
		text, err := build(ctx)
		return []byte(text), err
	}}
}

// Stem begins the name of a file with a result's asset, model and confidence.
func Stem(r *session.Result) string {
	words := []string{r.Subject.Name, r.Source().Title(), settings.Confidence.Get(r.Settings)}
	if r.Settings.LooksAhead {
		words = append(words, settings.InSample.Name)
	}
	if r.Settings.Shock.Any() {
		words = slices.Insert(words, 0, "altered")
	}
	return paper.Slug(words...)
}

// Stamped returns the kinds with a stamp in each CSV. The other forms have a title or a key that says the same.
func Stamped(kinds []Kind, stamp string) []Kind {
	kinds = slices.Clone(kinds)
	for i, kind := range kinds {
		if kind.Extension == ".csv" {
			kinds[i].File = func(ctx context.Context) ([]byte, error) {
				content, err := kind.File(ctx)
				return []byte(paper.StampedCSV(string(content), stamp)), err
			}
		}
	}
	return kinds
}

// Panel offers a panel in each form that it has.
func Panel(stem string, item panel.Item) (kinds []Kind) {
	extensions, about := paper.PictureFormats, "this panel, as a figure for print"
	if item.Figure == nil {
		extensions, about = paper.TableFormats, "this panel, as a table"
	}
	if item.Figure == nil && item.Table == nil {
		return nil
	}
	for _, extension := range extensions {
		build := func(context.Context) ([]byte, error) { return paper.File(item, extension) }
		kinds = append(kinds, Kind{Name: stem + "-" + item.Name, Extension: extension, About: about, File: build})
	}
	return kinds
}

// OfferBacktest offers a result's series and summary. The baseline may be nil.
func OfferBacktest(r, baseline *session.Result) Offer {
	series := func(ctx context.Context) (string, error) {
		var b strings.Builder
		err := Series(ctx, &b, r, baseline)
		return b.String(), err
	}
	tested := func(form string) func(context.Context) (string, error) {
		return func(ctx context.Context) (string, error) {
			tests, err := r.Battery(ctx)
			if err != nil {
				return "", err
			}
			return Backtest(results.Backtest{Result: r, Tests: tests, Baseline: baseline}, form)
		}
	}
	stem := Stem(r)
	// With no model named, compare would take the standard ones.
	s, named := r.Settings, []string{}
	if settings.Modelled(s) && !settings.Model.Stated(s) {
		named = []string{"--model", s.Spec.Model}
	}
	return Offer{Cells: []settings.Settings{s}, Command: s.Command("compare", named...), Kinds: []Kind{
		Text(stem+"-series", ".csv", "the series: each day's return, VaR, ES, exception and PIT", series),
		Text(stem+"-summary", ".md", "the backtest, as Markdown", tested("markdown")),
		Text(stem+"-summary", ".json", "the backtest, as JSON", tested("json")),
	}}
}

// OfferGrid offers a comparison of some settings, for an asset.
func OfferGrid(s *session.Session, asset string, cells []settings.Settings, command string) Offer {
	computed := func(form string) func(context.Context) (string, error) {
		return func(ctx context.Context) (string, error) {
			grid, err := results.NewGrid(ctx, s, cells, form == "json")
			if err != nil {
				return "", err
			}
			return Grid(grid, form)
		}
	}
	name := paper.Slug(asset, "compare")
	return Offer{Cells: cells, Command: command, Kinds: []Kind{
		Text(name, ".csv", "the grid, at full precision", computed("csv")),
		Text(name, ".md", "the grid, as Markdown", computed("markdown")),
		Text(name, ".tex", "the grid, as LaTeX", computed("latex")),
		Text(name, ".json", "every cell's backtest, as JSON", computed("json")),
	}}
}
