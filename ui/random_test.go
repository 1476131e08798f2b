package ui_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"varscope/model/backtest"
	"varscope/ui"
	"varscope/ui/cli"
	"varscope/ui/internal/settings"
)

var users = flag.Int("users", 3, "how many random users to simulate, of 500 actions each")

// No key is a path separator, so an export stays in the test's folder.
var randomKeys = strings.Fields(`a A m m M d d D c C w W s h h H k V * n N + + - 0 < > b p x t g f h i r e y ? o u z [ ] X T O v v l L B Y 1 1 2 2 3 4 5 6 7 8 9 $ . , é 株
	enter enter esc esc esc tab shift+tab up down down left right shift+left home end pgup pgdown space backspace ctrl+a`)

func writeRandomFiles(t *testing.T) []string {
	ui.WriteDays(t, "one.csv", "Close", 420, ui.Walks(1, 1))
	ui.WriteDays(t, "many.csv", "A,株式会社トヨタ自動車,\x1b[31mred\x1b[2J,=1+1,it's", 300, ui.Walks(5, 2))
	ui.WriteDays(t, "short.csv", "Close", 23, ui.Walks(1, 3))
	ui.WriteDays(t, "tiny.csv", "Close", 2, ui.Walks(1, 4))
	ui.WriteDays(t, "peg.csv", "Peg,Crash", 280, func(day int) string { return fmt.Sprintf("7.75,%d", 1000-day/270*999) })
	ui.WriteDays(t, "rate.csv", "Rate", 330, func(day int) string { return fmt.Sprint(float64(day-100+day*day%7) / 100) })
	ui.WriteDays(t, "huge.csv", "PnL", 300, func(day int) string { return fmt.Sprintf("%de%d", day*day%19-9, day%29) })
	ui.WriteDays(t, "desk.csv", "Loss,Hypothetical loss,VaR 99,VaR 97.5", 300, func(day int) string {
		return strings.Replace(fmt.Sprintf("%d,%d,%d,80", day*day%199-99, day*day%197-99, 90+day%9), "-98,", ",", 1)
	})
	for name, content := range map[string]string{"empty.csv": "", "binary.dat": "\x00\x01\x02\xff\x00\x00\x07", "bare.txt": strings.Repeat("0.01\n-0.02\n0.005\n", 99)} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return strings.Fields("desk.csv desk.csv one.csv many.csv many.csv short.csv tiny.csv " +
		"peg.csv rate.csv huge.csv empty.csv binary.dat bare.txt missing.csv swiss")
}

// randomUser acts on an explorer, and knows the size of its terminal.
type randomUser struct {
	*ui.Driver
	*rand.Rand
	t             *testing.T
	files         []string
	width, height int
}

func TestRandomUseNeverBreaksTheExplorer(t *testing.T) {
	t.Chdir(t.TempDir())
	files := writeRandomFiles(t)
	if testing.Short() {
		*users = 2
	}
	for seed := range *users {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := ui.Drive(t, 80, 24, "many.csv --window 60 --paths 200"+[]string{"", "", " --ascii"}[seed%3])
			u := &randomUser{d, rand.New(rand.NewPCG(uint64(seed), 6)), t, files, 80, 24}
			for step := 1; step <= 500; step++ {
				u.act()
				u.Poll()
				u.checkFrame()
				if step%50 == 0 {
					u.checkPanel()
				}
				if step%100 == 25 {
					u.checkCommands()
				}
			}
		})
	}
}

func (u *randomUser) resize(width, height int) {
	u.width, u.height = width, height
	u.Send(tea.WindowSizeMsg{Width: width, Height: height})
}

