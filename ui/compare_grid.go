package ui

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"varscope/model"
	"varscope/ui/internal/study"
)

var compareAxes = []string{"confidence", "window", "column"}

// grid is a comparison whose cells run along each row in turn.
type grid struct {
	*study.Comparison
	columns  []string
	current  int // the cell of the settings in the header
	placings []study.Placing
}

// pending returns the first cell that is still to be computed, or -1.
func (g *grid) pending() int {
	return slices.IndexFunc(g.Cells, func(cell study.Cell) bool { return !cell.Done() })
}

type gridKey struct {
	result   *study.Result
	axis     int
	allTails bool
}

type cellKey struct {
	grid *grid
	cell int
}

func (v *compareView) key(e *explorer) gridKey { return gridKey{e.result, v.axis, v.allTails} }

// models returns the rows, which always include the current model.
func (v *compareView) models(s study.Settings) (rows []study.Settings) {
	models := study.StandardModels
	if v.allTails {
		filter := s.Spec.Model
		if models = nil; !s.Spec.Uses("dist") {
			filter = "ewma"
		}
		for _, dist := range model.Dists() {
			models = append(models, study.Shorthand{Model: filter, Dist: dist.Name})
		}
	}
	for _, m := range models {
		row := s.WithModel(m)
		row.VaRColumn = ""
		rows = append(rows, row)
	}
	if !slices.ContainsFunc(rows, func(row study.Settings) bool { return row.ModelTitle() == s.ModelTitle() }) {
		rows = slices.Insert(rows, 0, s)
	}
	return rows
}

// columns returns the values of the axis, and which of them is the current one.
func (v *compareView) columns(r *study.Result) (values []string, current int) {
	setting := study.Find(compareAxes[v.axis])
	now := setting.Get(r.Settings)
	switch {
	case setting.Name == "column" && (r.Subject.Holdings != nil || r.Settings.VaRColumn != ""):
		return []string{r.Subject.Name}, 0
	case setting.Name == "column":
		const mostAssets = 12
		values, now = r.Subject.Assets, r.Subject.Readings[0].Label
		first := scrolled(slices.Index(values, now), len(values), mostAssets)
		values = slices.Clone(values[first:min(first+mostAssets, len(values))])
	case r.Settings.VaRColumn != "" && setting.Name == "confidence":
	case setting.Name == "confidence":
		values = []string{"90", "95", "97.5", "99", "99.9"}
	default:
		values = slices.Clone(setting.Steps)
	}
	if !slices.Contains(values, now) {
		number := func(text string) float64 { x, _ := strconv.ParseFloat(text, 64); return x }
		at, _ := slices.BinarySearchFunc(values, now, func(a, b string) int { return cmp.Compare(number(a), number(b)) })
		values = slices.Insert(values, at, now)
	}
	return values, slices.Index(values, now)
}

func (v *compareView) missing(e *explorer) (any, work) {
	r, session, request := e.result, e.session, *v
	if key, run := v.grid.need(v.key(e), func(context.Context) (*grid, error) {
		cells, columns, current := request.cells(r)
		return &grid{session.Plan(cells), columns, current, make([]study.Placing, len(cells))}, nil
	}); run != nil {
		return key, run
	}
	g, ok := v.grid.get(v.key(e))
	if !ok {
		return nil, nil
	}
	next := g.pending()
	if next < 0 {
		return nil, nil
	}
	cells := slices.Clone(g.Cells)
	return cellKey{g, next}, func(ctx context.Context) func() {
		cells[next] = session.Compute(ctx, cells[next].Settings, g.Dates)
		placings := study.Rank(cells, g.placings)
		return func() { g.Cells, g.placings = cells, placings }
	}
}

// cells returns the settings of each cell, the columns' values, and the cell of r's own settings.
func (v *compareView) cells(r *study.Result) (cells []study.Settings, columns []string, current int) {
	setting := study.Find(compareAxes[v.axis])
	columns, current = v.columns(r)
	for i, row := range v.models(r.Settings) {
		if row.ModelTitle() == r.Settings.ModelTitle() {
			current += i * len(columns)
		}
		if r.Subject.Holdings == nil {
			row.Column = r.Subject.Readings[0].Label // not the default, which a VaR column may have changed
		}
		for _, value := range columns {
			if len(columns) > 1 {
				_ = setting.Set(&row, value) // a usual or current value is always valid
			}
			cells = append(cells, row)
		}
	}
	return cells, columns, current
}

// command returns the compare command for the grid's standard models or tails.
func (v *compareView) command(r *study.Result) string {
	s, flags := r.Settings.WithModel(study.Shorthand{Model: "hs"}), []string{"--model", study.Standard}
	if s.VaRColumn = ""; v.allTails {
		rows := v.models(r.Settings)
		flags = []string{"--model", rows[len(rows)-1].Spec.Model, "--dist", strings.Join(study.Find("dist").Steps, ",")}
	}
	if values, _ := v.columns(r); len(values) > 1 {
		setting := study.Find(compareAxes[v.axis])
		_ = setting.Set(&s, setting.Default) // a default is always valid
		flags = append(flags, "--"+setting.Name, strings.Join(values, ","))
	}
	return s.Command("compare", flags...)
}
