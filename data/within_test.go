package data

import (
	"context"
	"strings"

	"varscope/data/internal/budget"
)

// ReadWithin lets a test choose the budget.
func ReadWithin(content string, limits budget.Limits) (*File, error) {
	return read(context.Background(), "f", strings.NewReader(content), int64(len(content)), Options{}, limits)
}
