package backtest

import (
	"sort"

	"varscope/model/internal/numeric"
)

// BaselDays is how far back the traffic light looks.
const BaselDays = 250

// Zone is a colour of the Basel traffic light.
type Zone string

// The zones, from best to worst.
const (
	Green  Zone = "green"
	Yellow Zone = "yellow"
	Red    Zone = "red"
)

// Basel is the traffic light on the last 250 tested days, or on all of them if fewer.
type Basel struct {
	Days, Exceptions int
	// Probability is F, the binomial probability of at most this many exceptions.
	Probability float64
	Zone        Zone
	// YellowFrom and RedFrom are the counts at which those zones begin.
	YellowFrom, RedFrom int
	// Multiplier scales capital. It is 0 unless there are 250 days at 99%.
	Multiplier float64
	Rules      Rules
}

// Rules is an edition of the Basel rules.
type Rules string

// The editions.
const (
	Rules1996 Rules = "1996"
	Rules2009 Rules = "2009" // Basel 2.5: those of 1996, with a stressed VaR added to the capital
	FRTB      Rules = "frtb" // the Fundamental Review of the Trading Book
)

// Name returns what the rules call a zone.
func (r Rules) Name(zone Zone) string {
	if r == FRTB && zone == Yellow {
		return "amber"
	}
	return string(zone)
}

// Multipliers returns the multiplier for each count of exceptions, up to the red zone's.
func (r Rules) Multipliers() []float64 {
	if r == FRTB {
		return []float64{1.5, 1.5, 1.5, 1.5, 1.5, 1.70, 1.76, 1.83, 1.88, 1.92, 2}
	}
	return []float64{3, 3, 3, 3, 3, 3.40, 3.50, 3.65, 3.75, 3.85, 4}
}

// DeskLimit is the most exceptions in 250 days that FRTB allows a desk at one confidence.
type DeskLimit struct {
	Confidence float64
	Most       int
}

// DeskLimits lists both.
func DeskLimits() []DeskLimit { return []DeskLimit{{0.99, 12}, {0.975, 30}} }

func basel(h hits, s Sample) Basel {
	days := min(h.n, BaselDays)
	b := trafficLight(days, h.p).showing(len(h.days)-sort.SearchInts(h.days, h.n-days), s)
	b.Probability = atMost(days, b.Exceptions, h.p)
	return b
}

// WholeZone is the zone of all the tested days, by the binomial rule that Basel applies to the last 250.
func (r *Result) WholeZone() Zone {
	return trafficLight(r.Days, numeric.Complement(r.sample.Confidence)).ZoneOf(len(r.Exceptions))
}

// trafficLight finds the zones' limits. A count of zero is green however short the sample.
func trafficLight(days int, p float64) Basel {
	reaching := func(level float64) int {
		return max(sort.Search(days, func(x int) bool { return atMost(days, x, p) >= level }), 1)
	}
	return Basel{Days: days, YellowFrom: reaching(0.95), RedFrom: reaching(0.9999)}
}

func (b Basel) showing(exceptions int, s Sample) Basel {
	b.Exceptions, b.Zone, b.Rules = exceptions, b.ZoneOf(exceptions), s.Rules
	if b.Days == BaselDays && numeric.Complement(s.Confidence) == 0.01 && !s.NotDaily {
		multipliers := s.Rules.Multipliers()
		b.Multiplier = multipliers[min(exceptions, len(multipliers)-1)]
	}
	return b
}

// ZoneOf returns the zone in which a count of exceptions would fall.
func (b Basel) ZoneOf(exceptions int) Zone {
	switch {
	case exceptions >= b.RedFrom:
		return Red
	case exceptions >= b.YellowFrom:
		return Yellow
	}
	return Green
}
