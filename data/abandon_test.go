package data_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"varscope/data"
)

// endsAfter is a context that ends once it has been asked so many times.
type endsAfter struct {
	context.Context
	asks int
}

func (c *endsAfter) Err() error {
	if c.asks--; c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAReadingStopsWhereverItIsAbandoned(t *testing.T) {
	content := "Close\n" + strings.Repeat("100\n101\n", 20_000)
	stops := 0
	for ; ; stops++ {
		ctx := &endsAfter{t.Context(), stops}
		file, err := data.ReadContext(ctx, "prices", strings.NewReader(content), data.Options{})
		if ctx.asks >= 0 && err == nil {
			break
		}
		if file != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("abandoned at the chance %d, it gives %v", stops, err)
		}
	}
	if stops < 10 {
		t.Errorf("40,000 rows gave only %d chances to stop", stops)
	}
}
