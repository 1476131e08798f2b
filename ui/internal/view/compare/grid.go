package compare

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
)

// axis is a setting that the columns can vary.
type axis struct {
	setting    *settings.Setting
	name, unit string
	values     func(*session.Result) (all []string, current string)
}

var axes = []axis{
	{settings.Confidence, "confidence", "%", confidences},
	{settings.Window, "window", " d", windows},
	{settings.Column, "asset", "", assets},
	{settings.Scaling, "scaling", "", scalings},
	{settings.Valuation, "valuation", "", valuations},
}

func valuations(r *session.Result) (all []string, current string) {
	if settings.HoldsInstrument(r.Settings) {
		all = settings.Valuation.Steps
	}
	return all, settings.Valuation.Get(r.Settings)
}

func scalings(r *session.Result) (all []string, current string) {
	if settings.Periodic(r.Settings) {
		all = settings.Scaling.Steps
	}
	return all, settings.Scaling.Get(r.Settings)
}

func confidences(r *session.Result) (all []string, current string) {
	if settings.Levels.Applies(r.Settings) {
		all = []string{"90", "95", "97.5", "99", "99.9"}
	}
	return all, settings.Confidence.Get(r.Settings)
}

func windows(r *session.Result) (all []string, current string) {
	return r.Affordable(settings.Window.Steps), settings.Window.Get(r.Settings)
}

func assets(r *session.Result) (all []string, current string) {
	if len(r.Subject.Readings) > 1 || r.Subject.Simulation != nil || r.Subject.Holdings != nil {
		return nil, r.Subject.Name // it is made of several columns, so no other can take its place
	}
	const most = 12
	all, current = r.Subject.Assets, r.Subject.Readings[0].Label
	first := max(min(slices.Index(all, current)-most/2, len(all)-most), 0)
	return all[first:min(first+most, len(all))], current
}

// shape says which cells a grid has.
type shape struct {
	axis     int  // in axes
	allTails bool // rows are one volatility model's tails, not the standard models
}

var (
	columnsOption = &display.Option{Name: "grid-columns", Choices: axisNames(), Help: "what Compare's columns vary"}
	cellOption    = &display.Option{Name: "grid-cell", Help: "Compare's chosen cell, as ROW,COLUMN from 1", Check: checkCell}
	rowsOption    = &display.Option{Name: "grid-rows", Choices: []string{"models", "tails"}, Help: "what Compare's rows vary"}
)

func parseCell(typed string) (row, column int, err error) {
	_, err = fmt.Sscanf(typed, "%d,%d", &row, &column)
	if err != nil || row < 1 || column < 1 {
		return 0, 0, errors.New("give a row and a column, as in 2,4")
	}
	return row - 1, column - 1, nil
}

func checkCell(typed string) error {
	_, _, err := parseCell(typed)
	return err
}

func axisNames() (names []string) {
	for _, a := range axes {
		names = append(names, a.name)
	}
	return names
}

func shapeOf(shown display.Values, s settings.Settings) shape {
	axis := slices.Index(columnsOption.Choices, shown.Get(columnsOption))
	if !axes[axis].varies(s) {
		axis = 0
	}
	return shape{axis: axis, allTails: shown.Changed(rowsOption)}
}

// varies reports whether the axis means anything under some settings. Where it does not, the columns are confidences.
func (a axis) varies(s settings.Settings) bool {
	switch a.setting {
	case settings.Scaling, settings.Valuation:
		return a.setting.Applies(s)
	case settings.Window:
		return !s.LooksAhead
	}
	return true
}

// grid is a comparison whose cells run along each row in turn.
type grid struct {
	session.Comparison
	shape
	columns []string
	current int // the cell of the settings in the header
}

// ranksAcross reports whether the columns forecast the same thing, and so compete.
func (s shape) ranksAcross() bool {
	return slices.Contains([]*settings.Setting{settings.Window, settings.Scaling, settings.Valuation}, axes[s.axis].setting)
}

func (g *grid) rows() int { return len(g.Cells) / len(g.columns) }

func (s shape) plan(in *session.Session, r *session.Result) *grid {
	cells, columns, current := s.cells(r)
	return &grid{in.Plan(cells), s, columns, current}
}

func titleOf(s settings.Settings) string { return source.For(s).Title() }

func (s shape) choices(current settings.Settings) (models []settings.ModelChoice) {
	if !s.allTails {
		return settings.StandardModels
	}
	for _, dist := range settings.Dist.Steps {
		models = append(models, settings.ModelChoice{Model: volatilityOf(current), Dist: dist})
	}
	return models
}

// models returns the rows, which always include the current source.
func (s shape) models(r *session.Result) (rows []settings.Settings) {
	current := r.Settings
	for _, m := range s.choices(current) {
		rows = append(rows, r.Subject.Modelled(current.WithModel(m)))
	}
	if !slices.ContainsFunc(rows, func(row settings.Settings) bool { return titleOf(row) == titleOf(current) }) {
		rows = slices.Insert(rows, 0, current)
	}
	return rows
}

// volatilityOf returns the model whose tails to list.
func volatilityOf(s settings.Settings) string {
	if s.Spec.Uses(settings.Dist.Name) {
		return s.Spec.Model
	}
	return "ewma"
}

// columnValues returns the values of the axis, and which of them is the current one.
func (s shape) columnValues(r *session.Result) (values []string, current int) {
	return withValue(axes[s.axis].values(r))
}

// withValue puts a value in its place among some, unless it is there, and returns that place.
func withValue(values []string, value string) ([]string, int) {
	if !slices.Contains(values, value) {
		at, _ := slices.BinarySearchFunc(values, value, compareNumbers)
		values = slices.Insert(slices.Clone(values), at, value)
	}
	return values, slices.Index(values, value)
}

func compareNumbers(a, b string) int {
	x, _ := strconv.ParseFloat(a, 64)
	y, _ := strconv.ParseFloat(b, 64)
	return cmp.Compare(x, y)
}

// cells returns the settings of each cell, the columns' values, and the cell of r's own settings.
func (s shape) cells(r *session.Result) (cells []settings.Settings, columns []string, current int) {
	columns, current = s.columnValues(r)
	for i, row := range s.models(r) {
		if titleOf(row) == titleOf(r.Settings) {
			current += i * len(columns)
		}
		for _, value := range columns {
			if len(columns) > 1 {
				_ = axes[s.axis].setting.Set(&row, value) // a usual or current value is always valid
			}
			cells = append(cells, row)
		}
	}
	return cells, columns, current
}

// command returns the compare command for the grid.
func (s shape) command(r *session.Result) string {
	base, dists := r.Settings, []string{r.Settings.Spec.Dist}
	models := []string{settings.Standard}
	if s.allTails {
		models, dists = []string{volatilityOf(base)}, settings.Dist.Steps
	}
	rows := s.models(r)
	added := len(rows) > len(s.choices(base)) && settings.Modelled(base)
	if added {
		models = append(models, base.Spec.Model)
	}
	flags := []string{"--model", strings.Join(models, ",")}
	if s.allTails || added && settings.Dist.Applies(base) {
		flags = append(flags, "--dist", strings.Join(dists, ","))
	}
	settings.Model.Reset(&base)
	settings.Dist.Reset(&base)
	if values, _ := s.columnValues(r); len(values) > 1 {
		setting := axes[s.axis].setting
		setting.Reset(&base)
		flags = append(flags, "--"+setting.Name, strings.Join(values, ","))
	}
	return base.CommandFor(rows, "compare", flags...)
}
