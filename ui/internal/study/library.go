package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"varscope/data"
)

// library is the series of all the open files, each under a name of its own.
type library struct {
	paths []string
	files []*data.File
	items []item
}

type item struct {
	name   string // for --column
	file   int
	inFile string
}

// Reading is a series and where it came from.
type Reading struct {
	*data.Series
	Label  string // its name among all the open files
	Title  string // what to call it on screen
	Path   string
	Format string
	// Forecast marks a column of the user's VaR, whose Kind means nothing.
	Forecast bool
}

func (s *Session) library(settings Settings) (*library, error) {
	l := &library{paths: settings.Files}
	uses := map[string]int{}
	for _, path := range settings.Files {
		file, err := s.file(path, settings.Read)
		if err != nil {
			return nil, err
		}
		l.files = append(l.files, file)
	}
	for i, file := range l.files {
		for j, name := range file.Names() {
			it := item{name, i, name}
			// Among several files, "Close" says nothing, so the file lends its name.
			if len(l.files) > 1 && !file.NamesAsset(name) {
				if j > 0 {
					continue
				}
				it.name = stem(l.paths[i])
			}
			if uses[strings.ToLower(it.name)] > 0 {
				it.name = stem(l.paths[i]) + ":" + name
			}
			key := strings.ToLower(it.name)
			if uses[key]++; uses[key] > 1 {
				it.name = fmt.Sprintf("%s#%d", it.name, uses[key])
			}
			l.items = append(l.items, it)
		}
	}
	return l, nil
}

func (l *library) names() (names []string) {
	for _, it := range l.items {
		names = append(names, it.name)
	}
	return names
}

// find resolves a series' name, a file's name or FILE:COLUMN. An empty name is the default series.
func (l *library) find(name string) (item, error) {
	if name == "" {
		return l.items[0], nil
	}
	if i := slices.IndexFunc(l.items, func(it item) bool { return it.name == name }); i >= 0 {
		return l.items[i], nil
	}
	if i := slices.IndexFunc(l.items, func(it item) bool { return strings.EqualFold(it.name, name) }); i >= 0 {
		return l.items[i], nil
	}
	for i, file := range l.files {
		if file.Has(name) {
			return item{name, i, name}, nil
		}
	}
	fileName, column, _ := strings.Cut(name, ":")
	for i, file := range l.files {
		if column := cmp.Or(column, file.Names()[0]); strings.EqualFold(fileName, stem(l.paths[i])) && file.Has(column) {
			return item{name, i, column}, nil
		}
	}
	names := l.names()
	if len(names) > 12 {
		names = append(names[:12], fmt.Sprintf("%d more", len(names)-12))
	}
	return item{}, fmt.Errorf("no column or asset %q in %s; choose %s", name, strings.Join(l.paths, ", "), oneOf(names))
}

func (l *library) read(name string, kind data.Kind) (Reading, error) {
	it, err := l.find(name)
	if err != nil {
		return Reading{}, err
	}
	file := l.files[it.file]
	series, err := file.Series(it.inFile, kind)
	if err != nil {
		return Reading{}, err
	}
	r := Reading{Series: series, Label: it.name, Title: it.name, Path: l.paths[it.file], Format: file.Format()}
	if series.Asset == "" && len(l.files) == 1 {
		r.Title = stem(r.Path) + " " + series.Name
	}
	return r, nil
}
