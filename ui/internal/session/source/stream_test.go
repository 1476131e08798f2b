package source

import (
	"strings"
	"testing"

	"varscope/data"
)

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestAnEndlessPipeIsRefused(t *testing.T) {
	opener := Opener{Stdin: endless{}}
	if _, err := opener.Open(t.Context(), "-", data.Options{}); err == nil || !strings.Contains(err.Error(), "save it as a file") {
		t.Error(err)
	}
}
