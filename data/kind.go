package data

import (
	"math"
	"slices"

	"varscope/data/internal/heading"
)

// detectKind tells levels from changes by how they move, and returns from percent
// returns from money by their size. The heading and percent signs break ties.
func detectKind(points []point, c *column, percentSigns bool) Kind {
	h := c.Heading
	h.Returns = h.Returns || c.risk.Loss
	if !areChanges(points, h, percentSigns) {
		return Prices
	}
	var sizes []float64
	for i := 0; i < len(points); i += len(points)/5000 + 1 {
		if size := math.Abs(points[i].value); size > 0 {
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	large := 0.0 // exceeded on one day in ten
	if len(sizes) > 0 {
		large = sizes[len(sizes)*9/10]
	}
	switch {
	case c.fractions:
		return Returns
	case percentSigns:
		return Percent
	case h.Money && !h.Percent || large > 25:
		return PnL
	case large > 0.15 || h.Percent && large > 0.1:
		return Percent
	}
	return Returns
}

func areChanges(points []point, h heading.Heading, percentSigns bool) bool {
	// For changes, the squared steps add up to about twice the squares; for levels, to far less.
	var squares, steps, largest float64
	negatives := 0
	for i, p := range points {
		squares += p.value * p.value
		largest = max(largest, math.Abs(p.value))
		if p.value < 0 {
			negatives++
		}
		if i > 0 {
			steps += (p.value - points[i-1].value) * (p.value - points[i-1].value)
		}
	}
	jumpy := steps > 0.6*squares
	switch {
	case h.Money:
		return jumpy || negatives > 0 || h.Role == heading.Other
	case h.Returns:
		return jumpy || negatives > 0 || largest < 0.5 || percentSigns
	case h.Role <= heading.Close:
		return jumpy && negatives*4 >= len(points)
	}
	return jumpy && negatives*10 >= len(points) || negatives == len(points) && largest < 0.5
}
