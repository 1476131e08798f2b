package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"varscope/ui/internal/format"
	"varscope/ui/internal/paper"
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
	"quantile_loss", "fz0_loss", "rank", "dm_p_value", "error", "var_column", "mcs_p_value", "lambda", "df",
}

// CSV is the grid at full precision.
func (g Grid) CSV() (string, error) {
	rows := [][]string{gridColumns}
	for _, cell := range g.Cells {
		s := cell.Settings
		values := []any{paper.CSVText(assetOf(cell)), when(settings.Model.Applies(s), s.Spec.Model), when(settings.Dist.Applies(s), s.Spec.Dist),
			format.Plain(100 * s.Confidence), when(settings.Window.Applies(s), s.Spec.Window)}
		row := make([]string, len(gridColumns))
		for column, value := range map[string]any{
			"var_column": paper.CSVText(s.VaRColumn), "mcs_p_value": when(cell.Rank > 0, cell.MCSPValue),
			"lambda": when(settings.Lambda.Applies(s), s.Spec.WithDefaults().Lambda), "df": when(settings.DF.Applies(s), settings.DF.Get(s)),
		} {
			row[slices.Index(gridColumns, column)] = fmt.Sprint(cmp.Or(value, any("")))
		}
		if r := cell.Result; r == nil {
			row[slices.Index(gridColumns, "error")] = paper.CSVText(cell.Err.Error())
		} else {
			fz0, hasFZ0 := r.FZ0()
			values = append(values, r.Days, dateOrNull(r.Subject.Dated, g.Dates[0]), dateOrNull(r.Subject.Dated, g.Dates[r.Days-1]),
				len(r.Exceptions), r.Expected, r.ViolationRatio, r.Kupiec.Statistic, r.Kupiec.PValue, r.Kupiec.Reject,
				when(r.Independence.Undefined == "", r.Independence.PValue), r.Basel.Zone, r.QuantileLoss, when(hasFZ0, fz0),
				when(cell.Rank > 0, cell.Rank), when(cell.Versus.Undefined == "", cell.Versus.PValue))
		}
		for column, value := range values {
			row[column] = fmt.Sprint(cmp.Or(value, any("")))
		}
		rows = append(rows, row)
	}
	var b strings.Builder
	err := csv.NewWriter(&b).WriteAll(rows)
	return b.String(), err
}
