package session

import (
	"context"
	"fmt"
)

// Baseline runs other forecasts, as Settings.Forecasts writes them, on all of r's Dates. Forecasts in sample are of its tested days.
func (s *Session) Baseline(ctx context.Context, r *Result, forecasts string) (*Result, error) {
	chosen, err := r.Settings.WithForecasts(forecasts)
	if err != nil {
		return nil, err
	}
	if own := chosen.Own; own.VaRColumn != r.Settings.VaRColumn {
		chosen = r.Subject.Modelled(chosen)
		chosen.Own = own
	}
	lo, hi := 0, len(r.Dates)
	if chosen.LooksAhead {
		lo, hi = r.Lo, r.Hi
	}
	baseline, err := s.Run(ctx, r.Zoomed(chosen, lo, hi))
	if err == nil && baseline.Subject.Identity() != r.Subject.Identity() {
		return nil, fmt.Errorf("it is a VaR of %s, and not of %s", baseline.Subject.ReturnsTitle(), r.Subject.ReturnsTitle())
	}
	return baseline, err
}
