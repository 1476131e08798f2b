package export

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// Grid writes a comparison as text, json, csv, markdown or latex.
func Grid(g results.Grid, form string) (string, error) {
	switch form {
	case "json":
		return gridJSON(g)
	case "csv":
		return gridCSV(g)
	case "latex":
		return paper.LaTeX(g.Table(), g.Caption()+" "+g.Note()), nil
	case "markdown":
		return paper.MarkdownText(g.Caption()) + "\n\n" + paper.Markdown(g.Table()) + "\n" + paper.MarkdownText(g.Note()) + "\n", nil
	}
	caption := strings.ReplaceAll(format.Safe(g.Caption()), ". Paired: ", ".\nPaired: ")
	return caption + "\n\n" + paper.Text(g.Table()) + "\n" + strings.ReplaceAll(g.Note(), ". ", ".\n") + "\n", nil
}

// gridJSON is a backtest object for each cell, with its rank. A cell without a result has the same keys, and an error.
func gridJSON(g results.Grid) (string, error) {
	cells := make([]object, len(g.Cells))
	var complete object
	for i, cell := range g.Cells {
		if cell.Result != nil {
			cells[i] = append(backtestObject(results.Backtest{Result: cell.Result, Tests: g.Tests[i]}),
				member{"rank", when(cell.Rank > 0, cell.Rank)}, member{"diebold_mariano", verdictObject(cell.Versus)},
				member{"mcs_p_value", when(cell.Rank > 0, cell.MCSPValue)}, member{"error", nil})
			complete = cells[i]
		}
	}
	for i, cell := range g.Cells {
		if cell.Result == nil {
			cells[i] = failedObject(complete, results.AssetOf(cell), cell.Settings, cell.Err)
		}
	}
	return encode(cells)
}

// failedObject has the keys of a complete one, but no results.
func failedObject(complete object, asset string, s settings.Settings, err error) (o object) {
	for _, m := range complete {
		o = append(o, member{m.key, nil})
	}
	o.set("asset", asset)
	o.set("settings", settingsObject(s, nil))
	o.set("notices", []string{err.Error()})
	o.set("error", err.Error())
	return o
}

var gridColumns = []string{
	"asset", "model", "dist", "confidence", "window", "days", "first", "last", "exceptions", "expected", "violation_ratio",
	"kupiec_statistic", "kupiec_p_value", "kupiec_reject", "independence_p_value", "basel_zone",
	"quantile_loss", "fz0_loss", "rank", "dm_p_value", "error", "var_column", "mcs_p_value", "lambda", "df", "fit",
	"holding", "scaling", "basel_days", "valuation",
}

// gridCSV is the grid at full precision.
func gridCSV(g results.Grid) (string, error) {
	rows := [][]string{gridColumns}
	for _, cell := range g.Cells {
		rows = append(rows, record(gridColumns, csvValues(g, cell)))
	}
	var b strings.Builder
	err := csv.NewWriter(&b).WriteAll(rows)
	return paper.LookingAheadCSV(b.String(), g.Cells[0].Settings.LooksAhead), err
}

// record puts values under their columns, and leaves the others empty.
func record(columns []string, values object) []string {
	row := make([]string, len(columns))
	for _, m := range values {
		if m.value != nil {
			row[slices.Index(columns, m.key)] = fmt.Sprint(m.value)
		}
	}
	return row
}

// csvValues gives those of gridColumns that a cell has.
func csvValues(g results.Grid, cell session.Cell) object {
	s, r := cell.Settings, cell.Result
	values := object{
		{"asset", paper.CSVText(results.AssetOf(cell))},
		{"model", when(settings.Model.Applies(s), s.Spec.Model)},
		{"dist", when(settings.Dist.Applies(s), s.Spec.Dist)},
		{"confidence", format.Plain(100 * s.Confidence)},
		{"window", when(settings.Window.Applies(s), s.Spec.Window)},
		{"var_column", paper.CSVText(s.VaRColumn)},
		{"mcs_p_value", when(cell.Rank > 0, cell.MCSPValue)},
		{"lambda", when(settings.Lambda.Applies(s), s.Spec.WithDefaults().Lambda)},
		{"df", when(settings.DF.Applies(s), settings.DF.Get(s))},
		{"fit", when(results.FitOf(s) != format.None, results.FitOf(s))},
		{"holding", when(settings.HoldingPeriod.Applies(s), s.Spec.Holding)},
		{"valuation", when(settings.Valuation.Applies(s), s.Spec.Valuation)},
		{"scaling", when(settings.Scaling.Applies(s), s.Spec.Scaling)},
	}
	if r == nil {
		return append(values, member{"error", paper.CSVText(cell.Err.Error())})
	}
	fz0, hasFZ0 := r.FZ0()
	return append(values, object{
		{"days", r.Days},
		{"first", dateOrNull(r.Subject.Dated, g.Dates[0])},
		{"last", dateOrNull(r.Subject.Dated, g.Dates[r.Days-1])},
		{"exceptions", len(r.Exceptions)},
		{"expected", r.Expected},
		{"violation_ratio", r.ViolationRatio},
		{"kupiec_statistic", r.Kupiec.Statistic},
		{"kupiec_p_value", r.Kupiec.PValue},
		{"kupiec_reject", r.Kupiec.Reject},
		{"independence_p_value", when(r.Independence.Undefined == "", r.Independence.PValue)},
		{"basel_zone", r.Basel.Zone},
		{"basel_days", r.Basel.Days},
		{"quantile_loss", r.QuantileLoss},
		{"fz0_loss", when(hasFZ0, fz0)},
		{"rank", when(cell.Rank > 0, cell.Rank)},
		{"dm_p_value", when(cell.Versus.Undefined == "", cell.Versus.PValue)},
	}...)
}
