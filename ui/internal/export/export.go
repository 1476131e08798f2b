// Package export lists the files that can be made of what is on screen.
package export

import (
	"context"
	"strings"

	"varscope/ui/internal/paper"
	"varscope/ui/internal/report"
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
	return paper.Slug(r.Subject.Name, r.Source().Title(), settings.Confidence.Get(r.Settings))
}

// Panel offers a panel in each form that it has.
func Panel(stem string, item paper.Item) (kinds []Kind) {
	extensions, about := paper.PictureFormats, "this panel, as a figure for print"
	if item.Figure == nil {
		extensions, about = paper.TableFormats, "this panel, as a table"
	}
	if item.Figure == nil && item.Table == nil {
		return nil
	}
	for _, extension := range extensions {
		build := func(context.Context) ([]byte, error) { return item.File(extension) }
		kinds = append(kinds, Kind{Name: stem + "-" + item.Name, Extension: extension, About: about, File: build})
	}
	return kinds
}

// Backtest offers a result's series and summary. The baseline may be nil.
func Backtest(r, baseline *session.Result) Offer {
	series := func(ctx context.Context) (string, error) {
		var b strings.Builder
		err := report.Series(ctx, &b, r, baseline)
		return b.String(), err
	}
	tested := func(write func(report.Backtest) (string, error)) func(context.Context) (string, error) {
		return func(ctx context.Context) (string, error) {
			tests, err := r.Battery(ctx)
			if err != nil {
				return "", err
			}
			return write(report.Backtest{Result: r, Tests: tests, Baseline: baseline})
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
		Text(stem+"-summary", ".md", "the backtest, as Markdown", tested(infallible(report.Backtest.Markdown))),
		Text(stem+"-summary", ".json", "the backtest, as JSON", tested(report.Backtest.JSON)),
	}}
}

// Grid offers a comparison of some settings, for an asset.
func Grid(s *session.Session, asset string, cells []settings.Settings, command string) Offer {
	computed := func(withTests bool, write func(report.Grid) (string, error)) func(context.Context) (string, error) {
		return func(ctx context.Context) (string, error) {
			grid, err := report.NewGrid(ctx, s, cells, withTests)
			if err != nil {
				return "", err
			}
			return write(grid)
		}
	}
	name := paper.Slug(asset, "compare")
	return Offer{Cells: cells, Command: command, Kinds: []Kind{
		Text(name, ".csv", "the grid, at full precision", computed(false, report.Grid.CSV)),
		Text(name, ".md", "the grid, as Markdown", computed(false, infallible(report.Grid.Markdown))),
		Text(name, ".tex", "the grid, as LaTeX", computed(false, infallible(report.Grid.LaTeX))),
		Text(name, ".json", "every cell's backtest, as JSON", computed(true, report.Grid.JSON)),
	}}
}

func infallible[T any](write func(T) string) func(T) (string, error) {
	return func(value T) (string, error) { return write(value), nil }
}
