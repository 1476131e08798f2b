// Varscope is a terminal explorer for Value at Risk.
package main

import (
	"os"

	"varscope/ui/cli"
)

func main() { os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
