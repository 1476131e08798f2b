package backtest

import "sort"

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
}

func basel(h hits) Basel {
	days := min(h.n, BaselDays)
	b := trafficLight(days, h.p).showing(len(h.days)-sort.SearchInts(h.days, h.n-days), h.p)
	b.Probability = atMost(days, b.Exceptions, h.p)
	return b
}

// trafficLight finds the zones' limits. A count of zero is green however short the sample.
func trafficLight(days int, p float64) Basel {
	reaching := func(level float64) int {
		return max(sort.Search(days, func(x int) bool { return atMost(days, x, p) >= level }), 1)
	}
	return Basel{Days: days, YellowFrom: reaching(0.95), RedFrom: reaching(0.9999)}
}

// multipliers is indexed by the count of exceptions.
var multipliers = [...]float64{3, 3, 3, 3, 3, 3.40, 3.50, 3.65, 3.75, 3.85, 4}

func (b Basel) showing(exceptions int, p float64) Basel {
	b.Exceptions, b.Zone = exceptions, b.ZoneOf(exceptions)
	if b.Days == BaselDays && p == 0.01 {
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
