package ui

import (
	"context"
	"strings"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/svg"
)

// snapshot is what an export is made from.
type snapshot struct {
	session *study.Session
	result  *study.Result
	screen  *canvas.Canvas   // of a view other than Backtest
	cells   []study.Settings // of the Compare view
}

// exportKind is one thing that can be exported.
type exportKind struct {
	extension, about string
	build            func(context.Context, snapshot) (string, error)
}

var backtestExports = []exportKind{
	{".csv", "the series: each day's return, VaR, ES and exception", func(_ context.Context, s snapshot) (string, error) {
		var b strings.Builder
		err := report.Series(&b, s.result)
		return b.String(), err
	}},
	{".md", "the report, as Markdown", exportReport(func(b report.Backtest) (string, error) { return b.Markdown(), nil })},
	{".json", "the report, as JSON", exportReport(report.Backtest.JSON)},
	plotExport,
}

var gridExports = []exportKind{
	{".csv", "the grid, at full precision", exportGrid(false, report.Grid.CSV)},
	{".md", "the grid, as Markdown", exportGrid(false, func(g report.Grid) (string, error) { return g.Markdown(), nil })},
	{".tex", "the grid, as LaTeX", exportGrid(false, func(g report.Grid) (string, error) { return g.LaTeX(), nil })},
	{".json", "every cell's report, as JSON", exportGrid(true, report.Grid.JSON)},
	plotExport,
}

var plotExport = exportKind{".svg", "the plot", func(_ context.Context, s snapshot) (string, error) {
	if s.screen != nil {
		return svg.Screen(*s.screen), nil
	}
	return svg.Band(s.result), nil
}}

func exportGrid(withTests bool, write func(report.Grid) (string, error)) func(context.Context, snapshot) (string, error) {
	return func(ctx context.Context, s snapshot) (string, error) {
		grid, err := report.NewGrid(ctx, s.session, s.cells, withTests)
		if err != nil {
			return "", err
		}
		return write(grid)
	}
}

func exportReport(write func(report.Backtest) (string, error)) func(context.Context, snapshot) (string, error) {
	return func(ctx context.Context, s snapshot) (string, error) {
		tests, err := s.session.Tests(ctx, s.result)
		if err != nil {
			return "", err
		}
		return write(report.Backtest{Result: s.result, Tests: tests})
	}
}

func (e *explorer) snapshot() snapshot {
	s := snapshot{session: e.session, result: e.result, cells: e.gridCells()}
	if e.view > 0 {
		bare := *e
		bare.printing, bare.overlay = true, nil
		s.screen = new(bare.draw())
	}
	return s
}

// gridCells returns the settings of the Compare view's cells, or nil in another view.
func (e *explorer) gridCells() (cells []study.Settings) {
	if v, ok := e.views[e.view].(*compareView); ok {
		cells, _, _ = v.cells(e.result)
	}
	return cells
}
