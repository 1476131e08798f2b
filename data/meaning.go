package data

import (
	"slices"

	"varscope/data/internal/heading"
)

// Meaning is what a column's heading says about its values.
type Meaning struct {
	Loss                 bool // a loss counts as positive
	Actual, Hypothetical bool // which of a desk's P&Ls it is
	InMoney, InPercent   bool
	Confidence           float64 // of a forecast, as a fraction; 0 if none is named
	Horizon              int     // in days; 0 if none is named
	Unexplained          string  // a number in a forecast's heading that is neither
	Desk                 string  // the words that are left, such as "rates" in "Rates VaR 99"
}

func meaningOf(r heading.Risk) Meaning {
	return Meaning{
		Loss: r.Loss, Actual: r.Actual, Hypothetical: r.Hypothetical, InMoney: r.InMoney, InPercent: r.InPercent,
		Confidence: r.Confidence, Horizon: r.Horizon, Unexplained: r.Unexplained, Desk: r.Desk,
	}
}

// Use is what a column is taken for.
type Use string

// The uses.
const (
	ForDates  Use = "date"
	ForAssets Use = "asset"  // it names each row's asset or desk
	ForValues Use = "values" // prices, returns or P&L
	ForVaR    Use = "VaR"
	ForES     Use = "ES"
	Unused    Use = "unused"
)

// Column describes one column of a file.
type Column struct {
	Number  int    // from 1
	Heading string // File.Series finds it by this
	Use     Use
	Meaning
}

// Columns describes every column, from left to right.
func (f *File) Columns() (all []Column) {
	for _, c := range f.columns {
		all = append(all, Column{Number: c.index + 1, Heading: c.label(), Use: f.useOf(c), Meaning: meaningOf(c.risk)})
	}
	return all
}

// Assets lists those of a long file, which has a column that names each row's. It is nil for any other file.
func (f *File) Assets() []string {
	if f.groups == nil {
		return nil
	}
	return f.Names()
}

func (f *File) useOf(c *column) Use {
	switch {
	case c.isDate:
		return ForDates
	case c == f.assetColumn:
		return ForAssets
	case c.forecasts && c.risk.VaR:
		return ForVaR
	case c.forecasts:
		return ForES
	case slices.Contains(f.offered, c), c.tally.isNumeric() && (c.Money || c.Returns || c.risk.Loss):
		return ForValues
	}
	return Unused
}

// holdsForecasts tells a VaR or ES from a "Var" that is the day's variation: a forecast keeps its sign.
func (f *File) holdsForecasts(c *column) bool {
	if !c.risk.VaR && !c.risk.ES || !c.tally.isNumeric() {
		return false
	}
	positive, negative := 0, 0
	for _, row := range sampleRows(f.first, f.end) {
		if x, _ := f.number(row, c); x > 0 {
			positive++
		} else if x < 0 {
			negative++
		}
	}
	return 20*min(positive, negative) < max(positive, negative)
}
