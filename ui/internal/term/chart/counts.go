package chart

import (
	"fmt"
	"math"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/term/canvas"
)

// countRows returns the height of the bars under a plot.
func countRows(c canvas.Canvas) int {
	switch {
	case c.H < 9:
		return 0
	case c.H < 24:
		return 1
	}
	return 2
}

// fullBar returns the count that fills a bar. It depends on the days and the confidence, and not on the
// exceptions, so that two models' bars can be compared.
func fullBar(t Timeline, confidence float64, rows int) int {
	days := (len(t.Dates) + t.Width - 1) / t.Width
	expected := float64(days) * (1 - confidence)
	each := max(int(math.Ceil(expected/float64(2*rows)-lastBit)), 1) // exceptions to an eighth of a row
	return min(days, 8*rows*each)
}

func drawCounts(c canvas.Canvas, gutter int, columns []column, full int) {
	c.Sub(0, 0, gutter-2, c.H).Right(c.H-1, rich.S(rich.Breach, "▼"), rich.S(rich.Muted, " sum"))
	for x, col := range columns {
		Column(c, gutter+x, float64(len(col.exceptions))/float64(full), rich.Breach)
	}
}

// countsEntry names the bars, and states their scale.
func countsEntry(full int) rich.Line {
	return Entry(rich.S(rich.Breach, "▂█"), fmt.Sprintf("exceptions per column, 1 to %d+", full))
}

// drawOverview draws the whole history in one row, with brackets round the days on screen.
func drawOverview(c canvas.Canvas, f figure.Overview) {
	first, last := f.Name(0), f.Name(len(f.Dates)-1)
	if f.Dated {
		first, last = first[:len("2006")], last[:len("2006")]
	}
	c.Sub(0, 0, minGutter-2, 1).Right(0, rich.S(rich.Muted, "all"))
	c.Right(0, rich.S(rich.Muted, last))
	left := c.Text(minGutter, 0, rich.Muted, first) + 1
	track := c.Sub(left, 0, c.W-left-len(last)-1, 1)
	if track.W < 5 {
		return
	}
	// The brackets have columns of their own, so that they hide no exception.
	t := Timeline{f.Days, track.W - 2}
	counts, from, to := overviewCounts(t, f)
	full := fullBar(t, f.Confidence, 1)
	for x, count := range counts {
		at := x
		if x >= from {
			at++
		}
		if x > to {
			at++
		}
		track.Set(at, 0, '·', rich.Faint)
		role := rich.Faint // so that it does not pass for the bars above it
		if x >= from && x <= to {
			role = rich.Breach
		}
		Column(track, at, float64(count)/float64(full), role)
	}
	track.Set(from, 0, '[', rich.Strong)
	track.Set(to+2, 0, ']', rich.Strong)
	for x := from; x <= to+2; x++ {
		track.SetTint(x, 0, rich.BandTint)
	}
}

// overviewCounts returns each column's exceptions, and the first and last column of the days on screen. Those columns hold
// no other day's: one that would share a column with them goes beyond the bracket.
func overviewCounts(t Timeline, f figure.Overview) (counts []int, from, to int) {
	least, most := min(f.Lo, 1), t.Width-1-min(len(f.Dates)-f.Hi, 1) // days off screen keep a column
	from, to = min(max(t.Column(f.Lo), least), most), min(max(t.Column(f.Hi-1), least), most)
	counts = make([]int, t.Width)
	for _, day := range f.Exceptions {
		switch x := t.Column(day); {
		case day < f.Lo:
			counts[min(x, from-1)]++
		case day >= f.Hi:
			counts[max(x, to+1)]++
		default:
			counts[min(max(x, from), to)]++
		}
	}
	return counts, from, to
}
