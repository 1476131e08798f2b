package session

import (
	"context"
	"maps"
	"slices"

	"varscope/ui/internal/settings"
)

// ParseGrid makes the cells that compare's flags ask for. Any listed models forecast the very positions
// that the user's own columns are of, at those columns' confidences unless others are given.
func (s *Session) ParseGrid(files []string, typed settings.Typed) ([]settings.Settings, error) {
	if typed[settings.VaRColumn.Name] == "" {
		return settings.ParseGrid(files, typed, s.split)
	}
	cells, err := s.ownCells(files, typed)
	if err != nil || typed[settings.Model.Name]+typed[settings.Dist.Name] == "" {
		return cells, err
	}
	for _, own := range slices.Clone(cells) {
		r, err := s.prepare(context.Background(), own)
		if err != nil { // its cell will report it
			continue
		}
		flags := without(typed, settings.VaRColumn, settings.Column)
		if flags[settings.Confidence.Name] == "" {
			flags[settings.Confidence.Name] = settings.Confidence.Get(r.Settings)
		}
		models, err := settings.ParseGrid(files, flags, s.split)
		if err != nil {
			return nil, err
		}
		for _, cell := range models {
			cells = append(cells, r.Subject.Modelled(cell))
		}
	}
	return settings.WithoutRepeats(cells), nil
}

// ownCells makes the cells of each listed VaR column. One whose heading names a listed confidence is tested at that alone.
func (s *Session) ownCells(files []string, typed settings.Typed) (cells []settings.Settings, err error) {
	base, err := settings.Parse(files, without(typed, settings.Listed...))
	if err != nil {
		return nil, err
	}
	columns, shortfalls := s.split(base, base.VaRColumn), s.split(base, base.ESColumn)
	if base.ESColumn != "" && len(shortfalls) != len(columns) {
		return nil, settings.Usagef("--es-column must list a column for each of --var-column's %d", len(columns))
	}
	for i, column := range columns {
		flags := without(typed, settings.Model, settings.Dist, settings.Window, settings.Lambda, settings.DF, settings.Fit, settings.Scaling,
			settings.Valuation)
		flags[settings.VaRColumn.Name] = column
		flags[settings.ESColumn.Name] = shortfalls[min(i, len(shortfalls)-1)]
		some, err := settings.ParseGrid(files, flags, s.split)
		if err != nil {
			return nil, err
		}
		misnamed := func(cell settings.Settings) bool {
			subject, err := s.Subject(cell)
			return err == nil && subject.Pairing.Confidence() != cell.Confidence
		}
		if named := slices.DeleteFunc(slices.Clone(some), misnamed); len(named) > 0 {
			some = named
		}
		cells = append(cells, some...)
	}
	return cells, nil
}

func without(typed settings.Typed, dropped ...*settings.Setting) settings.Typed {
	typed = maps.Clone(typed)
	for _, setting := range dropped {
		delete(typed, setting.Name)
	}
	return typed
}

// split reads a list of columns, whose names may hold commas.
func (s *Session) split(base settings.Settings, columns string) []string {
	l, err := s.library(base)
	if err != nil { // each cell will report it
		return settings.SplitList(columns)
	}
	return l.Split(columns)
}
