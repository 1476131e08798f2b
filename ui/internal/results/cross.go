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
var Crossings = []string{"confidence", "window", "model", "asset", "lambda", "df", "fit", "days", "scaling"}

// measures are what a cell of a cross-table can show.
var measures = []struct {
	name, title string
	of          Measure
}{
	{"exceptions", "Exceptions", OfExceptions}, {"rate", "Failure rate", OfRate}, {"ratio", "Violation ratio", OfRatio},
	{"kupiec", "Kupiec's statistic", OfKupiecLR}, {"kupiec-p", "Kupiec's p-value", OfKupiecP}, {"verdict", "Kupiec's verdict", OfKupiec},
	{"independence-p", "Independence p-value", OfTimingP}, {"basel", "Basel zone", OfBasel}, {"loss", "Quantile loss", OfLoss},
	{"rank", "Rank", OfRank},
}

// Measures names what a cell of a cross-table can show.
func Measures() (names []string) {
	for _, m := range measures {
		names = append(names, m.name)
	}
	return names
}

// Cross lays the cells out with one of Crossings across, and one of Measures in each.
func (g Grid) Cross(across, shown string) panel.Item {
	all, measure := g.labels(), measures[slices.Index(Measures(), shown)]
	top := all[slices.IndexFunc(all, func(l label) bool { return l.name == across })]
	followsWindow := across == "window" && g.first().Settings.Days == settings.DaysOfWindow
	side := slices.DeleteFunc(slices.Clone(g.varying), func(l label) bool { return l.name == across || followsWindow && l.name == "days" })
	var columns, rows []string
	for _, cell := range g.Cells {
		if !slices.Contains(columns, top.of(cell)) {
			columns = append(columns, top.of(cell))
		}
	}
	t := headed(side, strings.Repeat("r", len(columns)), columns)
	for _, cell := range g.Cells {
		var names []string
		for _, l := range side {
			names = append(names, l.of(cell))
		}
		key := strings.Join(names, "\x00")
		if !slices.Contains(rows, key) {
			rows = append(rows, key)
			t.Add(append(names, slices.Repeat([]string{format.None}, len(columns))...)...)
		}
		value := table.Words("n/a")
		if cell.Result != nil {
			value = measure.of(cell)
		}
		t.Rows[slices.Index(rows, key)][len(side)+slices.Index(columns, top.of(cell))] = value
	}
	if shown == "basel" {
		measure.title = g.BaselHeading()
	}
	return panel.Item{Table: t, Caption: measure.title + ", by " + across + ". " + g.Caption()}
}
