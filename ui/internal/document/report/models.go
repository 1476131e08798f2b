package report

import (
	"slices"
	"strconv"
	"strings"

	"varscope/model"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

func (s *study) methods() {
	s.section("Models")
	if s.Only == nil {
		s.explainModels()
	}
	s.subsection("Parameters")
	var fits cells
	for _, p := range s.positions() {
		for _, group := range p.by(s.grid.Variant) {
			fits = append(fits, group.atMainLevel()[0])
		}
	}
	s.part("parameters", func() panel.Item { return s.parameters(fits) })
	s.part("estimates", func() panel.Item { return s.estimates(fits) })
}

// explainModels gives each model's formulas, and each of their assumptions once.
func (s *study) explainModels() {
	said := map[string]bool{}
	for _, group := range s.computed().by(s.grid.Variant) {
		s.subsection(s.grid.Variant(group[0]))
		for _, text := range group.first().Source().Explain().Paragraphs {
			formula, isFormula := strings.CutPrefix(text, " ")
			if isFormula {
				s.add(paper.Block{Code: formula})
			} else if !said[text] {
				s.add(paper.Block{Text: text})
			}
			said[text] = true
		}
	}
}

func (s *study) parameters(fits cells) panel.Item {
	t := table.Table{Align: "lll", Header: table.Headings("Asset", "Model", "Parameters")}
	for _, cell := range fits {
		var pairs []string
		for _, pair := range results.Params(cell.Result, cell.Result.Hi-1) {
			pairs = append(pairs, pair[0]+" = "+pair[1])
		}
		if pairs != nil {
			t.Add(cell.Result.Subject.Name, s.grid.Variant(cell), strings.Join(pairs, ", "))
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
