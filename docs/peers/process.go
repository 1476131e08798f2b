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

// best returns the quickest of several runs, with the most memory that any took.
func best(runs int, program string, args ...string) outcome {
	o := run(program, args...)
	for range runs - 1 {
		next := run(program, args...)
		o.time, o.megabytes = min(o.time, next.time), max(o.megabytes, next.megabytes)
	}
	return o
}
