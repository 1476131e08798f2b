package source

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

// Library is the series of all the open files, each under a name of its own.
type Library struct {
	paths []string
	files []*data.File
	items []item

	assets func() []string // Names without the user's own forecasts, unless there is nothing else
	peered sync.Map        // the settings that decide it → whether there are several peers
}

type item struct {
	name   string // for --column
	file   int
	inFile string
}

// Reading is a series and where it came from.
type Reading struct {
	*data.Series
	Label string // its name among all the open files
	Title string // what to call it on screen
	Path  string
	File  *data.File
	// Forecast marks a column of the user's VaR, whose Kind means nothing.
	Forecast bool
	Noun     string // what its values are, if not what its Kind says
}

// fullName is the label, and the heading too if the label does not give it.
func (r Reading) fullName() string {
	if strings.Contains(strings.ToLower(r.Label), strings.ToLower(r.Column)) || strings.Contains(r.Column, " / ") {
		return r.Label
	}
	return r.Label + " " + r.Column
}

// NewLibrary names the series of files that were read from these paths.
func NewLibrary(paths []string, files []*data.File) *Library {
	l := &Library{paths: paths, files: files}
	l.assets = sync.OnceValue(l.findAssets)
	uses := map[string]int{}
	for i, file := range files {
		stem := settings.Stem(paths[i])
		for j, name := range file.Names() {
			it := item{name: name, file: i, inFile: name}
			// Among several files, "Close" says nothing, so the file lends its name.
			if len(files) > 1 && !file.NamesAsset(name) {
				if j > 0 {
					continue
				}
				it.name = stem
			}
			if uses[strings.ToLower(it.name)] > 0 {
				it.name = stem + ":" + name
			}
			key := strings.ToLower(it.name)
			uses[key]++
			if uses[key] > 1 {
				it.name = fmt.Sprintf("%s#%d", it.name, uses[key])
			}
			l.items = append(l.items, it)
		}
	}
	return l
}

// Names lists the series, the default first.
func (l *Library) Names() (names []string) {
	for _, it := range l.items {
		names = append(names, it.name)
	}
	return names
}

// Split reads a comma list of series, unless the whole is one name. "all" is every asset.
func (l *Library) Split(list string) []string {
	if _, err := l.find(list); err == nil {
		return []string{list}
	}
	if strings.EqualFold(list, "all") {
		return l.assets()
	}
	return settings.SplitList(list)
}

// Has reports whether a name is that of a series.
func (l *Library) Has(name string) bool {
	_, err := l.find(name)
	return err == nil
}

// Preview shows the file that holds a series, or else the first.
func (l *Library) Preview(name string) data.Preview {
	it, _ := l.find(name)
	return l.files[it.file].Preview()
}

func (l *Library) findAssets() []string {
	forecasts := map[string]bool{}
	for _, file := range l.files {
		for _, column := range file.Columns() {
			forecasts[column.Heading] = column.Use == data.ForVaR
		}
	}
	if assets := slices.DeleteFunc(l.Names(), func(name string) bool { return forecasts[name] }); len(assets) > 0 {
		return assets
	}
	return l.Names()
}

// find resolves a series' name, a file's name or FILE:COLUMN. An empty name is the default series.
func (l *Library) find(name string) (item, error) {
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
			return l.itemFor(i, name), nil
		}
	}
	for i, file := range l.files {
		for _, fileName := range []string{settings.Stem(l.paths[i]), filepath.Base(l.paths[i]), l.paths[i]} {
			heading, ok := columnAfter(fileName, name)
			if column := cmp.Or(heading, file.Names()[0]); ok && file.Has(column) {
				return l.itemFor(i, column), nil
			}
		}
	}
	const mostNamed = 12
	names := l.Names()
	if len(names) > mostNamed {
		names = append(names[:mostNamed], fmt.Sprintf("%d more", len(names)-mostNamed))
	}
	return item{}, fmt.Errorf("no column or asset %q in %s; choose %s", name, strings.Join(l.paths, ", "), format.OneOf(names))
}

// columnAfter reads a name as FILE or FILE:COLUMN. Either part may hold colons, as a path on Windows does.
func columnAfter(fileName, name string) (heading string, ok bool) {
	for at, char := range name + ":" {
		if char == ':' && strings.EqualFold(name[:at], fileName) {
			return name[min(at+1, len(name)):], true
		}
	}
	return "", false
}

// itemFor names a series that was asked for in some other way, such as by its number, as the file does.
func (l *Library) itemFor(file int, asked string) item {
	name := l.files[file].Name(asked)
	if at := slices.IndexFunc(l.items, func(it item) bool { return it.file == file && it.inFile == name }); at >= 0 {
		return l.items[at]
	}
	if len(l.files) > 1 {
		name = settings.Stem(l.paths[file]) + ":" + name
	}
	return item{name: name, file: file, inFile: asked}
}

func (l *Library) read(name string, kind data.Kind) (Reading, error) {
	it, err := l.find(name)
	if err != nil {
		return Reading{}, err
	}
	return l.readItem(it, kind)
}

// readColumn reads a file's column, for one desk if the file is a long one.
func (l *Library) readColumn(file int, desk, heading string, kind data.Kind) (Reading, error) {
	return l.readItem(l.itemFor(file, strings.TrimSpace(desk+" "+heading)), kind)
}

func (l *Library) readItem(it item, kind data.Kind) (Reading, error) {
	file := l.files[it.file]
	series, err := file.Series(it.inFile, kind)
	if err != nil {
		return Reading{}, err
	}
	r := Reading{Series: series, Label: it.name, Title: it.name, Path: l.paths[it.file], File: file}
	if series.Asset == "" && len(l.files) == 1 {
		r.Title = settings.Stem(r.Path) + " " + series.Name
	}
	return r, nil
}

// isForecast reports whether the file says that the series is a VaR or an ES.
func (r Reading) isForecast() bool {
	use := r.File.Columns()[r.Number-1].Use
	return use == data.ForVaR || use == data.ForES
}
