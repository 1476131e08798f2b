package report

import (
	"slices"
	"strconv"
	"strings"

	"varscope/model"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

// mostEstimates is how many fits the report itself tabulates.
const mostEstimates = 16

// fittedParameters adds the tables of what the models estimated for the last tested day.
func (s *study) fittedParameters() {
	var fits cells
	for _, p := range s.positions() {
		for _, group := range p.by(s.grid.Variant) {
			fits = append(fits, group.atMainLevel()[0])
		}
	}
	s.inAppendix(func() { s.part("parameters", func() panel.Item { return s.parameters(fits) }) })
	if !s.wants("estimates") {
		return
	}
	if item := s.estimates(fits); item.Table.Rows != nil {
		s.subsection("Estimates")
		s.pointTo("The volatility models' estimates for the last tested day are tabulated with their standard errors.",
			len(item.Table.Rows) <= mostEstimates, func() { s.part("estimates", func() panel.Item { return item }) })
	}
}

func (s *study) parameters(fits cells) panel.Item {
	t := table.Table{Align: "lllr", Header: table.Headings("Asset", "Model", "Parameter", "Value")}
	for _, cell := range fits {
		r := cell.Result
		params := r.Params(r.Hi - 1)
		for i, shown := range results.Params(r, r.Hi-1) {
			t.Rows = append(t.Rows, table.Row{
				table.Words(r.Subject.Name), table.Words(s.grid.Variant(cell)), table.Words(shown[0]), table.Number(params[i].Value, shown[1]),
			})
		}
	}
	return panel.Item{Caption: "The parameters behind the forecast of the last tested day.", Table: &t}
}

func (s *study) estimates(fits cells) panel.Item {
	var symbols []string
	all := make([][]model.Estimation, len(fits))
	for i, cell := range fits {
		all[i] = cell.Result.Estimations(cell.Result.Hi - 1)
	}
	for _, symbol := range strings.Fields("ω α β γ δ ν ξ") {
		if slices.ContainsFunc(slices.Concat(all...), func(e model.Estimation) bool { return placeOf(symbol, e) >= 0 }) {
			symbols = append(symbols, symbol)
		}
	}
	t := table.Table{Align: "ll" + strings.Repeat("r", 2*len(symbols)+1), Header: table.Headings("Series", "Model")}
	for _, symbol := range symbols {
		t.Header = append(t.Header, table.Headings(symbol, "s.e. "+symbol)...)
	}
	t.Header = append(t.Header, table.Words("Log-likelihood"))
	for i, cell := range fits {
		cell.Settings = cell.Settings.OneDay() // every scaling has the same fit
		r, name := cell.Result, s.grid.Variant(cell)
		if !r.Settings.Spec.Joint() { // the tail has no part in this fit
			name = s.grid.VariantAs(r.Settings.Model().Title, cell)
		}
		for _, e := range all[i] {
			row := table.Row{table.Words(seriesOf(e, r)), table.Words(name)}
			for _, symbol := range symbols {
				value, standardError := table.Words(format.None), table.Words(format.None)
				if at := placeOf(symbol, e); at >= 0 {
					value, standardError = significant(e.Params[at].Value, 4), significant(e.Errors[at], 3)
				}
				row = append(row, value, standardError)
			}
			row = append(row, table.Fixed(e.LogLikelihood, 2))
			if !slices.ContainsFunc(t.Rows, func(other table.Row) bool { return slices.Equal(row, other) }) {
				t.Rows = append(t.Rows, row)
			}
		}
	}
	return panel.Item{Table: &t, Caption: "The volatility fits behind the last tested day, by Gaussian or joint likelihood, " +
		"with returns as fractions. Standard errors come from the inverse Hessian; " +
		"there is none for a parameter at a bound, or for a fit at the limit of persistence."}
}

func placeOf(symbol string, e model.Estimation) int {
	return slices.IndexFunc(e.Params, func(p model.Param) bool { return p.Name == symbol })
}

func significant(value float64, digits int) table.Cell {
	return table.Number(value, strconv.FormatFloat(value, 'g', digits, 64))
}

func seriesOf(e model.Estimation, r *session.Result) string {
	if e.Assets == nil {
		return r.Subject.Name
	}
	var names []string
	for _, asset := range e.Assets {
		names = append(names, r.Subject.Holdings[asset].Name)
	}
	if e.Difference {
		return strings.Join(names, " − ")
	}
	return strings.Join(names, " + ")
}
