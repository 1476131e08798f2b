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
	"varscope/ui/internal/safefile"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// exporter asks what to export and where. It stays open after a failure, so that nothing typed is lost.
type exporter struct {
	kinds      []exportKind
	kind       int
	path       input
	confirming bool // the file exists
	problem    error
}

func newExporter(e *explorer) *exporter {
	if e.gridCells() != nil {
		return &exporter{kinds: gridExports, path: newInput("varscope-compare.csv")}
	}
	name := fmt.Sprintf("varscope-%s-%s.csv", e.settings.Spec.Model, study.Find("confidence").Get(e.settings))
	return &exporter{kinds: backtestExports, path: newInput(name)}
}

func (*exporter) title() string { return "Export" }

func (x *exporter) hints() []hint {
	if x.confirming {
		return []hint{{"y", "replace it", 1}, {"n", "keep it", 2}}
	}
	return []hint{{"↑↓", "what", 2}, {"type", "a path", 1}, {"enter", "write", 4}, {"esc", "cancel", 3}}
}

func (x *exporter) kindOf(path string) int {
	return slices.IndexFunc(x.kinds, func(k exportKind) bool { return strings.EqualFold(filepath.Ext(path), k.extension) })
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
		x.kind = (x.kind + step + len(x.kinds)) % len(x.kinds)
		path := x.path.value()
		if x.kindOf(path) >= 0 {
			path = strings.TrimSuffix(path, filepath.Ext(path))
		}
		x.path = newInput(path + x.kinds[x.kind].extension)
	case pressed == "enter":
		x.write(e, false)
	default:
		if x.path.update(msg); x.kindOf(x.path.value()) >= 0 {
			x.kind = x.kindOf(x.path.value())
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
	build, from := x.kinds[x.kind].build, e.snapshot()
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
	for i, kind := range x.kinds {
		line := canvas.Row(theme.Plain, "  ", fmt.Sprintf("%-6s", kind.extension), kind.about)
		if i == x.kind {
			line[0], line[1].Style = canvas.S(theme.Key, "▸ "), theme.Key
		}
		c.Line(0, i+2, line...)
	}
	below := c.Below(min(len(x.kinds)+3, c.H-2))
	if x.confirming {
		below.Clear()
		below.Paragraph(0, theme.Warning, expand(x.path.value())+" exists. Replace it? (y/n)")
	} else if x.problem != nil {
		below.Clear()
		below.Paragraph(0, theme.Bad, "✗ "+x.problem.Error())
	}
	drawProgress(below, e.exporting)
}
