package study

import (
	"context"

	"varscope/model/backtest"
)

// Tests runs every test on r.
func (s *Session) Tests(_ context.Context, r *Result) ([]backtest.Test, error) {
	return []backtest.Test{r.Kupiec.Test, r.Binomial, r.Independence, r.ConditionalCoverage}, nil
}
