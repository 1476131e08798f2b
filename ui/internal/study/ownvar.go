package study

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"varscope/data"
	"varscope/ui/internal/format"
)

// ownForecasts pairs a column of the user's VaR with the returns or P&L on the same rows.
func (l *library) ownForecasts(input Input) (*Subject, error) {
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
	all, shared := s.Position.Returns(), placesOf(forecasts.Dates, s.Dates)
	returns := pick(all, shared)
	s.Dates, s.Prices = pick(s.Dates, shared), pick(s.Prices, shared)
	s.ownVaR = pick(forecasts.Values, placesOf(s.Dates, forecasts.Dates))
	if returns == nil {
		return nil, fmt.Errorf("no day has both %s and %s", outcomes.Label, forecasts.Label)
	}
	if dropped := len(all) - len(returns); dropped > 0 {
		s.Notices = append(s.Notices, fmt.Sprintf("%s without a value of %s left out", format.Count(dropped, "day"), forecasts.Label))
	}
	s.hold(returns)
	switch losses := outcomes.Kind != data.Prices && lossHeading.MatchString(outcomes.Column); {
	case losses:
		s.Position = s.Position.Short()
		s.Notices = append(s.Notices, outcomes.Label+" is taken to count a loss as positive; --side short turns its sign back")
	case input.Side == "short":
		s.Notices = append(s.Notices, "--side short turns the sign of "+outcomes.Label+", and your VaR is tested against that")
	}
	s.alignUnits(forecasts, outcomes)
	forecasts.Forecast = true
	s.Readings = append(s.Readings, forecasts)
	return s, nil
}

// lossHeading matches "Loss" and "Daily losses (EUR)", but not "Profit and loss".
var lossHeading = regexp.MustCompile(`(?i)^((daily|actual|reali[sz]ed|portfolio)[ _]?)?(loss(es)?|verlust|perte|perdida)[ _]*(\(.*\)|%)?$`)

// outcomesFor reads --column, or else the first column of returns or P&L, or else the default one.
func (l *library) outcomesFor(forecasts Reading, input Input) (Reading, error) {
	names := l.names()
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
		return Reading{}, fmt.Errorf("%s is the VaR, and there is no other column to test it against; name the returns or P&L with --column", forecasts.Label)
	}
	return *fallback, nil
}

// alignUnits turns the forecasts into positive losses in the unit of the returns.
func (s *Subject) alignUnits(forecasts, outcomes Reading) {
	factor, usual := 1.0, median(s.ownVaR)
	if usual < 0 {
		factor = -1
		s.Notices = append(s.Notices, forecasts.Label+" is mostly negative, so it is read as a return threshold, not as a loss")
	}
	sizes := slices.Clone(s.Position.Returns())
	for i, r := range sizes {
		sizes[i] = math.Abs(r)
	}
	// A VaR is a few times the usual move, so a factor of 100 is unmistakable.
	ratio := math.Abs(usual) / median(sizes)
	inPercent := outcomes.Kind == data.Percent
	if looksPercent := ratio > 40; s.Relative() && looksPercent != inPercent && ratio > 0 && ratio < 4000 {
		inPercent = looksPercent
		s.Notices = append(s.Notices, fmt.Sprintf("%s is read %s, going by its size", forecasts.Label, map[bool]string{true: "in percent", false: "as a fraction"}[inPercent]))
	}
	if inPercent {
		s.ownVaR, ratio = fractions(s.ownVaR), ratio/100
	}
	if ratio < 0.05 || ratio > 100 && !math.IsInf(ratio, 0) {
		s.Notices = append(s.Notices, fmt.Sprintf("%s is %s times the usual move of %s; check that both are in one unit", forecasts.Label, format.Number(ratio), outcomes.Label))
	}
	for i := range s.ownVaR {
		s.ownVaR[i] = factor*s.ownVaR[i] + 0
	}
}

func median(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }
