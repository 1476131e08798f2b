// Package export lists the files that can be made of what is on screen.
package export

import (
	"context"
	"slices"
	"strings"

	"varscope/ui/internal/report"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// Offer is what a view can export.
type Offer struct {
	Name  string // for the file, without its extension
	Kinds []Kind
}

// Kind is one sort of file.
type Kind struct {
	Extension, About string
	// Build runs in the background, so it must not touch a view.
	Build func(context.Context) (string, error)
}

const pictureExtension = ".svg"

// WithPicture returns the offer with a picture, unless it has one already.
func (o Offer) WithPicture(draw func() string) Offer {
	if slices.ContainsFunc(o.Kinds, func(k Kind) bool { return k.Extension == pictureExtension }) {
		return o
	}
	build := func(context.Context) (string, error) { return draw(), nil }
	o.Kinds = append(slices.Clip(o.Kinds), Kind{pictureExtension, "the plot", build})
	return o
}

// Backtest offers a result's series and report. The baseline may be nil.
func Backtest(r, baseline *session.Result) Offer {
	series := func(context.Context) (string, error) {
		var b strings.Builder
		err := report.Series(&b, r, baseline)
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
	return Offer{
		Name: "varscope-" + r.Settings.Spec.Model + "-" + settings.Confidence.Get(r.Settings),
		Kinds: []Kind{
			{".csv", "the series: each day's return, VaR, ES and exception", series},
			{".md", "the report, as Markdown", tested(infallible(report.Backtest.Markdown))},
			{".json", "the report, as JSON", tested(report.Backtest.JSON)},
		},
	}
}

// Grid offers a comparison of some settings.
func Grid(s *session.Session, cells []settings.Settings) Offer {
	computed := func(withTests bool, write func(report.Grid) (string, error)) func(context.Context) (string, error) {
		return func(ctx context.Context) (string, error) {
			grid, err := report.NewGrid(ctx, s, cells, withTests)
			if err != nil {
				return "", err
			}
			return write(grid)
		}
	}
	return Offer{
		Name: "varscope-compare",
		Kinds: []Kind{
			{".csv", "the grid, at full precision", computed(false, report.Grid.CSV)},
			{".md", "the grid, as Markdown", computed(false, infallible(report.Grid.Markdown))},
			{".tex", "the grid, as LaTeX", computed(false, infallible(report.Grid.LaTeX))},
			{".json", "every cell's report, as JSON", computed(true, report.Grid.JSON)},
		},
	}
}

func infallible[T any](write func(T) string) func(T) (string, error) {
	return func(value T) (string, error) { return write(value), nil }
}
