package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"varscope/samples"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// picker opens a sample or a file. What is typed is a path: its folder is listed, and its
// last part filters the list.
type picker struct {
	input    input
	folder   string // as typed
	listing  []choice
	problem  error // with the folder
	matches  []choice
	selected int
}

type choice struct {
	name, about string
	isFolder    bool
	isSample    bool
}

func newPicker() *picker {
	p := &picker{input: newInput("")}
	p.list("")
	p.filter()
	return p
}

func (*picker) title() string { return "Open" }

func (*picker) hints() []hint {
	return []hint{{"↑↓", "choose", 3}, {"enter", "open", 5}, {"tab", "complete", 1}, {"ctrl+a", "add to the open files", 2}, {"esc", "cancel", 4}}
}

// expand undoes the quotes that come with a dragged file, and resolves a leading ~.
func expand(path string) string {
	path = strings.Trim(strings.TrimSpace(path), `"'`)
	if rest, ok := strings.CutPrefix(path, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			return home + rest
		}
	}
	return path
}

func (p *picker) list(folder string) {
	p.folder, p.listing = folder, nil
	if folder == "" {
		for _, sample := range samples.All() {
			p.listing = append(p.listing, choice{name: sample.Name, about: sample.About, isSample: true})
		}
	}
	var entries []os.DirEntry
	if entries, p.problem = os.ReadDir(folder + "."); p.problem != nil {
		return
	}
	var folders []choice
	for _, entry := range entries {
		isFolder := entry.IsDir()
		if entry.Type()&os.ModeSymlink != 0 {
			target, err := os.Stat(folder + entry.Name())
			isFolder = err == nil && target.IsDir()
		}
		if isFolder {
			folders = append(folders, choice{name: entry.Name(), about: "folder", isFolder: true})
		} else {
			p.listing = append(p.listing, choice{name: entry.Name()})
		}
	}
	p.listing = slices.Concat(p.listing, folders, []choice{{name: "..", about: "folder above", isFolder: true}})
}

// filter lists exact matches first, then names that start with what is typed, then any that hold it.
func (p *picker) filter() {
	folder, typed := filepath.Split(expand(p.input.value()))
	if folder != p.folder {
		p.list(folder)
	}
	var ranked [4][]choice
	for _, c := range p.listing {
		name, wanted := strings.ToLower(c.name), strings.ToLower(typed)
		switch {
		case c.name == typed:
			ranked[0] = append(ranked[0], c)
		case name[0] == '.' && name != ".." && !strings.HasPrefix(typed, "."):
		case strings.HasPrefix(name, wanted):
			ranked[1] = append(ranked[1], c)
		case strings.Contains(name, wanted):
			ranked[2] = append(ranked[2], c)
		case c.isSample && strings.Contains(strings.ToLower(c.about), wanted):
			ranked[3] = append(ranked[3], c)
		}
	}
	p.matches, p.selected = slices.Concat(ranked[:]...), 0
}

func (p *picker) update(e *explorer, msg tea.Msg) {
	switch pressed := keyName(msg); pressed {
	case "esc":
		e.overlay = nil
	case "up", "down", "pgup", "pgdown":
		step, _ := scrollStep(pressed, 10)
		p.selected = max(min(p.selected+step, len(p.matches)-1), 0)
	case "enter", "tab", "ctrl+a":
		p.choose(e, pressed)
	default:
		p.input.update(msg)
		p.filter()
	}
}

func (p *picker) choose(e *explorer, pressed string) {
	path, isFolder := expand(p.input.value()), false
	if len(p.matches) > 0 {
		c := p.matches[p.selected]
		if path, isFolder = p.folder+c.name, c.isFolder; isFolder {
			path = strings.TrimSuffix(filepath.Clean(path), string(filepath.Separator)) + string(filepath.Separator)
			path = strings.TrimPrefix(path, "."+string(filepath.Separator))
		}
	}
	if path == "-" { // standard input is the keyboard by now
		path = "./-"
	}
	switch {
	case isFolder || pressed == "tab":
		p.input = newInput(path)
		p.input.selected = false
		p.filter()
	case pressed == "ctrl+a":
		e.overlay = nil
		settings := e.settings
		if !slices.Contains(settings.Files, path) {
			// A name that was enough in one file may not be among several.
			settings.Files, settings.Column = append(slices.Clone(settings.Files), path), ""
		}
		e.say(fmt.Sprintf("%d files are open: a steps through their assets, and view 7 combines them.", len(settings.Files)))
		e.change(settings)
	default:
		e.overlay = nil
		e.open([]string{path})
	}
}

func (p *picker) draw(e *explorer, c canvas.Canvas) {
	line := c.Sub(c.Text(0, 0, theme.Plain, "Filter or path: "), 0, c.W, 1)
	p.input.draw(line)
	list := c.Below(min(c.H/4+1, 2))
	if len(p.matches) == 0 {
		if p.problem != nil {
			note(list, p.problem.Error())
		} else {
			note(list, "Nothing matches.")
		}
		return
	}
	first := scrolled(p.selected, len(p.matches), list.H)
	shown, width := p.matches[first:min(first+list.H, len(p.matches))], 0
	for _, m := range shown {
		if m.about != "" {
			width = max(width, list.Width(m.name))
		}
	}
	for y, m := range shown {
		style := theme.Plain
		if first+y == p.selected {
			style = theme.Selected
			list.Set(0, y, '▸', theme.Key)
		}
		if m.isFolder {
			m.name += string(filepath.Separator)
		}
		list.Text(2, y, style, m.name)
		list.Sub(0, y, list.W, 1).OnClick(func(int) {
			p.selected = first + y
			p.choose(e, "enter")
		})
		list.Text(width+5, y, theme.Muted, m.about)
	}
}
