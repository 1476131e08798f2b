//go:build linux

package main

import (
	"os"
	"slices"
	"strings"
)

// slowCommands have fewer turns the longer they take.
var slowCommands = []struct {
	line  string
	turns int
}{
	{"series sp500 --model garch --window 1000", 7},
	{"backtest sp500", 20},
	{"series sp500 --model egarch", 3},
	{"plot sp500 --view compare", 4},
	{"backtest sp500 --model caviar --window 1000", 3},
	{"report sp500", 2},
}

// compareWithRelease prints a row for each slow command, whole process. Reports are written inside the folder.
func compareWithRelease(varscope, release, folder string) {
	for _, command := range slowCommands {
		var ours, theirs outcome
		for range command.turns {
			ours, theirs = ours.bestWith(runLine(varscope, command.line, folder)), theirs.bestWith(runLine(release, command.line, folder))
		}
		row("`"+command.line+"`, whole process", ours.time, "the release", theirs.time)
	}
}

func runLine(program, line, folder string) outcome {
	args := strings.Fields(line)
	if args[0] == "report" { // each gets an empty folder, so none pays for replacing another
		args = slices.Concat(args, []string{"--out", must(os.MkdirTemp(folder, "report"))})
	}
	return run(program, args...)
}
