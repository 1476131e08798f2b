// Varscope is a terminal explorer for Value at Risk.
package main

import (
	"os"
	"runtime"

	"varscope/ui/cli"
)

func main() {
	// The collector runs whenever the heap has doubled, which for a small one is every few keys.
	// This is never touched, so it takes no memory of its own, but it counts towards the heap.
	headroom := make([]byte, 24<<20)
	code := cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	runtime.KeepAlive(headroom)
	os.Exit(code)
}