func (u *randomUser) act() {
	switch roll := u.IntN(100); {
	case roll < 4:
		u.resize(1+u.IntN(400), 1+u.IntN(120))
	case roll < 8:
		u.resize(1+u.IntN(90), 1+u.IntN(26))
	case roll < 10:
		u.resize(1+u.IntN(14), 1+u.IntN(6))
	case roll < 12:
		u.Home()
		u.Tap("o " + u.files[u.IntN(len(u.files))] + []string{" enter", " enter", " ctrl+a"}[u.IntN(3)])
	case roll < 16:
		u.Home()
		u.Tap("enter " + strings.Repeat("down ", u.IntN(len(settings.All))) + strings.Repeat("right ", u.IntN(4)) + "enter")
	case roll < 17:
		u.Home()
		u.Tap("/ " + []string{"2020-06..2020-09", "2020-08-15", "2021", "down", "..", "1999"}[u.IntN(6)] + " enter")
	case roll < 20:
		u.Send(tea.MouseClickMsg{X: u.IntN(u.width), Y: u.IntN(u.height), Button: tea.MouseLeft})
	case roll < 22:
		u.Send(tea.MouseWheelMsg{X: u.IntN(u.width), Y: u.IntN(u.height), Button: []tea.MouseButton{tea.MouseWheelUp, tea.MouseWheelDown}[roll%2]})
	case roll < 23:
		u.Send(tea.PasteMsg{Content: "1e999\n\x1b[2J株"})
	default:
		u.Tap(randomKeys[u.IntN(len(randomKeys))])
	}
	if u.Browsing() != "" { // what lies outside the test's folder is not seeded
		u.Tap("esc")
	}
}

var colour, notANumber = regexp.MustCompile("\x1b\\[[0-9;]*m"), regexp.MustCompile(`NaN|[+-]Inf|%!`)

func (u *randomUser) checkFrame() {
	frame := colour.ReplaceAllString(u.Frame(), "")
	lines := strings.Split(frame, "\n")
	if len(lines) > u.height || slices.ContainsFunc(lines, func(line string) bool { return ansi.StringWidth(line) > u.width }) {
		u.t.Fatalf("the frame exceeds %d by %d:\n%s", u.width, u.height, frame)
	}
	if strings.Contains(frame, "\x1b") || notANumber.MatchString(frame) {
		u.t.Fatalf("%s shows an escape code or what is no number:\n%s", u.Settings().Command(""), frame)
	}
}

// checkPanel runs the backtest command that the explorer offers for its screen, in a new session.
func (u *randomUser) checkPanel() {
	u.Home()
	if s := u.Settings(); u.Fitting() && (s.Spec.Paths > 5000 || slices.Contains(s.Files, "swiss")) {
		u.Tap("esc") // not worth the wait
	}
	u.Settle()
	u.Home() // a file that has just opened may ask which VaR
	u.Tap("2 1")
	defer u.resize(u.width, u.height)
	u.resize(160, 48)

	command := u.Settings().Command("backtest", "--format", "json")
	var stdout, stderr bytes.Buffer
	var want struct {
		Days, Exceptions int
		Basel            struct{ Zone string } `json:"basel_trailing"`
		Tests            struct{ Kupiec struct{ Statistic float64 } }
	}
	if code := cli.Run(shellWords(command)[1:], nil, &stdout, &stderr); code != 0 || json.Unmarshal(stdout.Bytes(), &want) != nil {
		u.t.Fatalf("%s: exit %d: %s", command, code, &stderr)
	}
	u.Want(fmt.Sprintf("Exceptions   %d in %d\n", want.Exceptions, want.Days),
		"Basel light  "+strings.ToUpper(u.Settings().Rules.Name(backtest.Zone(want.Basel.Zone))))
	if !strings.Contains(u.Screen(), "there is no risk") {
		u.Want(fmt.Sprintf("LR %.2f, ", want.Tests.Kupiec.Statistic))
	}
}

// checkCommands runs what y offers in any one view, and compares it with the screen.
func (u *randomUser) checkCommands() {
	u.Home()
	if s := u.Settings(); s.Spec.Paths > 5000 || slices.Contains(s.Files, "swiss") {
		return // not worth the wait
	}
	u.Settle()
	u.Home() // a file that has just opened may ask which VaR
	defer u.resize(u.width, u.height)
	u.resize(200, 90)
	u.Press(fmt.Sprint(1 + u.IntN(len(ui.Views()))))
	agree(u.t, u.Driver)
}

var shellWord = regexp.MustCompile(`(?:'[^']*'|\\'|[^ '\\])+`)

func shellWords(command string) (words []string) {
	for _, word := range shellWord.FindAllString(command, -1) {
		words = append(words, strings.NewReplacer(`'\''`, "'", "'", "").Replace(word))
	}
	return words
}
