package paper

import (
	"slices"
	"strings"

	"varscope/ui/internal/content/table"
)

// split shares the columns evenly among as few parts as fit the page. It cuts a group only if that is too wide by itself.
func split(t table.Table, columns []column, all []int) [][]int {
	width := func(some []int) (sum float64) {
		for _, i := range some {
			sum += columns[i].least*tightType + leastGap
		}
		return sum
	}
	if width(all) <= tableWidth {
		return [][]int{all}
	}
	count := min(max(strings.IndexByte(t.Align, 'r'), 1), 2)
	if len(t.Groups) > 0 && t.Groups[0].Title == "" {
		count = min(t.Groups[0].Columns, len(all))
	}
	for width(all[:count]) > 0.7*tableWidth {
		count--
	}
	names, groups := all[:count], groupsOf(t)
	var units [][]int
	for from, to := count, count; from < len(all); from = to {
		for to = from + 1; to < len(all) && groups[to] == groups[from] && groups[to] >= 0; {
			to++
		}
		if width(names)+width(all[from:to]) <= tableWidth {
			units = append(units, all[from:to])
		} else {
			units = slices.AppendSeq(units, slices.Chunk(all[from:to], 1))
		}
	}
	packed := func(room float64) (parts [][]int) {
		for _, unit := range units {
			if last := len(parts) - 1; last >= 0 && width(parts[last])+width(unit) <= room {
				parts[last] = append(parts[last], unit...)
			} else {
				parts = append(parts, slices.Concat(names, unit))
			}
		}
		return parts
	}
	fewest := len(packed(tableWidth))
	for room := tableWidth / 2; ; room += 5 {
		if parts := packed(min(room, tableWidth)); len(parts) == fewest {
			return parts
		}
	}
}

// selected returns some of a table's columns. A cell that runs on over the rest of its row does so in every part.
func selected(t table.Table, some []int) (part table.Table) {
	cut := func(row table.Row) (kept table.Row) {
		for _, i := range some {
			if len(row) > 0 {
				kept = append(kept, row[min(i, len(row)-1)])
			}
			if i >= len(row)-1 {
				break
			}
		}
		return kept
	}
	groups := groupsOf(t)
	for at, i := range some {
		part.Align += t.Align[i : i+1]
		switch {
		case at > 0 && groups[i] == groups[some[at-1]]:
			part.Groups[len(part.Groups)-1].Columns++
		case groups[i] < 0:
			part.Groups = append(part.Groups, table.Group{Columns: 1})
		default:
			part.Groups = append(part.Groups, table.Group{Title: t.Groups[groups[i]].Title, Columns: 1})
		}
	}
	if !slices.ContainsFunc(part.Groups, func(g table.Group) bool { return g.Title != "" }) {
		part.Groups = nil
	}
	part.Header = cut(t.Header)
	for _, row := range t.Rows {
		part.Rows = append(part.Rows, cut(row))
	}
	return part
}
