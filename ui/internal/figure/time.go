package figure

import (
	"varscope/model/backtest"
	"varscope/ui/internal/rich"
)

// Band is returns inside their VaR band, with their exceptions.
type Band struct {
	Days
	Sample   backtest.Sample // without VaR, only the returns are drawn
	Baseline []float64       // another VaR for each day, NaN where it has none; or nil
	ShowES   bool
	Shown    int // days from here on are left blank
	Cursor   int // -1 for none
	Unit     Unit
	Show     func(float64) string // writes a return that is off the scale
}

// Lines is some quantities over time. Later lines are drawn over earlier ones.
type Lines struct {
	Days
	Unit    Unit
	Include []float64 // values that the scale must reach
	Lines   []Line
	Guides  []Guide
	// Zone, if set, classes the last line's value, for a strip under the plot.
	Zone func(value float64) backtest.Zone
}

// Line is one quantity over time.
type Line struct {
	Name  string // for the legend; "" to leave it out
	Pen   Pen
	Value func(day int) float64 // NaN for a gap
	// Peaks says that where days must share a point, the highest stands for them, and not the last.
	Peaks bool
}

// Guide is a level marked across a figure.
type Guide struct {
	Value float64
	Role  rich.Role
}

// Weights is each holding's share of a portfolio over time.
type Weights struct {
	Days
	Names []string
	On    func(day int) []float64
}

// Calendar is a count for each month. Months are numbered 12·year + month, with January as 0.
type Calendar struct {
	First, Last int
	Focus       int // the month to keep in sight
	Counts      map[int]int
	Rare        int     // a count that chance seldom reaches
	Yearly      float64 // the count expected in a year
}

// Gauge places a count on a track of counts.
type Gauge struct {
	Lo, Hi, Count int
	Role          rich.Role // of the count
	// Zone classes each count on the track; "" is outside any zone.
	Zone func(count int) backtest.Zone
}
