package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"varscope/data"
	"varscope/samples"
	"varscope/ui/internal/settings"
)

// Opener reads paths, standard input and samples. It is safe for concurrent use.
type Opener struct {
	Stdin   io.Reader // what the path "-" reads
	streams sync.Map  // path → func() ([]byte, error), for input that can be read only once
}

// Open reads a file. One on disk wins over a sample of the same name.
func (o *Opener) Open(ctx context.Context, path string, options data.Options) (*data.File, error) {
	if path == "-" {
		return o.stream(ctx, "standard input", options, func() (io.ReadCloser, error) { return io.NopCloser(o.Stdin), nil })
	}
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		if content, ok := samples.CSV(path); ok {
			return data.ReadContext(ctx, path, bytes.NewReader(content), options)
		}
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		const text = "%s: no such file or sample; check the path, or try one of %s"
		return nil, fmt.Errorf(text, path, strings.Join(settings.SampleNames(), ", "))
	case err == nil && info.Mode()&fs.ModeNamedPipe != 0:
		return o.stream(ctx, path, options, func() (io.ReadCloser, error) { return os.Open(path) })
	}
	return data.OpenContext(ctx, path, options)
}

// mostStreamed is less than a file may hold, because a pipe's bytes are kept beside all that is read from them.
const mostStreamed = data.MaxBytes / 4

// stream keeps the bytes of a pipe, which a change of setting may need to read again.
func (o *Opener) stream(ctx context.Context, name string, options data.Options, open func() (io.ReadCloser, error)) (*data.File, error) {
	once, _ := o.streams.LoadOrStore(name, sync.OnceValues(func() ([]byte, error) {
		r, err := open()
		if err != nil {
			return nil, err
		}
		defer r.Close()
		content, err := io.ReadAll(io.LimitReader(r, mostStreamed+1))
		if len(content) > mostStreamed {
			return nil, fmt.Errorf("a pipe may hold up to %d MB; save it as a file, and name that", mostStreamed>>20)
		}
		return content, err
	}))
	content, err := once.(func() ([]byte, error))()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return data.ReadContext(ctx, name, bytes.NewReader(content), options)
}
