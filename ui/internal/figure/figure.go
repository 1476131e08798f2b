// Package figure describes pictures in data units. It knows no cells and no colours:
// package chart draws a figure on a terminal, and package paper for print.
package figure

import (
	"varscope/data"
	"varscope/ui/internal/rich"
)

// Figure is one of this package's kinds of picture.
type Figure interface{ isFigure() }

func (Band) isFigure()        {}
func (Lines) isFigure()       {}
func (Weights) isFigure()     {}
func (Calendar) isFigure()    {}
func (Histogram) isFigure()   {}
func (QQ) isFigure()          {}
func (Curves) isFigure()      {}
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
	Double
)

// The pens that mean the same in every figure.
var (
	VaRPen       = Pen{Role: rich.Band}
	ReferencePen = Pen{Role: rich.BandFaint, Stroke: Dashed}
	ESPen        = Pen{Role: rich.Third, Stroke: Dotted}
	BaselinePen  = Pen{Role: rich.Second, Stroke: Double}
)

// Days is the horizontal axis of a figure over time.
type Days struct {
	Dates []data.Date
	Dated bool // if not, Dates are row numbers
}
