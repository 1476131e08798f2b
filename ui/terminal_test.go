package ui

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/vt"

	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// terminal is the real program, with raw key bytes going in and a terminal emulator reading what comes out.
type terminal struct {
	t      *testing.T
	keys   io.Writer
	exited chan error

	mutex  sync.Mutex
	screen *vt.Emulator
}

func (term *terminal) Write(p []byte) (int, error) {
	term.mutex.Lock()
	defer term.mutex.Unlock()
	// Without a real terminal, Bubble Tea counts on a line feed also returning the carriage.
	_, err := term.screen.Write(bytes.ReplaceAll(p, []byte("\n"), []byte("\r\n")))
	return len(p), err
}

func startTerminal(t *testing.T, width, height int) *terminal {
	input, keys := io.Pipe()
	term := &terminal{t: t, keys: keys, exited: make(chan error, 1), screen: vt.NewEmulator(width, height)}
	go func() { _, _ = io.Copy(io.Discard, term.screen) }() // its answers to queries
	go func() {
		term.exited <- explore(t.Context(), session.New(nil), settings.Defaults("sp500"), Options{Profile: colorprofile.ANSI256},
			tea.WithInput(input), tea.WithOutput(term), tea.WithWindowSize(width, height), tea.WithEnvironment([]string{"TERM=xterm-256color"}))
	}()
	return term
}

// press sends keys, and waits until the screen shows all that is wanted.
func (term *terminal) press(keys string, wanted ...string) {
	term.t.Helper()
	if _, err := io.WriteString(term.keys, keys); err != nil {
		term.t.Fatal(err)
	}
	for deadline := time.Now().Add(60 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		term.mutex.Lock()
		screen := term.screen.String()
		term.mutex.Unlock()
		missing := ""
		for _, want := range wanted {
			if !strings.Contains(screen, want) {
				missing = want
			}
		}
		if missing == "" {
			return
		}
		if time.Now().After(deadline) {
			term.t.Fatalf("after %q there is no %q on:\n%s", keys, missing, screen)
		}
	}
}

// The numbers are those of the NumPy reference backtests.
func TestKeysChangeThePanelInTheRealProgram(t *testing.T) {
	term := startTerminal(t, 100, 30)
	term.press("", "84 in 4854", "LR 21.48", "YELLOW ×3.85", "36 to 62", "Too many exceptions")
	term.press("m", "Age-weighted", "79 in 4854", "6 in the last 250 days")
	term.press("m", "SMA", "131 in 4854", "RED ×4.00")
	term.press("m", "EWMA", "109 in 4854")
	term.press("wdd", "Empirical", "500 days", "63 in 4604")
	term.press("MMMCCs", "Historical", "97.5%", "Short", "133 in 4604")
	term.press("\r150", "from 50 to 99.99")
	term.press("\x7f\x7f\x7f99\t9000", "9002 prices needed")
	term.press("\x1b", "133 in 4604", "500 days")
	term.press("q")
	if err := <-term.exited; err != nil || term.screen.IsAltScreen() {
		t.Errorf("exit: %v; still on the alternate screen: %v", err, term.screen.IsAltScreen())
	}
}
