package dialog

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"varscope/samples"
)

const separator = string(filepath.Separator)

// entry is a row of the picker.
type entry struct {
	name, about string
	isFolder    bool
	isSample    bool
}

// list returns a folder's files and then its folders. The folder "" is the current one, after the samples.
func list(folder string) (listing []entry, err error) {
	if folder == "" {
		for _, sample := range samples.All() {
			listing = append(listing, entry{name: sample.Name, about: sample.About, isSample: true})
		}
	}
	found, err := os.ReadDir(folder + ".")
	if err != nil {
		return listing, err
	}
	var folders []entry
	for _, e := range found {
		isFolder := e.IsDir()
		if e.Type()&os.ModeSymlink != 0 {
			target, err := os.Stat(folder + e.Name())
			isFolder = err == nil && target.IsDir()
		}
		if isFolder {
			folders = append(folders, entry{name: e.Name(), about: "folder", isFolder: true})
		} else {
			listing = append(listing, entry{name: e.Name()})
		}
	}
	return slices.Concat(listing, folders, []entry{{name: "..", about: "folder above", isFolder: true}}), nil
}

// matching lists exact matches first, then names that start with what is typed, then any that hold it.
func matching(listing []entry, typed string) []entry {
	var exact, starting, holding, described []entry
	wanted := strings.ToLower(typed)
	for _, e := range listing {
		name := strings.ToLower(e.name)
		hidden := name[0] == '.' && name != ".." && !strings.HasPrefix(typed, ".")
		switch {
		case e.name == typed:
			exact = append(exact, e)
		case hidden:
		case strings.HasPrefix(name, wanted):
			starting = append(starting, e)
		case strings.Contains(name, wanted):
			holding = append(holding, e)
		case e.isSample && strings.Contains(strings.ToLower(e.about), wanted):
			described = append(described, e)
		}
	}
	return slices.Concat(exact, starting, holding, described)
}
