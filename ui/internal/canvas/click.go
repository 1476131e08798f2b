package canvas

import "slices"

type hotspot struct {
	area Canvas
	do   func(x int)
}

// OnClick has Click call do, with the column within c, for a click on c.
func (c Canvas) OnClick(do func(x int)) { *c.hotspots = append(*c.hotspots, hotspot{c, do}) }

// Covers reports whether a position on the screen lies within c.
func (c Canvas) Covers(x, y int) bool { return c.Contains(x-c.X, y-c.Y) }

// Click acts on the last area registered at a position on the screen.
func (c Canvas) Click(x, y int) {
	for _, spot := range slices.Backward(*c.hotspots) {
		if spot.area.Covers(x, y) {
			spot.do(x - spot.area.X)
			return
		}
	}
}
