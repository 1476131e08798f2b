package study

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"varscope/data"
	"varscope/samples"
)

type fileKey struct {
	path    string
	options data.Options
}

// file reads a path, standard input or a sample. A file on disk wins over a sample of the same name.
func (s *Session) file(path string, options data.Options) (*data.File, error) {
	return cached(&s.cache, fileKey{path, options}, func() (*data.File, int, error) {
		file, err := s.open(path, options)
		if err != nil {
			return nil, 0, err
		}
		return file, file.Size(), nil
	})
}

func (s *Session) open(path string, options data.Options) (*data.File, error) {
	if path == "-" {
		return s.stream("standard input", options, func() (io.ReadCloser, error) { return io.NopCloser(s.stdin), nil })
	}
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		if content, ok := samples.CSV(path); ok {
			return data.Read(path, bytes.NewReader(content), options)
		}
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: no such file or sample; check the path, or try one of %s", path, strings.Join(SampleNames(), ", "))
	case err == nil && info.Mode()&fs.ModeNamedPipe != 0:
		return s.stream(path, options, func() (io.ReadCloser, error) { return os.Open(path) })
	}
	return data.Open(path, options)
}

// stream keeps the bytes of a pipe, which a change of setting may need to read again.
func (s *Session) stream(name string, options data.Options, open func() (io.ReadCloser, error)) (*data.File, error) {
	once, _ := s.streams.LoadOrStore(name, sync.OnceValues(func() ([]byte, error) {
		r, err := open()
		if err != nil {
			return nil, err
		}
		defer r.Close()
		return io.ReadAll(io.LimitReader(r, data.MaxBytes+1))
	}))
	content, err := once.(func() ([]byte, error))()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return data.Read(name, bytes.NewReader(content), options)
}

// SampleNames lists the embedded samples.
func SampleNames() (names []string) {
	for _, sample := range samples.All() {
		names = append(names, sample.Name)
	}
	return names
}

// stem is a file's name without its folder and endings.
func stem(path string) string {
	if path == "-" {
		return "stdin"
	}
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	if short := strings.TrimSuffix(name, filepath.Ext(name)); short != "" {
		return short
	}
	return name
}
