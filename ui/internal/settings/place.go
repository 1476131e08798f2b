package settings

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"varscope/samples"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings/display"
)

// Place is a screen of the explorer.
type Place struct {
	Settings Settings
	View     string // "" for the first
	Display  display.Values
	ASCII    bool
}

// CurrentView returns a view's name, given that or one that it had in an earlier release.
func CurrentView(name string) string {
	if name == "portfolio" {
		return "position"
	}
	return name
}

// Parser reads the command of a screen back into a Place. Nothing is ever run or expanded.
type Parser struct {
	Views   []string
	Options []*display.Option
}

// Parse reads a command such as y gives. Its files are looked for in a folder.
func (p Parser) Parse(command, folder string) (found Place, err error) {
	words, err := split(command)
	if err != nil {
		return found, err
	}
	flags := pflag.NewFlagSet("varscope", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	typed := Typed{}
	for _, setting := range All {
		declare := flags.Func
		if setting.Switch {
			declare = flags.BoolFunc
		}
		declare(setting.Name, "", func(value string) error {
			typed[setting.Name] = value
			return nil
		})
	}
	for _, option := range p.Options {
		flags.Var(display.Flag{Option: option, Values: &found.Display}, option.Name, "")
		if option.IsSwitch() {
			flags.Lookup(option.Name).NoOptDefVal = display.On
		}
	}
	flags.StringVar(&found.View, "view", "", "")
	flags.BoolVar(&found.ASCII, "ascii", false, "")
	if len(words) == 0 || words[0] != "varscope" {
		return found, errors.New("a command begins with varscope")
	}
	if err := flags.Parse(words[1:]); err != nil {
		return found, err
	}
	found.View = CurrentView(found.View)
	if found.View != "" && !slices.Contains(p.Views, found.View) {
		return found, fmt.Errorf("view %q: choose %s", found.View, format.OneOf(p.Views))
	}
	names := flags.Args()
	if len(names) > 0 && names[0] == "lab" && !exists(locate(names[0], folder)) {
		names = names[1:]
		typed[Market.Name] = cmp.Or(typed[Market.Name], LabMarket(names))
	}
	if len(names) == 0 && NeedsFile(typed[Market.Name]) {
		names = SampleNames()[:1]
	}
	files, err := filesOf(names, folder)
	if err != nil {
		return found, err
	}
	found.Settings, err = Parse(files, typed)
	return found, err
}

func filesOf(names []string, folder string) (files []string, err error) {
	if len(names) > 0 && slices.Contains(Verbs, names[0]) && !exists(locate(names[0], folder)) {
		return nil, fmt.Errorf("varscope %s is a command of its own, and no screen of the explorer", names[0])
	}
	for _, name := range names {
		path := locate(name, folder)
		switch info, err := os.Stat(path); {
		case isSample(name, path):
			path = name
		case name == "-" || err == nil && !info.Mode().IsRegular():
			return nil, fmt.Errorf("%q is no ordinary file", name)
		}
		files = append(files, path)
	}
	return files, nil
}

// locate finds a file from a folder. A name with backslashes that leads nowhere is tried as a Windows path, and then as escaped.
func locate(name, folder string) string {
	from := func(name string) string {
		if filepath.IsAbs(name) || folder == "" {
			return name
		}
		return filepath.Join(folder, name)
	}
	for _, backslash := range []string{`\`, "/", ""} {
		if path := from(strings.ReplaceAll(name, `\`, backslash)); exists(path) {
			return path
		}
	}
	return from(name)
}

// exists reports whether there is a file, and no folder, at a path.
func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// Rooted returns settings whose files are found from a folder. With no folder, they are found from anywhere.
func Rooted(s Settings, folder string) Settings {
	s.Files = slices.Clone(s.Files)
	for i, file := range s.Files {
		if isSample(file, file) {
			continue
		}
		s.Files[i] = absolute(file)
		relative, err := filepath.Rel(absolute(folder), s.Files[i])
		if err == nil && folder != "" && filepath.IsLocal(relative) && relative != "-" {
			s.Files[i] = filepath.ToSlash(relative)
		}
	}
	return s
}

// isSample reports whether a name is a sample's, with no file at its path to win over it.
func isSample(name, path string) bool { return !exists(path) && slices.Contains(SampleNames(), name) }

// startFolder stands in for the current folder once that has been deleted.
var startFolder, _ = os.Getwd()

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return filepath.Join(startFolder, path)
}

// CanReopen reports whether the data can be read a second time, as that of a pipe cannot.
func CanReopen(s Settings) bool {
	return !slices.ContainsFunc(s.Files, func(file string) bool {
		info, err := os.Stat(file)
		return file == "-" || err == nil && !info.Mode().IsRegular() && !info.IsDir()
	})
}

// SampleNames lists the embedded samples.
func SampleNames() (names []string) {
	for _, sample := range samples.All() {
		names = append(names, sample.Name)
	}
	return names
}
