package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"varscope/samples"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/store"
	"varscope/ui/internal/store/tour"
)

// inStep is an explorer whose jobs end before each key returns.
type inStep struct{ *explorer }

func openInStep(t *testing.T, file string, options Options) inStep {
	t.Helper()
	e := newExplorer(t.Context(), session.New(os.Stdin), settings.Defaults(file), options)
	e.blocking, e.width, e.height = true, 160, 30
	if e.Init(); e.fatal != nil {
		t.Fatal(e.fatal)
	}
	return inStep{e}
}

// types sends each character as a key, with a line break for enter, and returns the screen.
func (e inStep) types(keys string) string {
	for _, r := range keys {
		key := tea.KeyPressMsg{Code: r, Text: string(r)}
		if r == '\n' {
			key = tea.KeyPressMsg{Code: tea.KeyEnter}
		}
		e.Update(key)
	}
	return e.draw().String()
}

// pricesHere writes a sample under a name in a new current folder.
func pricesHere(t *testing.T, name string) {
	t.Helper()
	t.Chdir(t.TempDir())
	content, _ := samples.CSV("swiss")
	if err := os.WriteFile(name, content, 0o600); err != nil {
		t.Skip("this disk takes no such name:", err)
	}
	if listed, _ := os.ReadDir("."); listed[0].Name() != name {
		t.Skip("this disk changes such a name")
	}
}

func TestAnExportSparesTheFileBehindStandardInput(t *testing.T) {
	pricesHere(t, "p.csv")
	defer func(before *os.File) { os.Stdin = before }(os.Stdin)
	os.Stdin, _ = os.Open("p.csv")
	defer os.Stdin.Close()
	if screen := openInStep(t, "-", Options{}).types("ep.csv\n"); !strings.Contains(screen, "that is an input file") {
		t.Error(screen)
	}
}

func TestAnyFilesNameSurvivesATourAndIsCopiedWithoutControlCodes(t *testing.T) {
	for _, name := range []string{"caf\xe9.csv", "two\nlines.csv", "\x1b[31m.csv"} {
		pricesHere(t, name)
		e := openInStep(t, name, Options{})
		screen := e.types("Y\none\nY\ntwo\n")
		script, err := ReadTour("tour.txt")
		if err != nil || len(script.Stops) != 2 || script.Stops[1].Settings.Files[0] != name {
			t.Fatalf("%q: %v\n%s", name, err, screen)
		}
		e.openCommand(e.context())
		copied := fmt.Sprint(e.commands[len(e.commands)-1]())
		if !strings.HasPrefix(copied, "varscope $'") || strings.Contains(copied, name) {
			t.Errorf("the clipboard gets %q", copied)
		}
	}
}

func TestAStopThatFailsShowsItsReasonAndNotItsCaption(t *testing.T) {
	for failing, reason := range map[string]string{"gone.csv": "no such file", "sp500 --column Yen": `"Yen"`} {
		script, err := tour.Parse("Alpha\nvarscope sp500\nBravo\nvarscope "+failing+"\nCharlie\nvarscope fx", "", placeParser())
		if err != nil {
			t.Fatal(err)
		}
		e := openInStep(t, "sp500", Options{Tour: script})
		e.types(".")
		e.Update(tea.KeyPressMsg{Code: tea.KeyEscape})
		if screen := e.types("+"); strings.Contains(screen, "Bravo") || !strings.Contains(screen, reason) {
			t.Error(screen)
		}
		if screen := e.types("."); !strings.Contains(screen, "Charlie") || strings.Contains(screen, reason) {
			t.Error(screen)
		}
	}
}

func TestAFileDeletedWhileOpenIsRememberedByItsWholePath(t *testing.T) {
	pricesHere(t, "p.csv")
	state := t.TempDir()
	path, _ := filepath.Abs("p.csv")
	e := openInStep(t, "p.csv", Options{StateFolder: state})
	_ = os.Remove(path)
	e.leave()
	got := store.Recents(state)
	if len(got) != 1 || !slices.Equal(got[0].Files, []string{path}) || !strings.Contains(got[0].Command, path) {
		t.Error(got)
	}
}
