package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// generated are the files that the binary itself prints, so that they cannot go stale.
var generated = map[string]string{
	"man/varscope.1.gz":         "__man",
	"completions/varscope.bash": "completion bash",
	"completions/varscope.zsh":  "completion zsh",
	"completions/varscope.fish": "completion fish",
	"completions/varscope.ps1":  "completion powershell",
}

// copied keep their places, so that the manual's links hold.
var copied = []string{"README.md", "LICENSE", "samples/README.md", "docs/*.md", "docs/*.svg"}

// gather learns the version, and fills the shared folder.
func (r *release) gather() error {
	binary, err := r.build("", "")
	if err != nil {
		return err
	}
	version, err := output(exec.Command(binary, "--version"))
	if err != nil {
		return err
	}
	r.version = strings.TrimSpace(strings.TrimPrefix(version, "varscope version"))

	for name, args := range generated {
		text, err := output(exec.Command(binary, strings.Fields(args)...))
		if err := errors.Join(err, r.share(name, []byte(text))); err != nil {
			return err
		}
	}
	for _, pattern := range copied {
		names, _ := filepath.Glob(pattern) // the patterns are sound
		for _, name := range names {
			content, err := os.ReadFile(name)
			if err := errors.Join(err, r.share(name, content)); err != nil {
				return err
			}
		}
	}
	text, err := licences()
	return errors.Join(err, r.share("NOTICES.txt", text))
}

func (r *release) share(name string, content []byte) error {
	if filepath.Ext(name) == ".gz" {
		var packed bytes.Buffer
		w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // a valid level, and a buffer takes every write
		_, _ = w.Write(content)
		_ = w.Close()
		content = packed.Bytes()
	}
	path := filepath.Join(r.shared, name)
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, content, 0o644))
}
