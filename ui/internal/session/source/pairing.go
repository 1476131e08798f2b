package source

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

// Pairing says which P&L is set against which of the user's own forecasts.
type Pairing struct {
	Outcome, VaR, ES string // labels; ES is "" for none
	Lag              int
	LossesPositive   bool   // in the P&L, as it is tested
	Threshold        bool   // the VaR is written as a negative return
	Unit             string // of the VaR as written: "money", "fractions" or "percent"
	// Kinds names the P&L, and then any companion of it, such as "actual" and "hypothetical".
	Kinds []string
	// Others are all the desks, or else all the P&Ls, that the file has for such a VaR. At is this one's place.
	Others []Choice
	At     int

	heading      data.Meaning // the VaR's
	otherOutcome data.Cure    // the next likeliest P&L, or nil
	// By day of the subject, with NaN where a value is missing.
	returns, companion, valueAtRisk, shortfall []float64
	levels                                     map[float64][]float64 // the desk's VaR at other confidences
}

// Choice is the settings that choose a desk.
type Choice struct{ Column, VaRColumn string }

// Confidence returns the level that the VaR's heading names, or 0.
func (p *Pairing) Confidence() float64 { return p.heading.Confidence }

// Lacks reports whether a day that counts as an exception has no P&L, and whether it has no VaR.
func (p *Pairing) Lacks(day int) (outcome, valueAtRisk bool) {
	if p == nil {
		return false, false
	}
	return math.IsNaN(p.returns[day]), math.IsNaN(p.valueAtRisk[day])
}

// Sentence says it all, for a VaR that is tested at a confidence.
func (p *Pairing) Sentence(confidence float64) string {
	sign, written, lag := "gains positive", "a loss", ""
	if p.LossesPositive {
		sign = "losses positive"
	}
	if p.Threshold {
		written = "negative"
	}
	if p.Lag > 0 {
		lag = ", " + format.Count(p.Lag, "row") + " earlier"
	}
	return fmt.Sprintf("%s (%s) against %s (%s, in %s%s) at %s%s",
		p.Outcome, sign, p.VaR, written, p.Unit, lag, format.Level(confidence), format.Prefixed(", with the ES in ", p.ES))
}

// pair sets a column of the user's VaR against the returns or P&L of its desk.
func (l *Library) pair(input settings.Input) (*Subject, error) {
	var named *Reading
	if input.Column != "" {
		r, err := l.read(input.Column, input.Kind)
		if err != nil {
			return nil, err
		}
		named = &r
	}
	forecasts, err := l.forecastsOf(input.VaRColumn, named)
	if err != nil {
		return nil, err
	}
	if forecasts.Intraday {
		return l.pairByRow(forecasts, input)
	}
	outcomes, err := l.outcomesFor(forecasts, named, input)
	if err == nil {
		err = outcomes[0].refuseRunningTotal(input)
	}
	if err != nil {
		return nil, err
	}
	chosen := outcomes[0]
	s, d := chosen.Subject, desk{Library: l, input: input, forecasts: forecasts, outcome: chosen}
	if err := d.lineUp(); err != nil {
		return nil, err
	}
	if err := d.addShortfall(); err != nil {
		return nil, err
	}
	d.addLevels()
	d.addCompanion()
	d.listOthers(outcomes)
	d.question(outcomes)
	forecasts.Forecast = true
	s.Readings = append(s.Readings, forecasts)
	return s, nil
}

// pairByRow tests each row by itself, since a VaR that changes within a day is not of the whole day.
func (l *Library) pairByRow(forecasts Reading, input settings.Input) (*Subject, error) {
	files := slices.Clone(l.files)
	files[slices.Index(files, forecasts.File)] = forecasts.File.ByRow()
	s, err := NewLibrary(l.paths, files).pair(input)
	if err == nil && s.Dated {
		err = fmt.Errorf("%s changes within a day, so it cannot be set against the days of another file; put both on the same rows",
			forecasts.Label)
	}
	if err != nil {
		return nil, err
	}
	s.notify(data.Guess, `%s changes within a day, so each row is tested by itself, and a "day" means one row`, forecasts.Label)
	s.Daily = false
	return s, nil
}

