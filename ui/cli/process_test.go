//go:build linux

package cli_test

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"varscope/ui/cli"
)

// TestMain lets the test binary stand in for varscope, so that it can be sent real signals.
func TestMain(m *testing.M) {
	if os.Getenv("RUN_AS_VARSCOPE") != "" {
		os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	debug.SetGCPercent(400) // a tenth of the tests' time went on collecting a small heap
	os.Exit(m.Run())
}

func varscope(t *testing.T, line string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), self, strings.Fields(line)...)
	command.Dir, command.Env = t.TempDir(), []string{"RUN_AS_VARSCOPE=1", "TERM=xterm-256color"}
	return command
}

// console is varscope running on a pseudo-terminal.
type console struct {
	*exec.Cmd
	t   *testing.T
	tty *os.File

	mutex  sync.Mutex
	output []byte // not yet matched
}

func startConsole(t *testing.T, command *exec.Cmd) *console {
	tty, inner, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	t.Cleanup(func() { tty.Close(); inner.Close() })
	command.Stdout, command.Stderr, command.SysProcAttr = inner, inner, &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	if command.Stdin == nil {
		command.Stdin = inner
	}
	if err = pty.Setsize(tty, &pty.Winsize{Cols: 120, Rows: 30}); err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	c := &console{Cmd: command, t: t, tty: tty}
	go func() {
		for buffer := make([]byte, 4096); ; {
			n, err := tty.Read(buffer)
			if err != nil {
				return
			}
			c.mutex.Lock()
			c.output = append(c.output, buffer[:n]...)
			c.mutex.Unlock()
		}
	}()
	return c
}

func (c *console) eventually(what string, done func() bool) {
	c.t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			c.t.Fatalf("gave up waiting for %q", what)
		}
	}
}

// send types keys, and waits for text to be written.
func (c *console) send(keys, text string) {
	c.t.Helper()
	if _, err := c.tty.WriteString(keys); err != nil {
		c.t.Fatal(err)
	}
	c.eventually(text, func() bool {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		_, rest, found := bytes.Cut(c.output, []byte(text))
		if found {
			c.output = rest
		}
		return found
	})
}

func (c *console) wantRestored() {
	c.t.Helper()
	c.send("", ansi.ResetModeAltScreenSaveCursor)
	c.eventually("echo and line editing", func() bool {
		modes, err := unix.IoctlGetTermios(int(c.tty.Fd()), unix.TCGETS)
		return err == nil && modes.Lflag&(unix.ECHO|unix.ICANON) == unix.ECHO|unix.ICANON
	})
}

func (c *console) wantExit(code int) {
	c.t.Helper()
	c.wantRestored()
	if _ = c.Wait(); c.ProcessState.ExitCode() != code {
		c.t.Errorf("%v, want exit status %d", c.ProcessState, code)
	}
}

func TestEveryWayOutRestoresTheTerminalEvenDuringAFit(t *testing.T) {
	for name, way := range map[string]struct {
		keys   string
		signal syscall.Signal
		code   int
	}{
		"q": {keys: "q"}, "ctrl+c": {keys: "\x03"},
		"SIGINT": {signal: syscall.SIGINT, code: 130}, "SIGTERM": {signal: syscall.SIGTERM}, "SIGHUP": {signal: syscall.SIGHUP},
	} {
		t.Run(name, func(t *testing.T) {
			c := startConsole(t, varscope(t, "sp500 --model mc --paths 5000000"))
			c.send("", "Forecasting")
			c.send(way.keys, "")
			if way.signal != 0 {
				_ = c.Process.Signal(way.signal) // a failure shows below
			}
			c.wantExit(way.code)
		})
	}
}

func TestSuspendAndResume(t *testing.T) {
	shell := varscope(t, "")
	shell.Args = []string{"sh", "-mc", `"$0" sp500; echo suspended; read line; fg`, shell.Path}
	shell.Path = "/bin/sh"
	c := startConsole(t, shell)
	c.send("", "84 in 4854")
	c.send("\x1a", "suspended")
	c.send("\n", "84 in 4854")
	c.send("m", "Age-weighted")
	c.send("q", "")
	c.wantExit(0)
}

func TestSuspendingWithoutAShellIsDeclined(t *testing.T) {
	c := startConsole(t, varscope(t, "sp500"))
	c.send("", "84 in 4854")
	c.send("\x1a", "no shell")
	c.send("q", "")
	c.wantExit(0)
}

func TestTheExplorerReadsPipedDataAndKeysFromTheTerminal(t *testing.T) {
	command := varscope(t, "-")
	command.Stdin = strings.NewReader(firstPrices(5105))
	c := startConsole(t, command)
	c.send("", "84 in 4854")
	c.send("q", "")
	c.wantExit(0)
}

// A limit on the size of files makes a write fail halfway, as a full disk does.
func TestAnExportThatRunsOutOfRoomLeavesTheOldFileAndNothingElse(t *testing.T) {
	command := varscope(t, "sp500")
	old := filepath.Join(command.Dir, "sp500-historical-99-series.csv")
	if err := os.WriteFile(old, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	c := startConsole(t, command)
	if err := unix.Prlimit(c.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 4096, Max: 4096}, nil); err != nil {
		t.Skip("no limit on file size:", err)
	}
	c.send("", "84 in 4854")
	c.send("e\r", "Replace it?")
	c.send("y", "nothing was changed")
	c.send("\x03", "")
	c.wantExit(0)
	content, _ := os.ReadFile(old)
	if entries, _ := os.ReadDir(command.Dir); len(entries) != 1 || string(content) != "old" {
		t.Errorf("the folder holds %v, and the old file %.20q", entries, content)
	}
}

func TestAClosedPipeEndsACommandQuietly(t *testing.T) {
	command, complaints := varscope(t, "series sp500"), new(strings.Builder)
	command.Stderr = complaints
	pipe, err := command.StdoutPipe()
	if err != nil || command.Start() != nil {
		t.Fatal("it did not start", err)
	}
	header, _ := bufio.NewReader(pipe).ReadString('\n')
	pipe.Close()
	_ = command.Wait() // how it ended is checked next
	if status := command.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != syscall.SIGPIPE || complaints.Len() > 0 || !strings.HasPrefix(header, "date,") {
		t.Errorf("%v after %q, with %q", command.ProcessState, header, complaints)
	}
}

func TestAFullDiskIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer full.Close()
	for _, line := range []string{"series sp500", "backtest sp500", "describe sp500 --format json"} {
		command, complaints := varscope(t, line), new(strings.Builder)
		command.Stdout, command.Stderr = full, complaints
		if _ = command.Run(); command.ProcessState.ExitCode() != 1 || !strings.Contains(complaints.String(), "no space left") {
			t.Errorf("%s: %v, with %q", line, command.ProcessState, complaints)
		}
	}
}
