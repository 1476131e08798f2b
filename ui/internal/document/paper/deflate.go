package paper

import (
	"bytes"
	"io"
	"sync"

	"github.com/klauspost/compress/zlib"
)

// compressors are kept, since making one costs more than a small figure does. They are over twice as quick as those of compress/zlib.
var compressors = sync.Pool{New: func() any {
	const level = 2 // quicker than the default, for files a tenth larger
	w, _ := zlib.NewWriterLevel(nil, level)
	return w
}}

// deflated compresses what write writes. No write fails.
func deflated(write func(io.Writer)) []byte {
	var packed bytes.Buffer
	w := compressors.Get().(*zlib.Writer)
	defer compressors.Put(w)
	w.Reset(&packed)
	write(w)
	_ = w.Close()
	return packed.Bytes()
}
