package ui

import (
	"go/build"
	"regexp"
	"testing"
)

func TestPackagesKeepTheirDistance(t *testing.T) {
	const cells = `/(canvas|chart|layout|theme)$|bubbletea`
	barred := map[string]string{"dialog": `/view`, "figure": cells, "table": cells, "panel": cells}
	for _, name := range Views() {
		barred["view/"+name] = `/view/|/dialog$|` + cells
	}
	for name, pattern := range barred {
		found, err := build.ImportDir("internal/"+name, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range found.Imports {
			if regexp.MustCompile(pattern).MatchString(path) {
				t.Errorf("%s imports %s", name, path)
			}
		}
	}
}
