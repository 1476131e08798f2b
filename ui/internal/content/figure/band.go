package figure

import (
	"math"
	"slices"

	"varscope/ui/internal/content/format"
)

// Band is returns inside their VaR band, with their exceptions.
type Band struct {
	Days
	Returns    []float64
	Exceptions []int // days, in order
	// The forecasts are losses, one for each day. Any may be nil; Baseline is NaN where it has none.
	VaR, ES, Baseline []float64
	BaselineName      string // "" for a plain baseline
	// Draft stands in for a VaR that is still being fitted. It is NaN on the days to come.
	Draft []float64

	Confidence float64
	Window     *Span // if set, the days that stand out
	CloseUp    bool  // the scale serves the VaR of the cursor's day, and far losses run off it
	Altered    bool  // a made-up loss may run off the scale, which serves the VaR's answer to it
	Mirror     bool  // the VaR is also drawn above zero
	Shown      int   // days from here on are left blank
	Unit       Unit
	Show       func(float64) string // writes a value that is off the scale
}

// Span is the days [Lo, Hi).
type Span struct{ Lo, Hi int }

// mostTimesVaR stands in for the multiple of a VaR that is zero or less.
const mostTimesVaR = 1000

// InUnitsOfVaR returns the band with each day's values divided by that day's VaR.
func (b Band) InUnitsOfVaR() Band {
	valueAtRisk := b.VaR
	divided := func(values []float64) []float64 {
		values = slices.Clone(values)
		for day, value := range values {
			values[day] = min(max(value/max(valueAtRisk[day], 1e-300), -mostTimesVaR), mostTimesVaR)
		}
		return values
	}
	b.Returns, b.ES, b.Baseline = divided(b.Returns), divided(b.ES), divided(b.Baseline)
	for _, day := range b.Exceptions {
		if valueAtRisk[day] <= 0 {
			b.Returns[day] = -mostTimesVaR
		}
	}
	b.VaR = slices.Repeat([]float64{1}, len(valueAtRisk))
	b.Unit = Multiples
	b.Show = func(times float64) string {
		if math.Abs(times) == mostTimesVaR {
			return "over 999×"
		}
		return format.Fixed(times, 1) + "×"
	}
	return b
}

// Overview places some days, and all the exceptions, in the whole history.
type Overview struct {
	Days
	Exceptions []int
	Lo, Hi     int // the days on screen
	Confidence float64
}
