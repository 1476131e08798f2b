// Package safefile writes a file whole or not at all.
package safefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrExists is returned for a file that exists and was not to be replaced.
var ErrExists = errors.New("the file exists")

// Write puts content at path, by way of a temporary file beside it. On any error the
// folder is left as it was.
func Write(path string, content []byte, replace bool) error {
	err := write(path, content, replace)
	if err == nil || errors.Is(err, ErrExists) {
		return err
	}
	// The cause is what matters, not the name of the temporary file.
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fmt.Errorf("cannot write %s: %w; nothing was changed", path, err)
}

func write(path string, content []byte, replace bool) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o666)
	if existing, err := os.Lstat(path); err == nil {
		switch mode = existing.Mode(); {
		case !mode.IsRegular():
			return errors.New("it is not an ordinary file")
		case mode&0o200 == 0:
			return errors.New("it is read-only")
		case !replace:
			return ErrExists
		}
	}
	temporary, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".varscope-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	if _, err = temporary.Write(content); err == nil {
		err = temporary.Sync()
	}
	if closeErr := temporary.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	if !replace {
		// Unlike a rename, a link fails if the file has appeared meanwhile. Not every disk has links.
		if err := os.Link(temporary.Name(), path); err == nil {
			return nil
		} else if errors.Is(err, fs.ErrExist) {
			return ErrExists
		}
	}
	return os.Rename(temporary.Name(), path)
}
