package cli_test

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheManPageHasEveryCommandAndFlagOfTheHelp(t *testing.T) {
	page := strings.ReplaceAll(run(t, "__man").stdout, `\-`, "-")
	help := run(t, "--help").stdout
	if strings.Contains(help, "__man") {
		t.Error("the help lists __man")
	}
	_, commands, _ := strings.Cut(help, "\nCommands:\n")
	commands, _, _ = strings.Cut(commands, "\n\n")
	for line := range strings.Lines(commands) {
		name := strings.Fields(line)[0]
		wantText(t, page, "\n.SS varscope "+name)
		help += run(t, name, "--help").stdout
	}
	flags := regexp.MustCompile(`(?m)^ {6}(--[a-z-]+)`).FindAllStringSubmatch(help, -1)
	if len(flags) < 100 {
		t.Errorf("only %d flags were found", len(flags))
	}
	for _, flag := range flags {
		if !strings.Contains(page, "\n.B "+flag[1]+" ") && !strings.Contains(page, "\n.B "+flag[1]+"\n") {
			t.Errorf("the page lacks %s", flag[1])
		}
	}
}
