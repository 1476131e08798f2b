package ui

import (
	"os"
	"runtime/debug"
	"testing"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(400) // a tenth of the tests' time went on collecting a small heap
	os.Exit(m.Run())
}
