// Package figure describes pictures in data units. It knows no cells and no colours:
// package chart draws a figure on a terminal, and package paper for print.
package figure

import (
	"cmp"
	"strconv"

	"varscope/data"
	"varscope/ui/internal/content/rich"
)

// Figure is one of this package's kinds of picture.
type Figure interface{ isFigure() }

func (Band) isFigure()        {}
func (Overview) isFigure()    {}
func (Lines) isFigure()       {}
func (Weights) isFigure()     {}
func (Calendar) isFigure()    {}
func (Histogram) isFigure()   {}
func (Outlook) isFigure()     {}
func (Sweep) isFigure()       {}
func (Ratios) isFigure()      {}
func (Strips) isFigure()      {}
func (Tallies) isFigure()     {}
func (QQ) isFigure()          {}
func (Curves) isFigure()      {}
func (Gallery) isFigure()     {}
func (Bars) isFigure()        {}
func (Graph) isFigure()       {}
func (Correlogram) isFigure() {}
func (Heatmap) isFigure()     {}

// Pen is the look of a line.
type Pen struct {
	Role   rich.Role
	Stroke Stroke
}

// Stroke tells lines apart where there is no colour.
type Stroke int

// The strokes.
const (
	Solid Stroke = iota
	Dashed
	Dotted
)

// The pens that mean the same in every figure.
var (
	VaRPen       = Pen{Role: rich.Band}
	ReferencePen = Pen{Role: rich.BandFaint, Stroke: Dotted}
	ESPen        = Pen{Role: rich.Third, Stroke: Dotted}
	BaselinePen  = Pen{Role: rich.Second, Stroke: Dashed}
)

// Days is the horizontal axis of a figure over time.
type Days struct {
	Dates  []data.Date
	Dated  bool   // if not, Dates are numbers
	Unit   string // what such a number counts, if not rows
	Cursor int    // the day in hand, or NoCursor
}

// NoCursor is the Cursor of a figure that points to no day.
const NoCursor = -1

// Name writes one of the days.
func (d Days) Name(day int) string {
	if d.Dated {
		return d.Dates[day].String()
	}
	return cmp.Or(d.Unit, "row") + " " + strconv.Itoa(int(d.Dates[day]))
}
