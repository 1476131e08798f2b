package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/charmbracelet/x/term"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/term/canvas"
)

// print writes a result for people to standard output.
func (a *app) print(text string) error {
	if a.ascii {
		text = canvas.ASCII(text)
	}
	return a.emit(text, nil)
}

// remark writes one line to standard error.
func (a *app) remark(line string) {
	line = format.Safe(line)
	if a.ascii {
		line = canvas.ASCII(line)
	}
	fmt.Fprintln(a.stderr, line)
}

func (a *app) notify(notices []data.Message) {
	for _, notice := range notices {
		a.remark("notice: " + notice.Error())
	}
}

// terminal returns the stream as a file if it is a terminal.
func terminal(stream any) (*os.File, bool) {
	file, ok := stream.(*os.File)
	return file, ok && term.IsTerminal(file.Fd())
}

// emit writes a result for programs, which --ascii must not respell.
func (a *app) emit(text string, err error) error {
	if err == nil {
		_, err = io.WriteString(a.stdout, text)
	}
	return err
}

// tables prints tables in one of the formats csv, markdown and latex.
func (a *app) tables(output string, shocks settings.Shocks, items ...panel.Item) error {
	var texts []string
	for _, item := range items {
		item.Stamp = shocks.Stamp()
		content, err := paper.File(item, map[string]string{"csv": ".csv", "markdown": ".md", "latex": ".tex"}[output])
		if err != nil {
			return err
		}
		texts = append(texts, string(content))
	}
	return a.emit(strings.Join(texts, "\n"), nil)
}

// write returns print for the forms that people read, and otherwise emit. A CSV has no title, so it is stamped with any shocks.
func (a *app) write(form string, shocks settings.Shocks) func(string, error) error {
	return func(text string, err error) error {
		if form == "csv" {
			text = paper.StampedCSV(text, shocks.Stamp())
		}
		if err == nil && (form == "text" || form == "markdown") {
			return a.print(text)
		}
		return a.emit(text, err)
	}
}
