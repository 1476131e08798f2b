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
	commands := regexp.MustCompile("go run \\. (plot [^>`\n]+)(?:> ([\\w/.]+))?").FindAllStringSubmatch(read("README.md"), -1)
	if len(commands) != 2 {
		t.Fatalf("the README has %d plot commands, want one for the picture and one for the text", len(commands))
	}
	for _, command := range commands {
		shown := read("README.md")
		if command[2] != "" {
			shown = read(command[2])
		}
		if !strings.Contains(shown, run(t, command[1]).stdout) {
			t.Errorf("the screen is out of date; remake it with %s", command[0])
		}
	}
}
