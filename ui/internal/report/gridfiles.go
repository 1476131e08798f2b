package report

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"varscope/ui/internal/format"
	"varscope/ui/internal/paper"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// JSON is a backtest object for each cell, with its rank. A cell without a result has the same keys, and an error.
func (g Grid) JSON() (string, error) {
	cells := make([]object, len(g.Cells))
	var complete object
	for i, cell := range g.Cells {
		if cell.Result != nil {
			cells[i] = append(Backtest{Result: cell.Result, Tests: g.Tests[i]}.object(),
				member{"rank", when(cell.Rank > 0, cell.Rank)}, member{"diebold_mariano", verdictObject(cell.Versus)},
				member{"mcs_p_value", when(cell.Rank > 0, cell.MCSPValue)}, member{"error", nil})
			complete = cells[i]
		}
	}
	for i, cell := range g.Cells {
		if cell.Result != nil {
			continue
		}
		for _, m := range complete {
			cells[i] = append(cells[i], member{m.key, nil})
		}
		cells[i].set("asset", assetOf(cell))
		cells[i].set("settings", settingsObject(cell.Settings, nil))
		cells[i].set("notices", []string{cell.Err.Error()})
		cells[i].set("error", cell.Err.Error())
	}
	return encode(cells)
}

var gridColumns = []string{
	"asset", "model", "dist", "confidence", "window", "days", "first", "last", "exceptions", "expected", "violation_ratio",
	"kupiec_statistic", "kupiec_p_value", "kupiec_reject", "independence_p_value", "basel_zone",
	"quantile_loss", "fz0_loss", "rank", "dm_p_value", "error", "var_column", "mcs_p_value", "lambda", "df", "fit",
}

// CSV is the grid at full precision.
func (g Grid) CSV() (string, error) {
	rows := [][]string{gridColumns}
	for _, cell := range g.Cells {
		row := make([]string, len(gridColumns))
		for _, m := range g.csvValues(cell) {
			if m.value != nil {
				row[slices.Index(gridColumns, m.key)] = fmt.Sprint(m.value)
			}
		}
		rows = append(rows, row)
	}
	var b strings.Builder
	err := csv.NewWriter(&b).WriteAll(rows)
	return b.String(), err
}

// csvValues gives those of gridColumns that a cell has.
func (g Grid) csvValues(cell session.Cell) object {
	s, r := cell.Settings, cell.Result
	values := object{
		{"asset", paper.CSVText(assetOf(cell))},
		{"model", when(settings.Model.Applies(s), s.Spec.Model)},
		{"dist", when(settings.Dist.Applies(s), s.Spec.Dist)},
		{"confidence", format.Plain(100 * s.Confidence)},
		{"window", when(settings.Window.Applies(s), s.Spec.Window)},
		{"var_column", paper.CSVText(s.VaRColumn)},
		{"mcs_p_value", when(cell.Rank > 0, cell.MCSPValue)},
		{"lambda", when(settings.Lambda.Applies(s), s.Spec.WithDefaults().Lambda)},
		{"df", when(settings.DF.Applies(s), settings.DF.Get(s))},
		{"fit", when(fitOf(s) != format.None, fitOf(s))},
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
		{"quantile_loss", r.QuantileLoss},
		{"fz0_loss", when(hasFZ0, fz0)},
		{"rank", when(cell.Rank > 0, cell.Rank)},
		{"dm_p_value", when(cell.Versus.Undefined == "", cell.Versus.PValue)},
	}...)
}
