package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/report"
	"varscope/ui/internal/safefile"
	"varscope/ui/internal/study"
	"varscope/ui/internal/svg"
	"varscope/ui/internal/theme"
)

// snapshot is what an export is made from.
type snapshot struct {
	session *study.Session
	result  *study.Result
	screen  *canvas.Canvas // of a view other than Backtest
}

// exportKind is one thing that can be exported.
type exportKind struct {
	extension, about string
	build            func(context.Context, snapshot) (string, error)
}

var exportKinds = []exportKind{
	{".csv", "the series: each day's return, VaR, ES and exception", func(_ context.Context, s snapshot) (string, error) {
		var b strings.Builder
		err := report.Series(&b, s.result)
		return b.String(), err
	}},
	{".md", "the report, as Markdown", exportReport(func(b report.Backtest) (string, error) { return b.Markdown(), nil })},
	{".json", "the report, as JSON", exportReport(report.Backtest.JSON)},
	{".svg", "the plot", func(_ context.Context, s snapshot) (string, error) {
		if s.screen != nil {
			return svg.Screen(*s.screen), nil
		}
		return svg.Band(s.result), nil
	}},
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
	s := snapshot{session: e.session, result: e.result}
	if e.view > 0 {
		bare := *e
		bare.printing, bare.overlay = true, nil
		s.screen = new(bare.draw())
	}
	return s
}

// exporter asks what to export and where. It stays open after a failure, so that nothing typed is lost.
type exporter struct {
	kind       int
	path       input
	confirming bool // the file exists
	problem    error
}

func newExporter(s study.Settings) *exporter {
	return &exporter{path: newInput(fmt.Sprintf("varscope-%s-%s%s", s.Spec.Model, study.Find("confidence").Get(s), exportKinds[0].extension))}
}

func (*exporter) title() string { return "Export" }

func (x *exporter) hints() []hint {
	if x.confirming {
		return []hint{{"y", "replace it", 1}, {"n", "keep it", 2}}
	}
	return []hint{{"↑↓", "what", 2}, {"type", "a path", 1}, {"enter", "write", 4}, {"esc", "cancel", 3}}
}

func kindOfPath(path string) int {
	return slices.IndexFunc(exportKinds, func(k exportKind) bool { return strings.EqualFold(filepath.Ext(path), k.extension) })
}

func (x *exporter) update(e *explorer, msg tea.Msg) {
	stop(&e.exporting)
	confirming := x.confirming
	x.confirming, x.problem = false, nil
	switch pressed := keyName(msg); {
	case confirming:
		if pressed == "y" {
			x.write(e, true)
		}
	case pressed == "esc":
		e.overlay = nil
	case pressed == "up" || pressed == "down":
		step, _ := scrollStep(pressed, 1)
		x.kind = (x.kind + step + len(exportKinds)) % len(exportKinds)
		path := x.path.value()
		if kindOfPath(path) >= 0 {
			path = strings.TrimSuffix(path, filepath.Ext(path))
		}
		x.path = newInput(path + exportKinds[x.kind].extension)
	case pressed == "enter":
		x.write(e, false)
	default:
		if x.path.update(msg); kindOfPath(x.path.value()) >= 0 {
			x.kind = kindOfPath(x.path.value())
		}
	}
}

func (x *exporter) write(e *explorer, replace bool) {
	path := expand(x.path.value())
	target, err := os.Stat(path)
	switch {
	case path == "":
		x.problem = errors.New("type a file name")
		return
	case err == nil && slices.ContainsFunc(e.settings.Files, func(file string) bool {
		source, err := os.Stat(file)
		return err == nil && os.SameFile(source, target)
	}):
		x.problem = errors.New("that is an input file, and those are never written to; choose another name")
		return
	}
	build, from := exportKinds[x.kind].build, e.snapshot()
	e.start(&e.exporting, nil, func(ctx context.Context) func() {
		content, err := build(ctx, from)
		// Writing within Update means that no signal or key can end the program halfway through.
		return func() {
			if err == nil {
				err = safefile.Write(path, []byte(content), replace)
			}
			if x.confirming = errors.Is(err, safefile.ErrExists); err == nil {
				e.overlay = nil
				e.say("Wrote " + path)
			} else if !x.confirming {
				x.problem = err
			}
		}
	})
}

func (x *exporter) draw(e *explorer, c canvas.Canvas) {
	x.path.draw(c.Sub(c.Text(0, 0, theme.Plain, "File: "), 0, c.W, 1))
	for i, kind := range exportKinds {
		line := canvas.Row(theme.Plain, "  ", fmt.Sprintf("%-6s", kind.extension), kind.about)
		if i == x.kind {
			line[0], line[1].Style = canvas.S(theme.Key, "▸ "), theme.Key
		}
		c.Line(0, i+2, line...)
	}
	below := c.Below(min(len(exportKinds)+3, c.H-2))
	if x.confirming {
		below.Clear()
		below.Paragraph(0, theme.Warning, expand(x.path.value())+" exists. Replace it? (y/n)")
	} else if x.problem != nil {
		below.Clear()
		below.Paragraph(0, theme.Bad, "✗ "+x.problem.Error())
	}
	drawProgress(below, e.exporting)
}
