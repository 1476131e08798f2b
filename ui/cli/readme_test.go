package cli_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestTheReadmeShowsWhatItsCommandsPrint(t *testing.T) {
	t.Setenv("CLICOLOR_FORCE", "")
	read := func(path string) string {
		content, err := os.ReadFile("../../" + path)
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	command := regexp.MustCompile("varscope (plot [^`\n]+)").FindStringSubmatch(read("README.md"))
	if command == nil || !strings.Contains(read("README.md"), run(t, command[1]).stdout) {
		t.Errorf("the screen is out of date; remake it with %v", command)
	}
}
