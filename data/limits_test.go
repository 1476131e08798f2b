package data_test

import (
	"bytes"
	"compress/gzip"
	"runtime"
	"strings"
	"testing"

	"varscope/data"
)

func TestLimits(t *testing.T) {
	for want, content := range map[string]string{
		"more than 5000 columns":  strings.Repeat(strings.Repeat("1.5,", 5001)+"\n", 3),
		"more than 10000000 rows": strings.Repeat("1\n", 10_001_000),
	} {
		if _, err := readSeries(content, "", data.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAGzipBombIsRefusedWithoutUnpackingIt(t *testing.T) {
	var member bytes.Buffer
	packer := gzip.NewWriter(&member)
	if _, err := packer.Write(bytes.Repeat([]byte("1"), 1<<20)); err != nil || packer.Close() != nil {
		t.Fatal(err)
	}
	bomb := strings.Repeat(member.String(), 600)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := readSeries(bomb, "", data.Options{})
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "more than 512 MB") || allocated > 20<<20 {
		t.Errorf("%v, after allocating %d bytes", err, allocated)
	}
}
