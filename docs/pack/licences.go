package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const preface = `The terms of varscope, of its samples, and of the Go modules and fonts compiled into it.

Portions of this software are copyright The FreeType Project (www.freetype.org), and are used under the FreeType License.
Version 2 of the GPL, which some samples are under, is printed below as freetype's licenses/gpl.txt.
`

// licenceFile matches a module's terms, at its top or in a folder of them. The Go fonts have theirs in a README.
var licenceFile = regexp.MustCompile(`(?i)^((third_party_)?licen[cs]e|copying|notice|patents|font/gofont/ttfs/README$)`)

// licences joins the terms of all that any of the binaries holds.
func licences() ([]byte, error) {
	text := []byte(preface)
	add := func(title, path string) error {
		terms, err := os.ReadFile(path)
		if err == nil {
			text = fmt.Appendf(text, "\n%s\n%s\n%[1]s\n\n%[3]s\n", strings.Repeat("=", 78), title, strings.TrimRight(string(terms), "\r\n"))
		}
		return err
	}
	if err := add("varscope", "LICENSE"); err != nil {
		return nil, err
	}
	if err := add("varscope's samples", "samples/README.md"); err != nil {
		return nil, err
	}
	modules, err := compiledModules()
	if err != nil {
		return nil, err
	}
	for _, module := range slices.Sorted(maps.Keys(modules)) {
		folder, before := modules[module], len(text)
		err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !licenceFile.MatchString(name) {
				return err
			}
			title := module
			if strings.HasPrefix(module, "golang.org/x/sys ") { // the same terms; some installations of Go lack its own copy
				title = "Go's standard library, and " + module
			}
			return add(title+": "+name, filepath.Join(folder, name))
		})
		if err != nil {
			return nil, err
		}
		if len(text) == before {
			return nil, fmt.Errorf("%s has no licence file", module)
		}
	}
	return text, nil
}

// compiledModules returns the folder of each module, by its name and version.
func compiledModules() (map[string]string, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	modules := map[string]string{}
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, architecture := range []string{"amd64", "arm64"} {
			command := exec.Command("go", "list", "-deps", "-f", format, ".")
			command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture)
			list, err := output(command)
			if err != nil {
				return nil, err
			}
			for line := range strings.Lines(list) {
				if module, folder, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
					modules[module] = folder
				}
			}
		}
	}
	return modules, nil
}
