package source

import (
	"iter"
	"slices"
	"strings"

	"varscope/data"
	"varscope/ui/internal/settings"
)

// Peer is one of the assets or desks that the open files hold side by side.
type Peer struct {
	Name string
	Choice
	ESColumn string
}

// In returns settings that choose the peer.
func (p Peer) In(s settings.Settings) settings.Settings {
	s.Column, s.VaRColumn, s.ESColumn, s.Portfolio = p.Column, p.VaRColumn, p.ESColumn, settings.Holdings{}
	return s
}

// Peers yields every asset, or with the user's own VaR every desk. A day's open, high and low are no assets of their own.
func (l *Library) Peers(input settings.Input) iter.Seq[Peer] {
	return func(yield func(Peer) bool) {
		for i, file := range l.files {
			if input.VaRColumn == "" || file.Assets() != nil {
				if !l.yieldAssets(i, input, yield) {
					return
				}
				continue
			}
			for _, desk := range l.desksAcross(i, input) {
				if !yield(desk) {
					return
				}
			}
		}
	}
}

// yieldAssets yields those of one file, which in a long file share their headings.
func (l *Library) yieldAssets(file int, input settings.Input, yield func(Peer) bool) bool {
	f, forecasts, heading := l.files[file], map[string]bool{}, ""
	for _, column := range f.Columns() {
		forecasts[column.Heading] = column.Use == data.ForVaR || column.Use == data.ForES
		if f.Assets() != nil && strings.HasSuffix(strings.ToLower(input.Column), " "+strings.ToLower(column.Heading)) {
			heading = " " + column.Heading // the user has chosen another column than the default
		}
	}
	first := true
	for _, it := range l.items {
		isImplied := input.Instrument != "" && strings.EqualFold(it.name, input.Implied)
		if it.file != file || forecasts[it.inFile] || isImplied || !first && !f.NamesAsset(it.inFile) {
			continue
		}
		first = false
		peer := Peer{Name: it.name, Choice: Choice{it.name, input.VaRColumn}, ESColumn: input.ESColumn}
		if f.Has(it.name + heading) {
			peer.Column += heading
		}
		if !yield(peer) {
			return false
		}
	}
	return true
}

// desksAcross lists those of a file in which each desk has columns of its own: each with its VaR that is most like the chosen one.
func (l *Library) desksAcross(file int, input settings.Input) (desks []Peer) {
	columns, stem, prefix := l.files[file].Columns(), settings.Stem(l.paths[file]), ""
	if len(l.files) > 1 {
		prefix = stem + ":"
		if slices.IndexFunc(l.paths, func(path string) bool { return strings.EqualFold(settings.Stem(path), stem) }) < file {
			stem, prefix = l.paths[file], l.paths[file]+":"
		}
	}
	heading, level := l.forecastHeading(input.VaRColumn)
	seen := map[string]bool{}
	for _, suits := range []func(data.Column) bool{
		func(c data.Column) bool { return strings.EqualFold(c.Heading, heading) },
		func(c data.Column) bool { return c.Use == data.ForVaR && c.Confidence == level && oddness(c) == 0 },
		func(c data.Column) bool { return c.Use == data.ForVaR && level >= 0 },
	} {
		for _, c := range columns {
			hasOutcome := func(other data.Column) bool {
				return other.Use == data.ForValues && other.Desk == c.Desk && other.Number != c.Number
			}
			if suits(c) && !seen[c.Desk] && slices.ContainsFunc(columns, hasOutcome) {
				seen[c.Desk] = true
				desks = append(desks, Peer{Name: prefix + c.Heading, Choice: Choice{VaRColumn: prefix + c.Heading}})
			}
		}
	}
	place := func(p Peer) int {
		return slices.IndexFunc(columns, func(c data.Column) bool { return prefix+c.Heading == p.VaRColumn })
	}
	slices.SortFunc(desks, func(a, b Peer) int { return place(a) - place(b) })
	isValue := func(c data.Column) bool { return c.Use == data.ForValues }
	switch it, err := l.find(input.VaRColumn); {
	case len(desks) > 1:
	case len(desks) == 1 && len(l.files) == 1:
		desks[0] = Peer{Name: stem, Choice: Choice{input.Column, input.VaRColumn}, ESColumn: input.ESColumn}
	case len(desks) == 1:
		desks[0].Name = stem
		if shortfall, _ := l.forecastHeading(input.ESColumn); input.ESColumn != "" && l.files[file].Has(shortfall) {
			desks[0].ESColumn = prefix + shortfall
		}
	case err != nil || it.file != file && slices.ContainsFunc(l.files[it.file].Columns(), isValue):
		desks = []Peer{{Name: stem, Choice: Choice{VaRColumn: prefix + heading}}} // its row will say that it has no such column
	}
	return desks
}

// forecastHeading returns that of a column as the user has named it, with the confidence that it states, or 0.
func (l *Library) forecastHeading(name string) (heading string, level float64) {
	if r, err := l.read(name, data.Forecasts); err == nil {
		return r.Column, r.Meaning.Confidence
	}
	for _, file := range l.files { // "VaR 99" may stand for "Rates VaR 99" and "FX VaR 99"
		for _, c := range file.Columns() {
			if c.Use == data.ForVaR && strings.Contains(strings.ToLower(c.Heading), strings.ToLower(name)) {
				return c.Heading, c.Confidence
			}
		}
	}
	return name, -1
}

// hasPeers reports whether there are at least two. Each of hundreds of assets asks, so the answer is kept.
func (l *Library) hasPeers(input settings.Input) bool {
	key := [...]string{input.VaRColumn, input.Instrument, input.Implied}
	if known, ok := l.peered.Load(key); ok {
		return known.(bool)
	}
	count := 0
	for range l.Peers(input) {
		if count++; count > 1 {
			break
		}
	}
	l.peered.Store(key, count > 1)
	return count > 1
}
