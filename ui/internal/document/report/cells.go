package report

import (
	"cmp"
	"math"
	"slices"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session"
)

// cells are some of the grid's, all with results.
type cells []session.Cell

func (c cells) first() *session.Result { return c[0].Result }

// by groups the cells, in the order in which each key first appears.
func (c cells) by(key func(session.Cell) string) (groups []cells) {
	var keys []string
	for _, cell := range c {
		at := slices.Index(keys, key(cell))
		if at < 0 {
			at = len(keys)
			keys = append(keys, key(cell))
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], cell)
	}
	return groups
}

func levelOf(cell session.Cell) string { return format.Level(cell.Settings.Confidence) }

// atMainLevel returns the cells at Basel's 99% if there are any, and else at the first one's confidence.
func (c cells) atMainLevel() cells {
	levels := c.by(levelOf)
	return levels[max(slices.IndexFunc(levels, func(level cells) bool { return level[0].Settings.Confidence == 0.99 }), 0)]
}

// bestFirst puts the cells without a rank last.
func (c cells) bestFirst() cells {
	return slices.SortedStableFunc(slices.Values(c), func(a, b session.Cell) int {
		return cmp.Or(a.Rank, math.MaxInt) - cmp.Or(b.Rank, math.MaxInt)
	})
}

// mostFeatured is how many models of one position get a closer look each.
const mostFeatured = 3

// featured returns all of a few models, and of many the first and the leader.
func (c cells) featured() cells {
	main := c.atMainLevel()
	if len(main) <= mostFeatured {
		return main
	}
	return slices.CompactFunc(cells{main[0], main.longest().bestFirst()[0]}, func(a, b session.Cell) bool { return a.Result == b.Result })
}

func (c cells) count(matches func(session.Cell) bool) (n int) {
	for _, cell := range c {
		if matches(cell) {
			n++
		}
	}
	return n
}

// byLevel groups the cells by their confidence, the lowest first.
func (c cells) byLevel() []cells {
	return slices.SortedStableFunc(slices.Values(c.by(levelOf)), func(a, b cells) int {
		return cmp.Compare(a[0].Settings.Confidence, b[0].Settings.Confidence)
	})
}

// bySample groups the cells that test one position on the same days. Only those can be set against each other.
func (c cells) bySample() []cells {
	return c.by(func(cell session.Cell) string { return cell.Result.Subject.Identity() + cell.Result.Period() })
}

// longest returns the cells with the most tested days.
func (c cells) longest() cells {
	return slices.MaxFunc(c.bySample(), func(a, b cells) int { return a.first().Days - b.first().Days })
}

// levels names the cells' confidences, the lowest first.
func (c cells) levels() (names []string) {
	for _, level := range c.byLevel() {
		names = append(names, levelOf(level[0]))
	}
	return names
}

// at returns the cells of one level.
func (c cells) at(level string) cells {
	return slices.DeleteFunc(slices.Clone(c), func(cell session.Cell) bool { return levelOf(cell) != level })
}

// meanRank is infinite if any cell has no rank.
func (c cells) meanRank() (mean float64) {
	for _, cell := range c {
		if cell.Rank == 0 {
			return math.Inf(1)
		}
		mean += float64(cell.Rank) / float64(len(c))
	}
	return mean
}

func modelTitle(cell session.Cell) string { return cell.Result.Source().Title() }
