// Package docs holds the pages of the manual that the program also plays.
package docs

import _ "embed" // for the tours

// Tour is the script of the first built-in tour.
//
//go:embed tour.md
var Tour string

// Luck is the script of the tour about luck.
//
//go:embed luck.md
var Luck string

// Options is the script of the tour about a straddle.
//
//go:embed straddle.md
var Options string
