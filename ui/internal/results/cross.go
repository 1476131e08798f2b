package results

import (
	"slices"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/settings"
)

// Crossings are the settings that can run across a cross-table.
var Crossings = []string{"confidence", "window", "model", "asset", "lambda", "df", "fit", "days", "scaling", "valuation"}

// crossMeasure is something that a cross-table can show. Its title is for the caption, and its heading for a column among others.
type crossMeasure struct {
	name, title, heading string
	of                   Measure
}

var measures = []crossMeasure{
	{"exceptions", "Exceptions", "Exceptions", OfExceptions},
	{"rate", "Failure rate", "Rate", OfRate},
	{"ratio", "Violation ratio", "Ratio", OfRatio},
	{"kupiec", "Kupiec's statistic", "LR", OfKupiecLR},
	{"kupiec-p", "Kupiec's χ² p-value", "p", OfKupiecP},
	{"verdict", "Kupiec's verdict", "Kupiec", OfKupiec},
	{"independence-p", "Independence p-value", "Indep. p", OfTimingP},
	{"basel", "Basel zone", "Basel", OfBasel},
	{"zone", "Kupiec's verdict with the Basel zone", "Verdict, zone", OfZone},
	{"loss", "Quantile loss", "Loss", OfLoss},
	{"rank", "Rank", "Rank", OfRank},
}

// Measures names what a cell of a cross-table can show.
func Measures() (names []string) {
	for _, m := range measures {
		names = append(names, m.name)
	}
	return names
}

// Cross lays the cells out with one of Crossings across. Each of its values has a column for each of some Measures,
// or for the first if none is named. Several make a group.
func (g Grid) Cross(across string, shown ...string) panel.Item {
	all, chosen := g.labels(), g.measuresNamed(shown)
	top := all[slices.IndexFunc(all, func(l label) bool { return l.name == across })]
	followsWindow := across == "window" && g.first().Settings.Days == settings.DaysOfWindow
	side := slices.DeleteFunc(slices.Clone(g.varying), func(l label) bool { return l.name == across || followsWindow && l.name == "days" })
	var columns, rows []string
	for _, cell := range g.Cells {
		if !slices.Contains(columns, top.of(cell)) {
			columns = append(columns, top.of(cell))
		}
	}
	t := crossHeaded(side, columns, chosen)
	for _, cell := range g.Cells {
		var names []string
		for _, l := range side {
			names = append(names, l.of(cell))
		}
		key := strings.Join(names, "\x00")
		if !slices.Contains(rows, key) {
			rows = append(rows, key)
			t.Add(append(names, slices.Repeat([]string{format.None}, len(columns)*len(chosen))...)...)
		}
		values := t.Rows[slices.Index(rows, key)][len(side)+len(chosen)*slices.Index(columns, top.of(cell)):]
		for i, measure := range chosen {
			values[i] = table.Words("n/a")
			if cell.Result != nil {
				values[i] = measure.of(cell)
			}
		}
	}
	return panel.Item{Table: t, Caption: g.crossCaption(across, chosen)}
}

func (g Grid) measuresNamed(names []string) (chosen []crossMeasure) {
	for _, name := range names {
		measure := measures[slices.Index(Measures(), name)]
		if name == "basel" {
			measure.title, measure.heading = g.BaselHeading(), g.BaselHeading()
		}
		chosen = append(chosen, measure)
	}
	if chosen == nil {
		return measures[:1]
	}
	return chosen
}

// crossHeaded returns a cross-table without rows.
func crossHeaded(side []label, values []string, chosen []crossMeasure) *table.Table {
	align := strings.Repeat("r", len(values)*len(chosen))
	if len(chosen) == 1 {
		return headed(side, align, values)
	}
	var headings []string
	var groups []table.Group
	if len(side) > 0 {
		groups = []table.Group{{Columns: len(side)}}
	}
	for _, value := range values {
		groups = append(groups, table.Group{Title: value, Columns: len(chosen)})
		for _, measure := range chosen {
			headings = append(headings, measure.heading)
		}
	}
	t := headed(side, align, headings)
	t.Groups = groups
	return t
}

func (g Grid) crossCaption(across string, chosen []crossMeasure) string {
	var titles []string
	var notes string
	for _, measure := range chosen {
		title := measure.title
		if len(chosen) > 1 && strings.HasPrefix(measure.name, "kupiec") { // their headings are mere letters
			title += " (" + measure.heading + ")"
		}
		titles = append(titles, title)
		switch measure.name {
		case "zone":
			notes += " The colour is Basel's binomial rule on all of a cell's tested " + g.first().Result.Noun() + "s, not on the last 250 alone."
			fallthrough
		case "verdict":
			notes += g.splitNote()
		case "rank":
			notes += " " + g.rankRule() + "."
		}
	}
	return strings.Join(titles, "; ") + ", by " + across + ". " + g.Caption() + notes
}