// forecastsOf reads a column of forecasts, for the desk of a P&L if one is named.
func (l *Library) forecastsOf(name string, outcome *Reading) (Reading, error) {
	r, err := l.read(name, data.Forecasts)
	if outcome != nil && outcome.Group == "" && err == nil && r.File != outcome.File && outcome.File.Has(name) {
		return l.readColumn(slices.Index(l.files, outcome.File), "", name, data.Forecasts) // of several such columns, the P&L's own
	}
	if outcome == nil || outcome.Group == "" && err == nil {
		return r, err
	}
	desk := cmp.Or(outcome.Group, outcome.Meaning.Desk)
	if !outcome.File.Has(desk + " " + name) {
		if err == nil && r.File == outcome.File && r.Group != desk {
			return r, settings.Usagef("%s is the forecast of %s, but --column chooses %s; leave one desk out", r.Label, r.Group, desk)
		}
		return r, err
	}
	return l.readColumn(slices.Index(l.files, outcome.File), desk, name, data.Forecasts)
}

// question adds a notice for each guess, and for whatever the headings say that the test does not follow.
func (d desk) question(outcomes []outcome) {
	s, p, reading := d.outcome.Subject, d.outcome.Pairing, d.outcome.reading()
	// The VaR is read in the unit of the returns, whichever that is, so no test depends on it.
	s.notices = slices.DeleteFunc(s.notices, func(m data.Message) bool { return m.Kind == data.Unit })
	if len(outcomes) > 1 {
		others := labels(outcomes[1:])
		p.otherOutcome = data.Try("column", others[0])
		rest := format.Prefixed(" or ", strings.Join(others[1:], " or "))
		s.notify(data.Guess, "%s is set against %s; the other choice is %s%s", p.VaR, p.Outcome, p.otherOutcome, rest)
	}
	if d.input.Side == settings.Short && !reading.Meaning.Loss {
		s.notify(data.Guess, "--side short turns the sign of %s, and your VaR is tested against that", p.Outcome)
	}
	if p.Threshold {
		s.notify(data.Guess, "%s is mostly negative, so it is read as a return threshold, not as a loss", p.VaR)
	}
	switch inPercent := p.Unit == "percent"; {
	case s.Prices != nil && !s.Relative() && d.input.Returns == "":
		s.notify(data.Guess, "%s is read in points of %s, and tested on its changes; %s overrides",
			p.VaR, p.Outcome, data.Try("returns", data.Log))
	case s.Relative() && inPercent != (reading.Kind == data.Percent || p.heading.InPercent):
		s.notify(data.Guess, "%s is read in %s, going by its size", p.VaR, p.Unit)
	}
	if d.outcome.fit() > plausibleSize && d.outcome.ratio < math.Inf(1) {
		s.notify(data.Guess, "%s is %s times the usual move of %s; check that both are in one unit",
			p.VaR, format.Number(d.outcome.ratio), p.Outcome)
	}
	ours, theirs := p.heading.Desk, reading.Meaning.Desk
	ourValues := func(c data.Column) bool { return c.Use == data.ForValues && c.Desk == ours }
	if ours != "" && ours != theirs && slices.ContainsFunc(reading.File.Columns(), ourValues) {
		s.notify(data.Guess, "%s and %s seem to be of different desks", p.VaR, p.Outcome)
	}
	d.questionHorizon()
	if ahead := fill(p.returns, p.valueAtRisk, nil, 0).Foresight(); ahead > 0 {
		const text = "%s seems to know its own day: it rises with that day's move; if it is dated too early, use %s"
		s.notify(data.Guess, text, p.VaR, data.Try("var-lag", p.Lag+ahead))
	}
}

func (d desk) questionHorizon() {
	s, p := d.outcome.Subject, d.outcome.Pairing
	forecast, move := max(p.heading.Horizon, 1), max(d.outcome.reading().Meaning.Horizon, 1)
	switch {
	case !data.AreDaily(s.Dates) || forecast == 1 && move == 1:
		return
	case forecast == move:
		s.notify(data.Guess, "%s and %s each span %d days, so the rows overlap, and every test overstates its evidence", p.VaR, p.Outcome, move)
	default:
		const text = "by their headings %s covers %s but %s covers %s, so the test is not a fair one; give both for one day"
		s.notify(data.Guess, text, p.VaR, format.Count(forecast, "day"), p.Outcome, format.Count(move, "day"))
	}
	s.Daily = false
}
