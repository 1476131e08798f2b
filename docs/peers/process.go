//go:build linux

package main

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

// outcome is what a process printed and cost.
type outcome struct {
	output    string
	time      time.Duration
	megabytes int64 // resident, at the peak
}

func run(program string, args ...string) outcome {
	var complaints strings.Builder
	command := exec.Command(program, args...)
	command.Stderr = &complaints
	start := time.Now()
	output, err := command.Output()
	if err != nil {
		check(fmt.Errorf("%s: %w\n%s", program, err, &complaints))
	}
	kilobytes := int64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	return outcome{strings.TrimSpace(string(output)), time.Since(start), kilobytes * 1024 / 1e6}
}

// bestWith keeps the lesser time of two runs, and the greater memory.
func (o outcome) bestWith(next outcome) outcome {
	if o.time > 0 {
		next.time, next.megabytes = min(o.time, next.time), max(o.megabytes, next.megabytes)
	}
	return next
}

// best runs a command several times.
func best(runs int, command []string) (o outcome) {
	for range runs {
		o = o.bestWith(run(command[0], command[1:]...))
	}
	return o
}

// inTurns is best for two commands, so that a slow spell of the machine falls on both.
func inTurns(turns int, first, second []string) (a, b outcome) {
	for range turns {
		a, b = a.bestWith(best(1, first)), b.bestWith(best(1, second))
	}
	return a, b
}
