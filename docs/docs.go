// Package docs holds the one page of the manual that the program also plays.
package docs

import _ "embed" // for the tour

// Tour is the script of the built-in tour.
//
//go:embed tour.md
var Tour string
