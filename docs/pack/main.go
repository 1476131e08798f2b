// Pack writes what every package needs: the commit, the man page, the completions and the licences.
// GoReleaser runs it, from the repository's root.
package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const folder = ".pack"

// generated are the files that varscope itself prints, so that they cannot go stale.
var generated = map[string]string{
	"man/varscope.1.gz":         "__man",
	"completions/varscope.bash": "completion bash",
	"completions/varscope.zsh":  "completion zsh",
	"completions/varscope.fish": "completion fish",
	"completions/varscope.ps1":  "completion powershell",
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("pack: ")
	if err := pack(); err != nil {
		log.Fatal(err)
	}
}

func pack() error {
	if _, err := os.Stat("docs/pack"); err != nil {
		return fmt.Errorf("run it from the repository's root: %w", err)
	}
	if err := writeCommit(); err != nil {
		return err
	}
	binary := filepath.Join(folder, "varscope.exe") // Windows needs the ending, and the others do not mind it
	if _, err := output(exec.Command("go", "build", "-overlay="+folder+"/overlay.json", "-o", binary)); err != nil {
		return err
	}
	defer os.Remove(binary)
	for name, args := range generated {
		text, err := output(exec.Command(binary, strings.Fields(args)...))
		if err := errors.Join(err, write(name, []byte(text))); err != nil {
			return err
		}
	}
	text, err := licences()
	return errors.Join(err, write("NOTICES.txt", text))
}

// writeCommit names the commit in a source file, which go build's -overlay adds to the program. Go itself records no commit
// in a git worktree, and GoReleaser none without a remote. Outside git it is empty, and the version says dev.
func writeCommit() error {
	name, _ := exec.Command("git", "--git-dir=.git", "describe", "--always", "--exclude=*", "--abbrev=7", "--dirty=.dirty").Output()
	return errors.Join(
		write("commit.txt", fmt.Appendf(nil, "package report\n\nfunc init() { commit = %q }\n", bytes.TrimSpace(name))),
		write("overlay.json", []byte(`{"Replace": {"ui/internal/document/report/commit.go": "`+folder+`/commit.txt"}}`)))
}

func write(name string, content []byte) error {
	if filepath.Ext(name) == ".gz" {
		var packed bytes.Buffer
		w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // a valid level, and a buffer takes every write
		_, _ = w.Write(content)
		_ = w.Close()
		content = packed.Bytes()
	}
	path := filepath.Join(folder, name)
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, content, 0o644))
}

func output(command *exec.Cmd) (string, error) {
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", command, err)
	}
	return string(out), nil
}
