package source

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"varscope/data"
	"varscope/ui/internal/format"
	"varscope/ui/internal/settings"
)

// pair sets a column of the user's VaR against the returns or P&L on the same rows.
func (l *Library) pair(input settings.Input) (*Subject, error) {
	// Read as P&L, the values come exactly as written, zeros included.
	forecasts, err := l.read(input.VaRColumn, data.PnL)
	if err != nil {
		return nil, err
	}
	outcomes, err := l.outcomesFor(forecasts, input)
	if err != nil {
		return nil, err
	}
	s, err := subjectOf(outcomes, input.Returns)
	if err != nil {
		return nil, err
	}
	all, shared := s.Position.Returns(), data.Locate(forecasts.Dates, s.Dates)
	if shared == nil {
		return nil, fmt.Errorf("no day has both %s and %s", outcomes.Label, forecasts.Label)
	}
	s.Dates = Pick(s.Dates, shared)
	s.Prices = Pick(s.Prices, shared)
	s.ownVaR = forecasts.On(s.Dates).Values
	s.hold(Pick(all, shared))
	if dropped := len(all) - len(shared); dropped > 0 {
		s.notify("%s without a value of %s left out", format.Count(dropped, "day"), forecasts.Label)
	}
	switch {
	case outcomes.Kind != data.Prices && lossHeading.MatchString(outcomes.Column):
		s.Position = s.Position.Short()
		s.notify("%s is taken to count a loss as positive; --side short turns its sign back", outcomes.Label)
	case input.Side == settings.Short:
		s.notify("--side short turns the sign of %s, and your VaR is tested against that", outcomes.Label)
	}
	s.alignUnits(forecasts, outcomes)
	forecasts.Forecast = true
	s.Readings = append(s.Readings, forecasts)
	return s, nil
}

// lossHeading matches "Loss" and "Daily losses (EUR)", but not "Profit and loss".
var lossHeading = regexp.MustCompile(`(?i)^((daily|actual|reali[sz]ed|portfolio)[ _]?)?(loss(es)?|verlust|perte|perdida)[ _]*(\(.*\)|%)?$`)

// outcomesFor reads --column, or else the first column of returns or P&L, or else the default one.
func (l *Library) outcomesFor(forecasts Reading, input settings.Input) (Reading, error) {
	names := l.Names()
	if input.Column != "" {
		names = []string{input.Column}
	}
	var fallback *Reading
	for _, name := range names {
		r, err := l.read(name, input.Kind)
		switch {
		case err != nil:
			return r, err
		case r.Path == forecasts.Path && r.Column == forecasts.Column:
		case r.Kind != data.Prices:
			return r, nil
		case fallback == nil:
			fallback = &r
		}
	}
	if fallback == nil {
		const text = "%s is the VaR, and there is no other column to test it against; name the returns or P&L with --column"
		return Reading{}, fmt.Errorf(text, forecasts.Label)
	}
	return *fallback, nil
}

// alignUnits turns the forecasts into positive losses in the unit of the returns.
func (s *Subject) alignUnits(forecasts, outcomes Reading) {
	divisor, usual := 1.0, median(s.ownVaR)
	if usual < 0 {
		divisor = -1
		s.notify("%s is mostly negative, so it is read as a return threshold, not as a loss", forecasts.Label)
	}
	sizes := slices.Clone(s.Position.Returns())
	for i, r := range sizes {
		sizes[i] = math.Abs(r)
	}
	// A VaR is a few times the usual move, so a factor of 100 is unmistakable.
	ratio := math.Abs(usual) / median(sizes)
	inPercent, looksPercent := outcomes.Kind == data.Percent, ratio > 40
	if s.Relative() && looksPercent != inPercent && ratio > 0 && ratio < 4000 {
		inPercent = looksPercent
		unit := "as a fraction"
		if inPercent {
			unit = "in percent"
		}
		s.notify("%s is read %s, going by its size", forecasts.Label, unit)
	}
	if inPercent {
		divisor *= 100
		ratio /= 100
	}
	if ratio < 0.05 || ratio > 100 && !math.IsInf(ratio, 0) {
		s.notify("%s is %s times the usual move of %s; check that both are in one unit",
			forecasts.Label, format.Number(ratio), outcomes.Label)
	}
	for i := range s.ownVaR {
		s.ownVaR[i] = s.ownVaR[i]/divisor + 0 // adding zero turns -0 into 0
	}
}

func median(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }
